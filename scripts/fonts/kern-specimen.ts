import { tagAt, u16 } from '../../src/font/bytes.js';
import { words } from '../../src/font/write-sfnt.js';
import { range } from '../range.js';

const GLYPHS = 12;
const HORIZONTAL = 1;
const CROSS_STREAM = 4;

const subtable = (format: number, flags: number, body: number[]): number[] => [
  0,
  6 + 2 * body.length,
  (format << 8) | flags,
  ...body,
];

function pairs(flags: number): number[] {
  const records = range(0, GLYPHS * GLYPHS - 1).flatMap((pair) => [
    Math.floor(pair / GLYPHS),
    pair % GLYPHS,
    pair - 70,
  ]);
  return subtable(0, flags, [GLYPHS * GLYPHS, 0, 0, 0, ...records]);
}

/** Two classes on each side. A class is given as its offset in the array of values. */
function classes(): number[] {
  const [left, right, values] = [0, 1, 2].map((part) => 14 + part * (4 + 2 * GLYPHS));
  const classTable = (offsetOf: (parity: number) => number): number[] => [
    0,
    GLYPHS,
    ...range(0, GLYPHS - 1).map((glyph) => offsetOf(glyph % 2)),
  ];
  return subtable(2, HORIZONTAL, [
    4,
    left,
    right,
    values,
    ...classTable((parity) => values + 4 * parity),
    ...classTable((parity) => 2 * parity),
    10,
    -20,
    30,
    -40,
  ]);
}

/** The font with a `kern` table in place of its `GPOS`, as none of our source fonts has one. */
export function withKernTable(font: Uint8Array): Uint8Array {
  const table = words([0, 3, ...pairs(HORIZONTAL), ...classes(), ...pairs(HORIZONTAL | CROSS_STREAM)]);
  const file = Buffer.concat([font, table]);
  const record = range(0, u16(font, 4) - 1)
    .map((index) => 12 + 16 * index)
    .find((start) => tagAt(font, start) === 'GPOS');
  if (record === undefined) throw new Error('The font has no GPOS table to replace.');
  file.write('kern', record);
  file.writeUInt32BE(font.length, record + 8);
  file.writeUInt32BE(table.length, record + 12);
  return new Uint8Array(file);
}
