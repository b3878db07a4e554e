import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import wawoff2 from 'wawoff2';
import { loadFont } from '../../../src/font/load-font.js';
import { differencesFromHarfBuzz, openInHarfBuzz } from '../../support/font-comparison.js';
import { fileOf, tablesOf } from '../../support/font-files.js';
import { fontBytes, testFont } from '../../support/fonts.js';

for (const name of ['mongolian', 'korean', 'arabic', 'syriac', 'arimo', 'cff', 'variable', 'variableCff']) {
  test(`characters, advances, bounds and outlines of the ${name} font are HarfBuzz's`, async () => {
    assert.deepEqual(differencesFromHarfBuzz(await testFont(name), fontBytes(name)), []);
  });
}

const VARIABLE_FONTS = {
  gvar: () => fontBytes('variable'),
  'gvar with advances from phantom points': () => fileOf({ ...tablesOf(fontBytes('variable')), HVAR: undefined }),
  CFF2: () => fontBytes('variableCff'),
  'Noto Sans KR': async () => new Uint8Array(await wawoff2.decompress(fontBytes('variableKoreanWoff2'))),
};

for (const [name, read] of Object.entries(VARIABLE_FONTS)) {
  test(`any weight of a variable font is HarfBuzz's: ${name}`, async () => {
    const bytes = await read();
    const font = await loadFont(bytes);
    fc.assert(
      fc.property(fc.integer({ min: 50, max: 1000 }), (wght) => {
        assert.deepEqual(
          differencesFromHarfBuzz(font.withVariations({ wght }), bytes, { variations: { wght } }, 50),
          [],
        );
      }),
      { seed: 1, numRuns: 5 },
    );
  });
}

test('the comparison notices another weight', async () => {
  const differences = differencesFromHarfBuzz(
    await testFont('variable'),
    fontBytes('variable'),
    { variations: { wght: 260 } },
    10,
  );
  for (const kind of ['advance', 'outline'])
    assert.ok(
      differences.some((line) => line.startsWith(kind)),
      kind,
    );
});

test("variation sequences are HarfBuzz's", async () => {
  const font = await testFont('korean');
  const reference = openInHarfBuzz(fontBytes('korean')).font;
  let listed = 0;
  for (const selector of [0xfe00, 0xfe0f, 0xe0100, 0xe0101]) {
    for (let codePoint = 0x4e00; codePoint < 0xa000; codePoint++) {
      const glyph = font.variantGlyphFor(codePoint, selector);
      assert.equal(glyph, reference.variationGlyph(codePoint, selector) ?? 0);
      if (glyph) listed++;
    }
  }
  assert.ok(listed > 100);
});
