// Damages good fonts in repeatable ways, and puts each result through loading, shaping and drawing.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import wawoff2 from 'wawoff2';
import { ShapedTextError, loadFont, shape } from '../../src/entries/core.js';
import { tagAt, u32 } from '../../src/font/bytes.js';
import { readSingleFace } from '../../src/font/containers/sfnt.js';
import { openForSubsetting } from './subsetter.js';
import { writeWoff } from './write-woff.js';

export interface Specimen {
  name: string;
  bytes: Uint8Array;
  text: string;
}

/** Gives a whole number from 0 up to, but not including, `limit`. */
type Random = (limit: number) => number;

const LATIN = 'Affi To 1/2 é x\u0323\u0301 Ǻ';
const SOURCES = [
  ['Mongolian', '@expo-google-fonts/noto-sans-mongolian/400Regular/NotoSansMongolian_400Regular.ttf', 'ᠮᠣᠩᠭᠣᠯ\u202Fᠤᠨ ᠪᠢᠴᠢᠭ\u180B ᠬᠠᠷ\u180Eᠠ\u18A9'],
  ['Korean', '@expo-google-fonts/noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf', 'ᄒᆞᆫ\u302E글 조ᇰ車\uFE00。'],
  ['Arabic', '@expo-google-fonts/noto-naskh-arabic/400Regular/NotoNaskhArabic_400Regular.ttf', 'بِسْمِ اللَّهِ لا'],
  ['CFF', 'source-sans/OTF/SourceSans3-Regular.otf', LATIN],
  ['variable TrueType', 'source-sans/VF/SourceSans3VF-Upright.ttf', LATIN],
  ['CFF2', 'source-sans/VF/SourceSans3VF-Upright.otf', LATIN],
];
const EDGE_VALUES = [0, 1, 2, 0x7fff, 0x8000, 0xfffe, 0xffff];
const WOFF2_PACKED_SIZE_FIELD = 20;

/** Fonts cut down to their text, so that most damage lands in data that is used. */
export async function loadSpecimens(): Promise<Specimen[]> {
  const { resolve } = createRequire(import.meta.url);
  const specimens = await Promise.all(SOURCES.map(async ([name, path, text]) => {
    const subset = await openForSubsetting(readFileSync(resolve(path)));
    return { name, text, bytes: subset(Array.from(text, (character) => character.charCodeAt(0)), false) };
  }));
  const { bytes, text } = specimens[4];
  return [...specimens, { name: 'WOFF', text, bytes: writeWoff(bytes) }, { name: 'WOFF2', text, bytes: new Uint8Array(await wawoff2.compress(bytes)) }];
}

function randomFrom(seed: number): Random {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32) * limit);
  };
}

function scribble(region: Uint8Array, random: Random): void {
  for (let count = 1 << random(5); count > 0; count--) {
    // Headers, where counts and offsets are, get more than their share.
    const position = random(random(3) ? region.length : Math.min(region.length, 64));
    const kind = random(5);
    if (kind === 0) region[position] ^= 1 << random(8);
    else if (kind === 1) region[position] = random(256);
    else if (kind === 2) region.fill(random(2) * 0xff, position, position + random(16));
    else if (kind === 3) region.copyWithin(random(region.length), position, position + random(32));
    else {
      const value = EDGE_VALUES[random(EDGE_VALUES.length)];
      region[position & ~1] = value >> 8;
      region[position | 1] = value;
    }
  }
}

/** Damage to compressed data seldom gets past Brotli, so this damages what is inside. */
function scribbleInsideWoff2(file: Uint8Array, random: Random): Uint8Array {
  const packedSize = u32(file, WOFF2_PACKED_SIZE_FIELD);
  // The data ends the file, but for padding.
  for (let start = file.length - packedSize; start > file.length - packedSize - 4; start--) {
    try {
      const data = brotliDecompressSync(file.subarray(start, start + packedSize));
      scribble(data, random);
      const packed = brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
      const repacked = Buffer.concat([file.subarray(0, start), packed]);
      repacked.writeUInt32BE(packed.length, WOFF2_PACKED_SIZE_FIELD);
      return repacked;
    } catch {
      continue;
    }
  }
  return file;
}

export function mutate(original: Uint8Array, seed: number): Uint8Array {
  const random = randomFrom(seed);
  const file = new Uint8Array(original);
  const signature = tagAt(file, 0);
  if (random(20) === 0) return file.subarray(0, random(file.length));
  if (signature === 'wOF2' && random(3)) return scribbleInsideWoff2(file, random);
  const tables = /^(wOF|ttc)/.test(signature) ? [] : [...readSingleFace(file, 0).values()];
  // Large tables have the most to go wrong, and small ones must not be forgotten.
  const regions = [file, ...tables, ...tables.filter(({ length }) => length > 200)];
  for (let count = 1 + random(3); count > 0; count--) scribble(regions[random(regions.length)], random);
  return file;
}

/** Gives 'drawn', or the code of the last ShapedTextError. Any other exception, or a number that is not one, is thrown. */
export async function tryMutant({ bytes, text }: Specimen, seed: number): Promise<string> {
  let outcome = 'drawn';
  const note = (error: unknown): undefined => {
    if (!(error instanceof ShapedTextError)) throw error;
    outcome = error.code;
    return undefined;
  };
  const attempt = (work: () => unknown): void => {
    try {
      const result = JSON.stringify(work());
      if (/NaN|Infinity|null|undefined/.test(result)) throw new Error(`Not a number in ${result.slice(0, 200)}`);
    } catch (error) {
      note(error);
    }
  };

  const font = await loadFont(mutate(bytes, seed), { variations: { wght: 200 + (seed % 8) * 100 } }).catch(note);
  if (!font) return outcome;
  attempt(() => [font.metrics, font.familyName.length]);
  for (const direction of [undefined, 'ttb'] as const) attempt(() => shape(font, text, { direction }));
  for (let glyph = 0; glyph < Math.min(font.glyphCount, 40); glyph++) {
    attempt(() => [font.advanceWidth(glyph), font.advanceHeight(glyph), font.verticalOriginY(glyph), font.outline(glyph)]);
  }
  return outcome;
}
