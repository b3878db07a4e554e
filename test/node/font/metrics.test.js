import assert from 'node:assert/strict';
import { test } from 'node:test';
import { normalizeCoordinates } from '../../../src/font/axes.js';
import { loadFont } from '../../../src/font/load-font.js';
import { VariationStore } from '../../../src/font/variation-store.js';
import { fileOf, longs, square, tablesOf, trueTypeTables, words, zeros } from '../../support/font-files.js';
import { fontBytes, testFont } from '../../support/fonts.js';

const squares = trueTypeTables([[], square(300), square(401)]);
const vertical = { vhea: [...zeros(34), ...words(2)], vmtx: words(900, 0, 1100, 50, 60) };
const weightAxis = {
  fvar: [...words(1, 0, 16, 2, 1, 20, 0, 0), ...Buffer.from('wght'), ...longs(400 << 16, 400 << 16, 900 << 16, 0)],
};
/** One axis, one region that peaks at its end, and one 16-bit delta an item. */
const storeOf = (...deltas) => [
  ...words(1),
  ...longs(12),
  ...words(1),
  ...longs(22),
  ...words(1, 1, 0, 0x4000, 0x4000, deltas.length, 1, 1, 0, ...deltas),
];

const verticalMetrics = (font) => [1, 2].map((glyph) => [font.advanceHeight(glyph), font.verticalOriginY(glyph)]);

test('with no vertical metrics, ink is centred in the height of a line', async () => {
  const font = await loadFont(fileOf(squares));
  assert.equal(font.hasVerticalMetrics, false);
  assert.deepEqual(verticalMetrics(font), [
    [1000, 650],
    [1000, 700],
  ]);
});

test('vmtx gives the origin by the top side bearing, unless VORG gives it', async () => {
  assert.deepEqual(verticalMetrics(await loadFont(fileOf({ ...squares, ...vertical }))), [
    [1100, 350],
    [1100, 461],
  ]);
  const VORG = words(1, 0, 880, 1, 2, 700);
  assert.deepEqual(verticalMetrics(await loadFont(fileOf({ ...squares, ...vertical, VORG }))), [
    [1100, 880],
    [1100, 700],
  ]);
});

test('a CFF font with vmtx and no VORG has its origin a top side bearing above the ink', async () => {
  const font = await loadFont(fileOf({ ...tablesOf(fontBytes('cff')), ...vertical, VORG: undefined }));
  assert.ok(font.bounds(2).yMax > 500);
  assert.deepEqual(verticalMetrics(font), [
    [1100, 50],
    [1100, font.bounds(2).yMax + 60],
  ]);
});

test('VVAR varies advances and origins', async () => {
  const originMap = [0, 0x01, ...words(1), 3];
  const VVAR = [...words(1, 0), ...longs(29, 0, 0, 0, 24), ...originMap, ...storeOf(0, 100, -41, 20)];
  const font = await loadFont(fileOf({ ...squares, ...vertical, ...weightAxis, VORG: words(1, 0, 880, 0), VVAR }), {
    variations: { wght: 650 },
  });
  assert.deepEqual(verticalMetrics(font), [
    [1150, 890],
    [1080, 890],
  ]);
});

test('MVAR varies the line metrics', async () => {
  const MVAR = [...words(1, 0, 0, 8, 1, 20), ...Buffer.from('hasc'), ...words(0, 0), ...storeOf(100)];
  assert.equal(
    (await loadFont(fileOf({ ...squares, ...weightAxis, MVAR }), { variations: { wght: 650 } })).metrics.ascender,
    850,
  );
});

test('the metrics of a real font', async () => {
  const { metrics, familyName } = await testFont('latin');
  assert.equal(familyName, 'Noto Sans');
  assert.deepEqual(metrics, {
    ascender: 1069,
    descender: -293,
    lineGap: 0,
    typoAscender: 1069,
    typoDescender: -293,
    xHeight: 536,
    capHeight: 714,
    underlinePosition: -100,
    underlineThickness: 50,
    strikeoutPosition: 322,
    strikeoutThickness: 50,
    weight: 400,
    italic: false,
  });
});

test('instances are cached, clamped, and share their bytes', async () => {
  const font = await testFont('variable');
  const bold = font.withVariations({ wght: 700 });
  assert.deepEqual(font.axes, [{ tag: 'wght', min: 200, default: 200, max: 900 }]);
  assert.equal(bold.metrics.weight, 700);
  assert.equal(font.withVariations({ wght: 700 }), bold);
  assert.equal(bold.withVariations({ wdth: 80 }), bold);
  assert.equal(bold.withVariations({ wght: 1 }), font);
  assert.equal(bold.table('glyf'), font.table('glyf'));
  assert.deepEqual(font.withVariations({ wght: 5000 }).coordinates, [0x4000]);
  const fixed = await testFont('latin');
  assert.equal(fixed.withVariations({ wght: 700 }), fixed);
});

test('avar bends an axis, and its version 2 adds deltas', () => {
  const axes = [{ tag: 'wght', min: 0, default: 0, max: 100 }];
  const segments = words(0, 0, 1, 4, -0x4000, -0x4000, 0, 0, 0x2000, 0x1000, 0x4000, 0x4000);
  assert.deepEqual(normalizeCoordinates(axes, [75], Uint8Array.of(0, 1, ...segments)), [0x2800]);
  assert.deepEqual(
    normalizeCoordinates(axes, [50], Uint8Array.of(0, 2, ...segments, ...longs(0, 34), ...storeOf(0x400))),
    [0x1100],
  );
});

test('a variation store gives unrounded deltas, and 0 for items that it lacks', () => {
  const store = new VariationStore(Uint8Array.of(9, 9, ...storeOf(5, -3)), 2, [0x2000]);
  assert.deepEqual([store.delta(0, 0), store.delta(0, 1), store.delta(0, 2), store.delta(1, 0)], [2.5, -1.5, 0, 0]);
});
