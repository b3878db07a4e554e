import { readSingleFace } from '../../src/font/containers/sfnt.js';
import { words, writeSfnt } from '../../src/font/write-sfnt.js';

/** PUSHW 511, SCANCTRL, PUSHB 4, SCANTYPE: it turns on drop-out control, and moves no point. */
const LEAST_PROGRAM = [0xb8, 0x01, 0xff, 0x85, 0xb0, 0x04, 0x8d];
const STACK_SIZE_FIELD = 24;
const SMOOTH_AT_ALL_SIZES = [1, 1, 0xffff, 0xf];

/**
 * Chromium on Linux and Android hints a font that has no instructions by itself, glyph by glyph, and the text then
 * differs from the canvas. A program that does nothing prevents that, in far fewer bytes than the real hinting.
 */
export function withoutAutoHinting(font: Uint8Array): Uint8Array {
  const tables = Object.fromEntries(readSingleFace(Uint8Array.from(font), 0));
  tables.maxp.set(words([1]), STACK_SIZE_FIELD);
  return writeSfnt({ ...tables, prep: LEAST_PROGRAM, gasp: words(SMOOTH_AT_ALL_SIZES) });
}
