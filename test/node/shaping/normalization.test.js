import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { loadFont, normalize, shape } from '../../../src/entries/core.js';
import { testFont } from '../../support/fonts.js';
import { fontFor } from '../../support/rule-font.js';
import { SAMPLES, textIn } from '../../support/script-samples.js';

const withoutClusters = (glyphs) =>
  glyphs.map(({ id, xAdvance, xOffset, yOffset }) => [id, xAdvance, xOffset, yOffset]);

for (const name of ['Latin', 'Greek', 'Arabic', 'Hebrew', 'Hangul']) {
  test(`canonically equivalent ${name} text shapes alike`, async () => {
    const { font, script } = SAMPLES[name];
    const loaded = await testFont(font);
    fc.assert(
      fc.property(textIn(SAMPLES[name]), (text) => {
        const [composed, decomposed] = ['NFC', 'NFD'].map((form) =>
          withoutClusters(shape(loaded, text.normalize(form), { script })),
        );
        assert.deepEqual(decomposed, composed);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
}

test('normalize composes or decomposes only as far as the font has glyphs', async () => {
  const everything = await loadFont(fontFor('e\u0323\u0302ẹêệ'));
  assert.equal(normalize(everything, 'e\u0302\u0323'), 'ệ');
  assert.equal(normalize(everything, 'ệ', { prefer: 'decomposed' }), 'e\u0323\u0302');
  assert.equal(normalize(await loadFont(fontFor('e\u0323\u0302ẹ')), 'ệ'), 'ẹ\u0302');
  assert.equal(normalize(await loadFont(fontFor('eé')), 'e\u0301', { prefer: 'decomposed' }), 'é');
  assert.equal(normalize(await loadFont(fontFor('x')), 'ệ'), 'ệ');
});

test('normalize maps singletons, the non-breaking hyphen and spaces to what the font has', async () => {
  assert.equal(normalize(await loadFont(fontFor('Å\u2010 ')), '\u212b\u2011\u2003'), 'Å\u2010 ');
});

test('normalize uses Hebrew presentation forms in a font that cannot place marks', async () => {
  assert.equal(normalize(await loadFont(fontFor('ב\u05bc\ufb31')), 'ב\u05bc'), '\ufb31');
  assert.equal(normalize(await testFont('hebrew'), 'ב\u05bc'), 'ב\u05bc');
});

test('normalize joins and parts Hangul syllables', async () => {
  const font = await testFont('korean');
  assert.equal(normalize(font, '\u1112\u1161\u11ab'), '한');
  assert.equal(normalize(font, '한', { prefer: 'decomposed' }), '\u1112\u1161\u11ab');
});

test('normalize names a preference that it does not know', async () => {
  const font = await testFont('latin');
  assert.throws(() => normalize(font, 'a', { prefer: 'NFC' }), {
    code: 'invalid-option',
    message: /composed, decomposed/,
  });
});
