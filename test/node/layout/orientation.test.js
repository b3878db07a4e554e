import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont } from '../../../src/font/load-font.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { shape } from '../../../src/shaping/shape.js';
import { alteredFont, privateUseFont, subsetFont } from '../../support/altered-fonts.js';
import { testFont } from '../../support/fonts.js';
import {
  BICHIG,
  COLUMNS,
  MONGOL,
  MONGOL_UN,
  OLD_SYLLABLE,
  WRITING_MODES,
  assertNear,
  engineWith,
  glyphsOf,
  idsOf,
  inkOf,
} from '../../support/layouts.js';
import { fontFor } from '../../support/rule-font.js';

const [mongolian, korean] = await Promise.all(['mongolian', 'korean'].map(testFont));
const engine = await engineWith('latin mongolian korean');
const layoutIn = (font, text, options) => new TextEngine({ fonts: [font] }).layout(text, { ...COLUMNS, ...options });
const NO_VERTICAL_METRICS = { vhea: undefined, vmtx: undefined };

test('lines advance down, to the right and to the left', () => {
  const steps = WRITING_MODES.map((writingMode) => {
    const [first, second] = engine.layout('a\nb', { writingMode }).lines.map(({ rectangle }) => rectangle);
    return [Math.sign(second.x - first.x), Math.sign(second.y - first.y)];
  });
  assert.deepEqual(steps, [
    [0, 1],
    [1, 0],
    [-1, 0],
  ]);
});

test('Mongolian is joined in every writing mode and orientation, and so is private-use Mongolian', async () => {
  const menksoft = await privateUseFont('mongolian', MONGOL, 0xe2a0);
  const shaped = shape(mongolian, MONGOL);
  for (const [font, text] of [
    [mongolian, MONGOL],
    [menksoft.font, menksoft.text],
  ]) {
    for (const writingMode of WRITING_MODES) {
      for (const textOrientation of ['mixed', 'upright', 'sideways']) {
        const glyphs = glyphsOf(
          layoutIn(font, text, { writingMode, textOrientation, fontSize: 1000, letterSpacing: 99 }),
        );
        const vertical = writingMode !== 'horizontal-tb';
        let pen = 0;
        assert.deepEqual(
          glyphs.map(({ id, sideways, x, y }) => [id, sideways, vertical ? y : x]),
          shaped.map(({ id, xAdvance }) => [id, vertical, (pen += xAdvance) - xAdvance]),
        );
      }
    }
  }
});

test('private-use Old Korean stands upright, even at the codes that Menksoft uses', async () => {
  const { font, text } = await privateUseFont('korean', '한글', 0xe2a0);
  assert.deepEqual(
    glyphsOf(layoutIn(font, text)).map(({ sideways }) => sideways),
    [false, false],
  );
});

test('Han, kana, Hangul and emoji stand, and Latin and digits turn, unless the orientation says otherwise', () => {
  const turned = (textOrientation) => {
    const [line] = engine.layout('漢か한a1😀', { ...COLUMNS, textOrientation }).lines;
    return [...line.glyphs, ...line.hostTexts].map(({ sideways }) => Number(sideways)).join('');
  };
  assert.deepEqual(['mixed', 'upright', 'sideways'].map(turned), ['000110', '000000', '111111']);
});

test('punctuation takes its vertical form, and is rotated in a font with none', async () => {
  const plain = await alteredFont('korean', { GSUB: undefined });
  for (const mark of '「」（）、。ー') {
    const [own] = glyphsOf(layoutIn(korean, mark));
    assert.deepEqual([own.id, own.sideways], [shape(korean, mark, { direction: 'ttb' })[0].id, false]);
    assert.notEqual(own.id, korean.glyphFor(mark.charCodeAt(0)));
    const [rotated] = glyphsOf(layoutIn(plain, mark));
    assert.deepEqual([rotated.id, rotated.sideways], [korean.glyphFor(mark.charCodeAt(0)), true]);
  }
});

test('a font with no vertical metrics sets its cells where one with them does', async () => {
  const bare = await alteredFont('korean', NO_VERTICAL_METRICS);
  const [expected, actual] = [korean, bare].map((font) => layoutIn(font, '漢字「한」'));
  assert.equal(actual.height, 100);
  for (const [index, { x, y }] of glyphsOf(actual).entries()) {
    assertNear(x, glyphsOf(expected)[index].x, 0.5);
    assertNear(y, glyphsOf(expected)[index].y, 0.5);
  }
});

