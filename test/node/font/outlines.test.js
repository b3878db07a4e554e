import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { loadFont } from '../../../src/font/load-font.js';
import { toPathData } from '../../../src/font/outlines/path-data.js';
import { differencesFromHarfBuzz } from '../../support/font-comparison.js';
import {
  basicTables,
  errorWith,
  fileOf,
  longs,
  square,
  trueTypeTables,
  words,
  zeros,
} from '../../support/font-files.js';
import { testFont } from '../../support/fonts.js';

const WORDS = 0x1;
const OFFSETS = 0x2;
const SCALE = 0x8;
const MATRIX = 0x80;
const SCALED_OFFSET = 0x800;

/** Each part is its flags, its glyph, and the words that follow. */
const composite = (...parts) =>
  words(
    -1,
    0,
    0,
    0,
    0,
    ...parts.flatMap(([flags, ...rest], index) => [flags | WORDS | (index < parts.length - 1 ? 0x20 : 0), ...rest]),
  );
const trueTypeFont = (records) => loadFont(fileOf(trueTypeTables(records)));

test('path data is absolute, with one letter a segment', async () => {
  for (const name of ['latin', 'cff']) {
    const font = await testFont(name);
    const point = '-?[\\d.]+ -?[\\d.]+';
    const contours = new RegExp(`^(M${point}(L${point}|Q${point} ${point}|C${point} ${point} ${point})+Z){2}$`);
    assert.match(font.outline(font.glyphFor(0x61)), contours);
    for (const glyph of [font.glyphFor(0x20), font.glyphCount, -1, 1.5]) assert.equal(font.outline(glyph), '');
  }
});

test('components are placed as in HarfBuzz', async () => {
  const bytes = fileOf(
    trueTypeTables([
      square(100),
      composite([OFFSETS | SCALE, 0, 40, 60, 0x2000]),
      composite([OFFSETS | SCALE | SCALED_OFFSET, 0, 40, 60, 0x2000]),
      composite([OFFSETS | MATRIX, 1, -5, 5, 0x1000, 0x4000, -0x4000, 0x800], [OFFSETS, 2, 300, 0]),
      composite([OFFSETS, 0, 10, 20], [SCALE, 0, 2, 1, 0x2000]),
    ]),
  );
  assert.deepEqual(differencesFromHarfBuzz(await loadFont(bytes), bytes), []);
});

test('a glyph is moved to its left side bearing', async () => {
  const font = await loadFont(fileOf({ ...trueTypeTables([square(100)]), hmtx: words(500, 30) }));
  assert.equal(font.outline(0), 'M130 0L30 0L30 100L130 100L130 0Z');
});

test('a component that contains itself is left out', async () => {
  const font = await trueTypeFont([square(100), composite([OFFSETS, 0, 0, 0], [OFFSETS, 1, 0, 0])]);
  assert.equal(font.outline(1), font.outline(0));
});

test('components that multiply or nest without end are refused', async () => {
  const chain = (width) =>
    Array.from({ length: 60 }, (_, glyph) => composite(...zeros(width).map(() => [OFFSETS, glyph, 0, 0])));
  const [deep, wide] = await Promise.all([1, 8].map((width) => trueTypeFont([square(1), ...chain(width)])));
  assert.equal(deep.outline(10), deep.outline(0));
  assert.throws(() => deep.outline(60), errorWith('font-damaged', /nested/));
  assert.throws(() => wide.outline(20), errorWith('font-damaged', /components/));
});

test('a damaged glyph spoils no other', async () => {
  const font = await trueTypeFont([square(100).slice(0, -6), square(100)]);
  assert.throws(() => font.outline(0), errorWith('font-damaged'));
  assert.equal(font.advanceWidth(0), 500);
  assert.notEqual(font.outline(1), '');
});

