import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont, shape } from '../../../src/entries/core.js';
import { codePoints, harfbuzzShaper, spell } from '../../support/harfbuzz-shape.js';
import { SCRIPTS, randomRules, randomText } from '../../support/random-rules.js';
import { ruleFontBytes } from '../../support/rule-font.js';
import { seededRandom } from '../../support/seeded-random.js';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const FONTS_PER_SCRIPT = Number(process.env.FONTS ?? 40);
const TEXTS_PER_FONT = 40;

for (const script of Object.keys(SCRIPTS)) {
  test(`fonts with random ${script} rules shape as in HarfBuzz`, async () => {
    const differences = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + FONTS_PER_SCRIPT; seed++) {
      const random = seededRandom(seed);
      const bytes = ruleFontBytes(randomRules(random, script));
      const [font, harfbuzz] = [await loadFont(bytes), harfbuzzShaper(bytes)];
      for (let i = 0; i < TEXTS_PER_FONT; i++) {
        const text = randomText(random, script);
        const [ours, expected] = [spell(shape(font, text, { script })), spell(harfbuzz(text, { script }))];
        if (ours === expected) continue;
        differences.push({ seed, text: codePoints(text), ours, expected });
        break;
      }
    }
    assert.deepEqual(differences, []);
  });
}