test('short numbers are set across the column in one cell', () => {
  for (const [text, textCombineUpright] of [
    ['12', 2],
    ['2024', 4],
    ['OK', 'all'],
  ]) {
    const layout = engine.layout(text, { ...COLUMNS, textCombineUpright });
    const ink = inkOf(glyphsOf(layout));
    assert.equal(layout.height, 20);
    assert.ok(ink.right - ink.left <= 20 && glyphsOf(layout).every(({ sideways }) => !sideways));
    assertNear(ink.x, layout.lines[0].baseline, 1.5);
    assertNear(ink.y, 10, 1);
  }
  for (const text of ['123', '3.14'])
    assert.ok(glyphsOf(engine.layout(text, { ...COLUMNS, textCombineUpright: 2 })).every(({ sideways }) => sideways));
});

test('each Mongolian word can stand upright in a horizontal line', () => {
  const text = `a ${MONGOL_UN} ${BICHIG} b`;
  const layout = engine.layout(text, { fontSize: 20, rotationFallback: 'word' });
  const words = [MONGOL_UN, BICHIG].map((word) => {
    const start = text.indexOf(word);
    const glyphs = glyphsOf(layout).filter(({ cluster }) => cluster >= start && cluster < start + word.length);
    assert.deepEqual(idsOf(glyphs), idsOf(shape(mongolian, word)));
    assert.ok(glyphs.every(({ sideways, x }) => sideways && x === glyphs[0].x));
    return inkOf(glyphs);
  });
  assert.ok(words[0].right < words[1].left && words[0].bottom <= layout.height);
  const [upper, lower] = [2, 3].map((offset) => layout.rectanglesOf(offset, offset + 1)[0]);
  assert.equal(upper.x, lower.x);
  assertNear(upper.y + upper.height, lower.y);
  assert.equal(layout.offsetAt(lower.x + lower.width / 2, lower.y + 1), 3);
});

test('every script is centred on the stem', () => {
  for (const [text, tolerance] of [
    ['\u180a', 1e-6],
    ['田', 0.3],
    ['믐', 0.3],
    ['H', 1e-6],
    ['0', 0.3],
  ]) {
    const [line] = engine.layout(`${MONGOL} ${text}`, COLUMNS).lines;
    assertNear(inkOf(line.glyphs.slice(-1)).x, line.baseline, tolerance);
  }
});

test('the stem is found in the font, with or without a nirugu', async () => {
  const unusual = await loadFont(fontFor('ᠠ\u180a'));
  const [line] = layoutIn(unusual, '\u180a').lines;
  assertNear(inkOf(line.glyphs).x, line.baseline);
  const menksoft = await privateUseFont('mongolian', MONGOL, 0xe2a0);
  const offsetFromStem = ({ lines: [{ glyphs, baseline }] }) => glyphs[0].x - baseline;
  for (const layout of [
    layoutIn(await subsetFont('mongolian', MONGOL), MONGOL),
    layoutIn(menksoft.font, menksoft.text),
  ]) {
    assertNear(offsetFromStem(layout), offsetFromStem(layoutIn(mongolian, MONGOL)), 0.2);
  }
});

test('an old syllable fills one cell, also in fonts with no vertical metrics or no rules for jamo', async () => {
  for (const font of [
    korean,
    await alteredFont('korean', NO_VERTICAL_METRICS),
    await alteredFont('korean', { GSUB: undefined }),
  ]) {
    const layout = layoutIn(font, OLD_SYLLABLE.repeat(3));
    assert.equal(layout.height, 60);
    const ink = inkOf(glyphsOf(layout).filter(({ cluster }) => cluster === 3));
    const { baseline } = layout.lines[0];
    assert.ok(ink.top >= 19.5 && ink.bottom <= 40.5 && ink.left >= baseline - 10 && ink.right <= baseline + 10);
  }
});

test('a tone mark hangs on the left, level with its syllable, takes no length and is inside the layout', () => {
  for (const syllable of ['한', OLD_SYLLABLE]) {
    for (const tone of '\u302e\u302f') {
      for (const options of [{}, { writingMode: 'vertical-rl' }, { lineHeight: 1 }]) {
        const layout = layoutIn(korean, syllable + tone, options);
        const isMark = ({ id }) => id === korean.glyphFor(tone.charCodeAt(0));
        const mark = inkOf(glyphsOf(layout).filter(isMark));
        assert.equal(layout.height, 20);
        assert.ok(mark.left > -1e-6 && mark.right < inkOf(glyphsOf(layout).filter((glyph) => !isMark(glyph))).left);
        assertNear(mark.y, 10);
      }
    }
  }
  assert.equal(layoutIn(korean, '한\u302f').width, layoutIn(korean, '한').width);
});
