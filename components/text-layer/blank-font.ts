/** Writes TrueType fonts that have advances and no outlines. */

export interface BlankFont {
  unitsPerEm: number;
  /** By glyph. */
  advances: readonly number[];
  /** `cmap`, and any shaping tables. */
  tables: Readonly<Record<string, Uint8Array>>;
}

/** The reach of a line on each side of its baseline, in ems. Equal sides centre every run on its line. */
const HALF_HEIGHT = 0.72;

function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(2 * values.length);
  values.forEach((value, index) => {
    bytes[2 * index] = value >> 8;
    bytes[2 * index + 1] = value;
  });
  return bytes;
}

const long = (value: number): number[] => [value >>> 16, value & 0xFFFF];
const zeros = (count: number): number[] => new Array(count).fill(0);

/** A `cmap` of format 13, in which all the characters of a range share a glyph. The ranges are in order. */
export function rangeCharacterMap(ranges: readonly (readonly [first: number, last: number, glyph: number])[]): Uint8Array {
  const header = [13, 0, ...long(16 + 12 * ranges.length), 0, 0, ...long(ranges.length)];
  return words([0, 1, 3, 10, ...long(12), ...header, ...ranges.flat().flatMap(long)]);
}

export function writeBlankFont({ unitsPerEm, advances, tables }: BlankFont): Uint8Array {
  const count = advances.length;
  const half = Math.round(unitsPerEm * HALF_HEIGHT);
  const widest = advances.reduce((most, advance) => Math.max(most, advance), 0);
  const useTypographicMetrics = 0xC0;
  return writeTables({
    ...tables,
    'OS/2': words([4, unitsPerEm >> 1, 400, 5, ...zeros(27), useTypographicMetrics, 0x20, 0xFFFF, half, -half, 0, half, half, ...zeros(9)]),
    'glyf': words([0]),
    'head': words([1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, unitsPerEm, ...zeros(8), 0, -half, widest, half, 0, 8, 2, 0, 0]),
    'hhea': words([1, 0, half, -half, 0, widest, 0, 0, widest, 1, ...zeros(7), count]),
    'hmtx': words(advances.flatMap((advance) => [advance, 0])),
    'loca': words(zeros(count + 1)),
    'maxp': words([1, 0, count, 0, 0, 0, 0, 2, ...zeros(8)]),
    'name': words([0, 0, 6]),
    'post': words([3, ...zeros(15)]),
  });
}

/** Browsers rebuild a web font before they use it and ignore its checksums, so none are computed. */
function writeTables(tables: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const tags = Object.keys(tables).sort();
  const padded = (tag: string): number => (tables[tag].length + 3) & ~3;
  const power = Math.floor(Math.log2(tags.length));
  let offset = 12 + 16 * tags.length;
  const file = new Uint8Array(tags.reduce((size, tag) => size + padded(tag), offset));
  file.set(words([1, 0, tags.length, 16 << power, power, 16 * tags.length - (16 << power)]));
  tags.forEach((tag, index) => {
    file.set(Array.from(tag, (letter) => letter.charCodeAt(0)), 12 + 16 * index);
    file.set(words([...long(offset), ...long(tables[tag].length)]), 20 + 16 * index);
    file.set(tables[tag], offset);
    offset += padded(tag);
  });
  return file;
}
