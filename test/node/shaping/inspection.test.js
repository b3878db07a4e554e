import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { shape, traceShaping } from '../../../src/entries/core.js';
import { testFont } from '../../support/fonts.js';
import { hudum } from '../../support/hudum.js';
import { SAMPLES, textIn } from '../../support/script-samples.js';

const inked = (font, glyphs) => glyphs.filter(({ id }) => font.outline(id) !== '');

test('showInvisibles draws each control once, after its letter', async () => {
  const font = await testFont('mongolian');
  for (const [latin, cluster] of [
    ['ad1a', 1],
    ['xar_a', 3],
    ['ger-ün', 3],
    ['a+', 0],
    ['a|a', 1],
  ]) {
    const [hidden, shown] = [false, true].map((showInvisibles) =>
      inked(font, shape(font, hudum(latin), { showInvisibles })),
    );
    assert.deepEqual(
      shown.filter(({ id }) => !hidden.some((glyph) => glyph.id === id)).map((glyph) => glyph.cluster),
      [cluster],
      latin,
    );
  }
});

test('showInvisibles changes no letter', async () => {
  for (const sample of [SAMPLES.Hudum, SAMPLES.Arabic, SAMPLES.Syriac, SAMPLES.Hangul]) {
    const font = await testFont(sample.font);
    fc.assert(
      fc.property(textIn(sample), (text) => {
        const [hidden, shown] = [false, true].map((showInvisibles) =>
          shape(font, text, { script: sample.script, showInvisibles }),
        );
        let found = 0;
        for (const { id, cluster } of shown) if (id === hidden[found]?.id && cluster === hidden[found].cluster) found++;
        assert.equal(found, hidden.length);
      }),
      { seed: 3, numRuns: 300 },
    );
  }
});

test('a trace gives the joining forms, and the glyphs from the nominal ones to the last', async () => {
  const font = await testFont('mongolian');
  const text = hudum('ad1a a.');
  const { joining, stages, glyphs } = traceShaping(font, text);
  assert.deepEqual(
    joining.map(({ index, form }) => `${index} ${form}`),
    ['0 init', '1 medi', '3 fina', '5 isol'],
  );
  assert.deepEqual(
    stages[0].glyphs.map(({ id }) => id),
    Array.from(text, (character) => font.glyphFor(character.codePointAt(0))),
  );
  assert.deepEqual(
    inked(font, stages.at(-1).glyphs).map(({ id }) => id),
    inked(font, glyphs).map(({ id }) => id),
  );
  assert.deepEqual(glyphs, shape(font, text));
});
