import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { loadFont, shape } from '../../../src/entries/core.js';
import { fontBytes, testFont } from '../../support/fonts.js';
import { harfbuzzShaper, spell } from '../../support/harfbuzz-shape.js';
import { SAMPLES, textIn } from '../../support/script-samples.js';

function agree(font, harfbuzz, texts, options, numRuns) {
  fc.assert(
    fc.property(texts, options, (text, chosen) => {
      assert.equal(spell(shape(font, text, chosen)), spell(harfbuzz(text, chosen)));
    }),
    { seed: 3, numRuns },
  );
}

for (const [name, sample] of Object.entries(SAMPLES)) {
  test(`${name} shapes as in HarfBuzz`, async () => {
    agree(
      await testFont(sample.font),
      harfbuzzShaper(fontBytes(sample.font)),
      textIn(sample),
      fc.constant({ script: sample.script }),
      1500,
    );
  });
}

test('languages, forced directions and user features act as in HarfBuzz', async () => {
  const options = fc.record(
    {
      language: fc.constantFrom('mn', 'xal', 'sjo', 'mnc', 'tr', 'ro-MD', 'ca', 'sr', 'ur', 'ko', 'zh-Hant'),
      direction: fc.constantFrom('ltr', 'rtl'),
      features: fc.dictionary(
        fc.constantFrom('liga', 'kern', 'smcp', 'aalt', 'frac', 'init', 'rclt', 'ljmo', 'mkmk', 'vert', 'dlig'),
        fc.nat(2),
      ),
    },
    { requiredKeys: [] },
  );
  for (const sample of Object.values(SAMPLES)) {
    const chosen = options.map((some) => ({ ...some, script: sample.script }));
    agree(await testFont(sample.font), harfbuzzShaper(fontBytes(sample.font)), textIn(sample), chosen, 150);
  }
});

test('a variable font kerns and places marks as in HarfBuzz at any weight', async () => {
  for (const wght of [200, 437, 900]) {
    const font = await loadFont(fontBytes('variable'), { variations: { wght } });
    agree(
      font,
      harfbuzzShaper(fontBytes('variable'), { variations: { wght } }),
      textIn(SAMPLES.Latin),
      fc.constant({ script: 'Latn' }),
      200,
    );
  }
});
