// The only file that touches opentype.js. That library parses a whole font before it draws anything, and trusts every
// count and offset in it. So it never sees the user's file: each call wraps one glyph in a tiny font of our own.
import { parse } from 'opentype.js/dist/opentype.mjs';
import { NO_BYTES } from '../bytes.js';
import { damaged } from '../font-errors.js';
import { toPath, type ContourPoint, type Path } from './path.js';

type Glyphs = ReturnType<typeof parse>['glyphs'];
type Table = readonly [tag: string, ...parts: ArrayLike<number>[]];

const words = (...values: number[]): number[] => values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);
const long = (value: number): number[] => words(value >>> 16, value);
const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const characters = (tag: string): number[] => Array.from(tag, (character) => character.charCodeAt(0));

/** What opentype.js demands of any font, for two glyphs with no names, characters or metrics. */
const REQUIRED_TABLES: readonly Table[] = [
  ['cmap', words(0, 1, 3, 10, 0, 12, 12, 0, 0, 16, 0, 0, 0, 0)],
  ['head', zeros(12), long(0x5f0f3cf5), words(0, 1000), zeros(30), words(1, 0)],
  ['hhea', zeros(34), words(1)],
  ['hmtx', zeros(6)],
  ['maxp', words(0, 0x5000, 2)],
  ['name', words(0, 0, 6)],
  ['post', words(3), zeros(30)],
];

/** A composite glyph that shows glyph 1 as it is. */
const SHOW_GLYPH_ONE = words(-1, 0, 0, 0, 0, 2, 1, 0);

/** A CFF header, one name, a Top DICT that puts the charstrings at byte 21, no strings and no subroutines. */
const COMPACT_FONT_START = [1, 0, 4, 1, 0, 1, 1, 1, 2, 65, 0, 1, 1, 1, 3, 139 + 21, 17, 0, 0, 0, 0];
const END_CHARSTRING = 14;

function assemble(signature: string, tables: readonly Table[]): ArrayBuffer {
  const sizes = tables.map(([, ...parts]) => parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 12 + 16 * tables.length;
  const file = new Uint8Array(sizes.reduce((sum, size) => sum + size, offset));
  const view = new DataView(file.buffer);
  file.set(characters(signature));
  view.setUint16(4, tables.length);
  tables.forEach(([tag, ...parts], index) => {
    const record = 12 + 16 * index;
    file.set(characters(tag), record);
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, sizes[index]);
    for (const part of parts) {
      file.set(part, offset);
      offset += part.length;
    }
  });
  return file.buffer;
}

function read<Result>(file: ArrayBuffer, use: (glyphs: Glyphs) => Result): Result {
  try {
    return use(parse(file).glyphs);
  } catch (cause) {
    throw damaged('the data of an outline is incomplete or inconsistent', cause);
  }
}

function trueTypeFont(glyph: Uint8Array): ArrayBuffer {
  const locations = [0, SHOW_GLYPH_ONE.length, SHOW_GLYPH_ONE.length + glyph.length].map(long);
  return assemble('true', [...REQUIRED_TABLES, ['loca', ...locations], ['glyf', SHOW_GLYPH_ONE, glyph]]);
}

let blankTrueTypeFont: ArrayBuffer | undefined;

/** The points of a simple `glyf` record. */
export function decodeSimpleGlyph(record: Uint8Array): ContourPoint[] {
  return read(trueTypeFont(record), (glyphs) => glyphs.get(1).points);
}

/** The lines and curves through TrueType points, which may have been moved since they were decoded. */
export function tracePoints(points: ContourPoint[]): Path {
  return read(blankTrueTypeFont ??= trueTypeFont(NO_BYTES), (glyphs) => {
    glyphs.get(1).points = points;
    return toPath(glyphs.get(0).path.commands);
  });
}

/** The lines and curves of a Type 2 charstring that has path operators only. */
export function traceCharstring(code: readonly number[]): Path {
  const charstrings = [...words(2), 4, ...[1, code.length + 2, code.length + 3].flatMap(long)];
  const table: Table = ['CFF ', COMPACT_FONT_START, charstrings, code, [END_CHARSTRING, END_CHARSTRING]];
  return read(assemble('OTTO', [...REQUIRED_TABLES, table]), (glyphs) => toPath(glyphs.get(0).path.commands));
}
