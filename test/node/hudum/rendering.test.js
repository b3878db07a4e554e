import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { loadFont, shape, TextEngine } from '../../../src/entries/core.js';
import { analyzeHudum } from '../../../src/entries/hudum.js';
import { testFont } from '../../support/fonts.js';
import { FEMININE_G, MASCULINE_G, shortSightedFont, unboundedFont } from '../../support/gender-fonts.js';
import { hudum } from '../../support/hudum.js';

const gendersOf = (glyphs) =>
  glyphs.flatMap(({ id }) => ({ [MASCULINE_G]: 'M', [FEMININE_G]: 'F' })[id] ?? []).join('');
const genders = (font, latin, hudumPropagation) => gendersOf(shape(font, hudum(latin), { hudumPropagation }));
const far = 'l'.repeat(197);

test('chaining and reverse-chaining lookups carry gender through a 200-letter word', async () => {
  const font = await loadFont(unboundedFont());
  assert.deepEqual(
    [`a${far}ig`, `e${far}ig`, `ig${far}a`, `ig${far}e`, `i${far}ig`].map((word) => genders(font, word)),
    ['M', 'F', 'M', 'F', 'F'],
  );
  assert.equal(genders(font, `ale${far}ig`), 'F');
  // No intermediate glyph is left over.
  const plain = (latin) =>
    shape(font, hudum(latin))
      .map(({ id }) => id)
      .slice(1, -1);
  assert.deepEqual(plain(`a${far}ig`), plain(`e${far}ig`));
});

test('a font that gives up after eight letters follows the analysis at any length', async () => {
  const font = await loadFont(shortSightedFont());
  assert.equal(genders(font, `a${'l'.repeat(7)}ig`), 'M');
  assert.equal(genders(font, `a${'l'.repeat(8)}ig`), 'F');
  assert.equal(genders(font, `a${far}ig`, 'font'), 'F');
  assert.equal(genders(font, `a${far}ig ig${far}a`, 'bidirectional'), 'MM');
  assert.equal(genders(font, `a${far}ig ig${far}a`, 'progressive'), 'MF');
  assert.equal(genders(font, 'alig agda', 'none'), 'FM');
});

test('the selectors are learnt from the font', async () => {
  const word = fc
    .array(fc.constantFrom(...'aeiiglld'), { minLength: 1, maxLength: 30 })
    .map((letters) => `bi${letters.join('')}`);
  for (const selectors of [
    { masculineSelector: '3', feminineSelector: '1' },
    { masculineSelector: '2', feminineSelector: '3' },
  ]) {
    const font = await loadFont(shortSightedFont(selectors));
    fc.assert(
      fc.property(word, fc.constantFrom('bidirectional', 'progressive', 'none'), (latin, propagation) => {
        const expected = analyzeHudum(hudum(latin), { propagation }).letters.flatMap(({ form }) =>
          form ? (form === 'feminine' ? 'F' : 'M') : [],
        );
        assert.equal(genders(font, latin, propagation), expected.join(''));
      }),
      { seed: 6, numRuns: 300 },
    );
  }
});

test('a font that cannot select a form is left alone', async () => {
  const font = await loadFont(shortSightedFont({ masculineSelector: '' }));
  const text = hudum(`a${far}ig`);
  assert.deepEqual(shape(font, text, { hudumPropagation: 'bidirectional' }), shape(font, text));
  assert.equal(genders(font, 'alig', 'none'), 'F');
});

test("the author's FVS wins", async () => {
  const font = await loadFont(shortSightedFont());
  assert.equal(genders(font, 'alig2 elig1 ig3da', 'bidirectional'), 'FMF');
});

test('the added selectors leave no glyph, no picture and no shift in the clusters', async () => {
  const font = await testFont('mongolian');
  const text = hudum('jarlig-un nigta sayin');
  for (const showInvisibles of [false, true]) {
    const clusters = (hudumPropagation) =>
      shape(font, text, { hudumPropagation, showInvisibles }).map(({ cluster }) => cluster);
    assert.deepEqual(clusters('none'), clusters('font'));
  }
});

test('Noto Sans Mongolian draws what its own selectors give, ligatures included', async () => {
  const font = await testFont('mongolian');
  const ink = (latin, hudumPropagation) =>
    shape(font, hudum(latin), { hudumPropagation })
      .map(({ id }) => font.outline(id))
      .join('');
  assert.notEqual(ink('jarlig', 'none'), ink('jarlig'));
  assert.equal(ink('jarlig', 'none'), ink('jarlig2'));
  assert.equal(ink('igla', 'progressive'), ink('ig2la'));
  for (const word of ['jarlig', 'nigta', 'bag_a', 'asgan', 'xereg-ün', 'gram', 'g+'])
    assert.equal(ink(word, 'bidirectional'), ink(word));
});

test('the engine keeps words apart by their propagation', async () => {
  const engine = new TextEngine({ fonts: [await loadFont(shortSightedFont())] });
  const drawn = (hudumPropagation) =>
    gendersOf(engine.layout(hudum('igda alig'), { hudumPropagation }).lines[0].glyphs);
  assert.deepEqual(['font', 'bidirectional', 'progressive', 'none'].map(drawn), ['FM', 'MM', 'FM', 'FF']);
});
