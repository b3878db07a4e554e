// Writes font files: small ones for opentype.js and for the browser, and mended ones.
import { tagAt, u16, u32 } from './bytes.js';

const CHECKSUM_OF_A_FONT = 0xb1b0afba;

/** 16-bit numbers, big-endian. */
export function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(2 * values.length);
  values.forEach((value, index) => {
    bytes[2 * index] = value >> 8;
    bytes[2 * index + 1] = value;
  });
  return bytes;
}

/** A 32-bit number as two for `words`. */
export const long = (value: number): number[] => [value >>> 16, value & 0xffff];
export const zeros = (count: number): number[] => new Array<number>(count).fill(0);

const bytesOf = (tag: string): number[] => Array.from(tag, (letter) => letter.charCodeAt(0));

/** The tables lie in the file in the order given. Browsers and opentype.js need no checksums, so it has none. */
export function writeSfnt(tables: Readonly<Record<string, ArrayLike<number>>>, signature = '\0\x01\0\0'): Uint8Array {
  const tags = Object.keys(tables);
  const directory = [...tags].sort();
  const padded = (tag: string): number => (tables[tag].length + 3) & ~3;
  const power = Math.floor(Math.log2(tags.length));
  let offset = 12 + 16 * tags.length;
  const file = new Uint8Array(tags.reduce((size, tag) => size + padded(tag), offset));
  file.set([...bytesOf(signature), ...words([tags.length, 16 << power, power, 16 * tags.length - (16 << power)])]);
  for (const tag of tags) {
    file.set(
      [...bytesOf(tag), ...words([0, 0, ...long(offset), ...long(tables[tag].length)])],
      12 + 16 * directory.indexOf(tag),
    );
    file.set(tables[tag], offset);
    offset += padded(tag);
  }
  return file;
}

/** Fills in the checksums of a file from `writeSfnt`, for one that other programs will read. */
export function addChecksums(file: Uint8Array): Uint8Array {
  const write = (offset: number, value: number): void => file.set(words(long(value)), offset);
  const sum = (start: number, length: number): number => {
    let total = 0;
    for (let offset = start; offset < start + length; offset += 4) total = (total + u32(file, offset)) >>> 0;
    return total;
  };
  let adjustmentField = 0;
  for (let record = 12; record < 12 + 16 * u16(file, 4); record += 16) {
    const start = u32(file, record + 8);
    if (tagAt(file, record) === 'head') write((adjustmentField = start + 8), 0);
    write(record + 4, sum(start, u32(file, record + 12)));
  }
  if (adjustmentField) write(adjustmentField, CHECKSUM_OF_A_FONT - sum(0, file.length));
  return file;
}
