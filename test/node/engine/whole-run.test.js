// Word by word, the engine must give what shaping the whole run gives.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont } from '../../../src/font/load-font.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { shape } from '../../../src/shaping/shape.js';
import { testFont } from '../../support/fonts.js';
import { BICHIG, MONGOL, MONGOL_UN, OLD_SYLLABLE, QARA, glyphsOf, seeds } from '../../support/layouts.js';
import { SCRIPTS, alphabetOf, randomRules } from '../../support/random-rules.js';
import { ruleFontBytes } from '../../support/rule-font.js';
import { seededRandom } from '../../support/seeded-random.js';

function wholeRun(font, text) {
  let pen = 0;
  return shape(font, text).map(
    ({ id, xAdvance, xOffset, yOffset }) => `${id}@${(pen += xAdvance) - xAdvance + xOffset},${yOffset}`,
  );
}

/** At one px a font unit, from left to right. */
function laidOut(layout) {
  const [{ baseline }] = layout.lines;
  const glyphs = glyphsOf(layout);
  return glyphs.map(({ id, x, y }) => `${id}@${Math.round(x) + 0},${Math.round(baseline - y) + 0}`);
}

function assertWhole(font, text, random, context) {
  const engine = new TextEngine({ fonts: [font] });
  const layout = engine.layout(text, { fontSize: font.unitsPerEm });
  assert.deepEqual(laidOut(layout).sort(), wholeRun(font, text).sort(), context);
  const offset = text.indexOf(' ', random.between(1, text.length - 1));
  if (offset < 0 || offset > text.length - 3) return;
  layout.edit(offset, offset + 1, '');
  assert.deepEqual(laidOut(layout).sort(), wholeRun(font, layout.text).sort(), `${context}, edited`);
}

test('the test font kerns across spaces', async () => {
  const font = await testFont('arimo');
  const width = (text) => shape(font, text).reduce((sum, { xAdvance }) => sum + xAdvance, 0);
  assert.ok(width('A T') < width('A') + width(' ') + width('T'));
});

for (const [name, words] of Object.entries({
  arimo: ['A', 'T', 'Y', 'L', 'P', 'AVA', 'To', 'fi', 'x', 'many', 'A.', 'y,'],
  cff: ['A', 'T', 'office', 'f', 'V.', 'a1/2'],
  mongolian: [MONGOL, BICHIG, MONGOL_UN, QARA, 'ᠠ᠂', 'ᠭ\u180b', 'ᠠ\u200d', 'ᠠ\u202f'],
  korean: ['한글', `${OLD_SYLLABLE}\u302e`, '말\u302f'],
  arabic: ['سلام', 'لا', 'اللَّه', 'بـ'],
})) {
  test(`words in the ${name} font`, async () => {
    for (const seed of seeds(12)) {
      const random = seededRandom(seed);
      const text = random
        .list(1, 400, () => random.pick(words) + (random.below(20) ? '' : ' '))
        .join(' ')
        .trim();
      assertWhole(await testFont(name), text, random, `seed ${seed}`);
    }
  });
}

test('words in fonts with random rules, which also substitute and move spaces', async () => {
  for (const seed of seeds(150)) {
    const random = seededRandom(seed);
    const script = random.pick(['Latn', 'Mong']);
    const characters = Object.fromEntries(alphabetOf(script).map((character, index) => [character, index + 1]));
    const font = await loadFont(ruleFontBytes({ ...randomRules(random, script), characters }));
    const letters = [...SCRIPTS[script].letters.replace('\u180e', '')];
    const word = () => random.list(1, 3, () => random.pick(letters)).join('');
    assertWhole(font, random.list(2, random.pick([6, 500]), word).join(' '), random, `seed ${seed}`);
  }
});