test('a glyph is drawn the same whatever was drawn before it, and at any size of record', async () => {
  const zigzag = (count) => [
    ...words(1, 0, 0, 0, 0, count - 1, 3),
    7,
    7,
    7,
    ...zeros(count).fill(1),
    ...words(...zeros(2 * count).map((_, i) => i % 7)),
  ];
  const bytes = fileOf(trueTypeTables([22, 3, 23, 24, 900, 21, 3].map(zigzag)));
  assert.deepEqual(differencesFromHarfBuzz(await loadFont(bytes), bytes), []);
});

test('coordinates are written to two decimals', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.integer(),
        fc.double({ min: -2, max: 2, noNaN: true }),
        fc.integer().map((n) => n / 64),
      ),
      (x) => {
        assert.equal(toPathData([{ type: 'M', x, y: -0 }]), `M${Math.round(x * 100) / 100} 0`);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

const OPERATORS = { hstem: 1, rlineto: 5, return: 11, endchar: 14, hintmask: 19, rmoveto: 21, callgsubr: 29 };
/** Numbers are operands, strings are operators and arrays are raw bytes. */
const charstring = (...items) =>
  items.flatMap((item) =>
    typeof item === 'number' ? [28, ...words(item)] : Array.isArray(item) ? item : [OPERATORS[item]],
  );
const call = (subroutine) => charstring(subroutine - 107, 'callgsubr');

function compactFile(charstrings, subroutines = [], names = zeros(charstrings.length - 1)) {
  const index = (items) => {
    let offset = 1;
    return items.length
      ? [...words(items.length), 4, ...longs(1, ...items.map((item) => (offset += item.length))), ...items.flat()]
      : [0, 0];
  };
  const start = (glyphsAt, charsetAt) => [
    1,
    0,
    4,
    4,
    ...index([[65]]),
    ...index([[29, ...longs(glyphsAt), 17, 29, ...longs(charsetAt), 15]]),
    ...index([]),
    ...index(subroutines),
  ];
  const { length } = start(0, 0);
  const charset = [0, ...words(...names)];
  return fileOf({
    ...basicTables(charstrings.length),
    'CFF ': [...start(length + charset.length, length), ...charset, ...index(charstrings)],
  });
}

const triangle = charstring(10, 10, 'rmoveto', 100, 0, 0, 100, 'rlineto');

test('widths, hint masks and subroutines do not disturb a charstring', async () => {
  const hinted = charstring(
    777,
    ...zeros(16),
    'hstem',
    1,
    2,
    'hintmask',
    [OPERATORS.endchar, OPERATORS.endchar],
    call(0),
    'endchar',
  );
  const font = await loadFont(
    compactFile([hinted, charstring(777, triangle, 'endchar')], [charstring(triangle, 'return')]),
  );
  for (const glyph of [0, 1]) assert.equal(font.outline(glyph), 'M10 10L110 10L110 110Z');
});

test('an accented letter is put together from two named glyphs', async () => {
  const [letterA, acute] = [
    { code: 65, name: 34 },
    { code: 194, name: 125 },
  ];
  const glyphs = [
    charstring(777, 30, 400, letterA.code, acute.code),
    charstring(0, 0, 'rmoveto', 5, 5, 5, -5, 'rlineto'),
    triangle,
  ];
  const font = await loadFont(
    compactFile(
      glyphs.map((glyph) => charstring(glyph, 'endchar')),
      [],
      [acute.name, letterA.name],
    ),
  );
  assert.equal(font.outline(0), 'M10 10L110 10L110 110ZM30 400L35 405L40 400Z');
});

test('subroutines that multiply, recur or are missing are refused', async () => {
  const multiplying = Array.from({ length: 9 }, (_, level) => zeros(100).flatMap(() => call(level + 1)));
  const font = await loadFont(
    compactFile(
      [call(0), call(10), call(11), charstring(1, 'rlineto')],
      [...multiplying, [OPERATORS.return], call(10)],
    ),
  );
  [/steps/, /nested/, /does not exist/, /too few operands/].forEach((cause, glyph) => {
    assert.throws(() => font.outline(glyph), errorWith('font-damaged', cause));
    assert.equal(font.bounds(glyph), undefined);
  });
});
