// Takes font files apart and puts them together, to make the flawed and unusual ones that tests need.
import assert from 'node:assert/strict';
import { ShapedTextError } from '../../src/errors.js';
import { readSingleFace } from '../../src/font/containers/sfnt.js';

export const words = (...values) => values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);
export const longs = (...values) => values.flatMap((value) => words(value >>> 16, value));
export const zeros = (count) => new Array(count).fill(0);

/** A TrueType or OpenType file's tables, as an object. */
export const tablesOf = (bytes) => Object.fromEntries(readSingleFace(bytes, 0));

/** A font file of the tables that are not undefined. `start` is its place in a collection. */
export function fileOf(tables, start = 0) {
  const entries = Object.entries(tables)
    .filter(([, table]) => table)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const directory = [...(tables.glyf ? longs(0x10000) : Buffer.from('OTTO')), ...words(entries.length, 0, 0, 0)];
  const bodies = entries.map(([, table]) => Buffer.concat([Buffer.from(table)], Math.ceil(table.length / 4) * 4));
  let offset = start + 12 + 16 * entries.length;
  entries.forEach(([tag, table], index) => {
    directory.push(...Buffer.from(tag), ...longs(0, offset, table.length));
    offset += bodies[index].length;
  });
  return new Uint8Array(Buffer.concat([Buffer.from(directory), ...bodies]));
}

export function collectionOf(...faces) {
  const offsets = [12 + 4 * faces.length];
  const files = faces.map((tables, index) => {
    const file = fileOf(tables, offsets[index]);
    offsets.push(offsets[index] + file.length);
    return file;
  });
  return new Uint8Array(
    Buffer.concat([Buffer.from('ttcf'), Buffer.from(longs(0x10000, faces.length, ...offsets.slice(0, -1))), ...files]),
  );
}

/** What every font needs besides outlines. Each glyph is 500 wide, with no left side bearing. */
export function basicTables(glyphCount) {
  return {
    head: [...longs(0x10000, 0, 0, 0x5f0f3cf5), ...words(0, 1000), ...zeros(30), ...words(1, 0)],
    maxp: [...longs(0x10000), ...words(glyphCount), ...zeros(26)],
    hhea: [...longs(0x10000), ...words(800, -200), ...zeros(26), ...words(1)],
    hmtx: [...words(500), ...zeros(2 * glyphCount)],
    cmap: words(0, 0),
  };
}

/** The tables of a font with these `glyf` records. */
export function trueTypeTables(records) {
  const offsets = [0];
  for (const record of records) offsets.push(offsets.at(-1) + record.length);
  return { ...basicTables(records.length), glyf: records.flat(), loca: longs(...offsets) };
}

/** A `glyf` record for a square at the origin. */
export const square = (size) => [
  ...words(1, 0, 0, size, size, 3, 0),
  1,
  1,
  1,
  1,
  ...words(0, 0, size, 0, 0, size, 0, -size),
];

/** For `assert.throws` and `assert.rejects`. */
export const errorWith =
  (code, message = /./) =>
  (error) => {
    assert.ok(error instanceof ShapedTextError, error);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  };
