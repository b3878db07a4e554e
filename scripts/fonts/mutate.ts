// Damages a font file in repeatable ways.
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { tagAt, u16, u32 } from '../../src/font/bytes.js';
import { readSingleFace } from '../../src/font/containers/sfnt.js';
import { pick, randomFrom, type Random } from '../random.js';

const EDGE_VALUES = [0, 1, 2, 0x7fff, 0x8000, 0xfffe, 0xffff];
const WOFF2_PACKED_SIZE_FIELD = 20;
const LAYOUT_TABLES = ['GSUB', 'GPOS', 'GDEF', 'kern'];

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
      const value = pick(EDGE_VALUES, random);
      region[position & ~1] = value >> 8;
      region[position | 1] = value;
    }
  }
}

/**
 * Layout tables are 16-bit offsets, counts, types and glyphs. Plausible values keep their rules matching, and so reach
 * what random bytes seldom do: lookups of the wrong type, lookups that call themselves, and records that overlap.
 */
function miswire(table: Uint8Array, random: Random): void {
  const anyField = (): number => 2 * random(table.length >> 1);
  for (let count = 1 + random(1 + ((table.length >> random(6)) >> 5)); count > 0; count--) {
    const field = anyField();
    const value = pick([random(10), u16(table, anyField()), u16(table, field) + random(9) - 4, 2 * random(40)], random);
    table[field] = value >> 8;
    table[field + 1] = value;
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
  const tables = /^(wOF|ttc)/.test(signature) ? new Map<string, Uint8Array>() : readSingleFace(file, 0);
  const layoutTables = LAYOUT_TABLES.flatMap((tag) => tables.get(tag) ?? []);
  if (layoutTables.length > 0 && random(2)) {
    for (let count = 1 + random(3); count > 0; count--)
      pick([scribble, miswire, miswire], random)(pick(layoutTables, random), random);
    return file;
  }
  // Large tables have the most to go wrong, and small ones must not be forgotten.
  const regions = [file, ...tables.values(), ...[...tables.values()].filter(({ length }) => length > 200)];
  for (let count = 1 + random(3); count > 0; count--) scribble(pick(regions, random), random);
  return file;
}
