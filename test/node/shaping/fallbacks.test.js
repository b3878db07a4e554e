// What harfbuzzjs is built without, and so cannot check.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont, shape } from '../../../src/entries/core.js';
import { testFont } from '../../support/fonts.js';
import { spell } from '../../support/harfbuzz-shape.js';
import { pack } from '../../support/layout-builder.js';
import { advanceOf, fontFor } from '../../support/rule-font.js';

const ids = (glyphs) => glyphs.map(({ id }) => id);

test('the kern table applies across marks, and can be turned off', async () => {
  const kern = pack([0, 1, 0, 20, 1, 1, 6, 0, 0, 1, 2, -40]);
  const font = await loadFont(fontFor('AV\u0316', { tables: { kern } }));
  assert.equal(spell(shape(font, 'AVA')), '1=0+90|2=1@-20,0+100|1=2+110');
  assert.equal(shape(font, 'A\u0316V')[0].xAdvance, 90);
  assert.equal(spell(shape(font, 'AV', { features: { kern: false } })), '1=0+110|2=1+120');
});

test('without GPOS, marks are centred on their base and stack away from it', async () => {
  const font = await loadFont(fontFor('x\u0301\u0316'));
  const [base, ...marks] = shape(font, 'x\u0316\u0301\u0301');
  const boxes = marks.map(({ id, xOffset, yOffset }) => {
    const { xMin, xMax, yMin, yMax } = font.bounds(id);
    return { middle: base.xAdvance + xOffset + (xMin + xMax) / 2, bottom: yMin + yOffset, top: yMax + yOffset };
  });
  assert.deepEqual(
    marks.map(({ xAdvance }) => xAdvance),
    [0, 0, 0],
  );
  for (const { middle } of boxes) assert.ok(Math.abs(middle - base.xAdvance / 2) <= 1);
  assert.ok(boxes[0].top < 0);
  assert.ok(boxes[1].bottom > font.bounds(base.id).yMax);
  assert.ok(boxes[2].bottom > boxes[1].top);
});

test('an Arabic font with no GSUB joins through its presentation forms', async () => {
  // beh, lam, alef; initial and medial beh; medial lam, final alef, and final lam-alef
  const font = await loadFont(fontFor('بلا\ufe91\ufe92\ufee0\ufe8e\ufefc'));
  assert.deepEqual(ids(shape(font, 'ببلا')), [8, 5, 4]);
});

test('a mark with no base gets a dotted circle if the font has one', async () => {
  assert.deepEqual(ids(shape(await loadFont(fontFor('\u0301◌')), '\u0301')), [2, 1]);
  assert.deepEqual(ids(shape(await loadFont(fontFor('\u0301')), '\u0301')), [1]);
});

test('a space that the font lacks takes its proper width', async () => {
  const font = await loadFont(fontFor(' 0'));
  assert.deepEqual(
    shape(font, '\u2003\u2002\u2007\u202f').map(({ xAdvance }) => xAdvance),
    [1000, 500, advanceOf(2), advanceOf(1) / 2],
  );
});

test('top to bottom, glyphs take their vertical forms and metrics', async () => {
  const font = await testFont('korean');
  const [han, stop] = shape(font, '國。', { direction: 'ttb' });
  assert.equal(spell([han]), `${shape(font, '國')[0].id}=0@-500,-880+0,-1000`);
  assert.notEqual(stop.id, shape(font, '。')[0].id);
});

test('top to bottom in a font with no vertical tables, presentation forms and the line height serve', async () => {
  const [glyph] = shape(await loadFont(fontFor('「﹁')), '「', { direction: 'ttb' });
  assert.deepEqual([glyph.id, glyph.yAdvance], [2, -1000]);
});

test('the kern table applies to Hangul, but not to Mongolian', async () => {
  const kern = pack([0, 1, 0, 20, 1, 1, 6, 0, 0, 1, 2, -40]);
  const shaped = async (text) => spell(shape(await loadFont(fontFor(text, { tables: { kern } })), text));
  assert.equal(await shaped('가나'), '1=0+90|2=1@-20,0+100');
  assert.equal(await shaped('ᠠᠡ'), '1=0+110|2=1+120');
});
