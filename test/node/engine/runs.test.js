import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont } from '../../../src/font/load-font.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { shape } from '../../../src/shaping/shape.js';
import { alteredFont, characterMap, subsetFont } from '../../support/altered-fonts.js';
import { testFont } from '../../support/fonts.js';
import {
  COLUMNS,
  MONGOL,
  MONGOL_UN,
  OLD_SYLLABLE,
  QARA,
  engineWith,
  glyphsOf,
  idsOf,
  spanOver,
} from '../../support/layouts.js';
import { fontFor } from '../../support/rule-font.js';

const [latin, mongolian, korean] = await Promise.all(['latin', 'mongolian', 'korean'].map(testFont));
const fontsOf = (layout) => [...new Set(glyphsOf(layout).map(({ font }) => font))];
const assertFonts = (layout, expected) =>
  assert.ok(fontsOf(layout).length === expected.length && fontsOf(layout).every((font, i) => font === expected[i]));
const hostRangesOf = (layout) =>
  layout.hostRanges.map(({ start, end, reason }) => [layout.text.slice(start, end), reason]);

test('a Mongolian word takes one font with its suffixes, though an earlier font has the gap', async () => {
  assert.ok(latin.glyphFor(0x202f));
  const engine = await engineWith('latin mongolian');
  for (const word of [MONGOL_UN, QARA, '\u200dᠠ\u200d', '\u202fᠤᠨ']) {
    const layout = engine.layout(word, COLUMNS);
    assertFonts(layout, [mongolian]);
    assert.deepEqual(idsOf(glyphsOf(layout)), idsOf(shape(mongolian, word)));
  }
});

test('a suffix after a number or a foreign word keeps its shape', async () => {
  const suffix = idsOf(shape(mongolian, '\u202fᠤᠨ'));
  for (const stem of ['2024', 'Unicode', '中國']) {
    const glyphs = glyphsOf((await engineWith('latin korean mongolian')).layout(`${stem}\u202fᠤᠨ`, COLUMNS));
    assert.deepEqual(idsOf(glyphs.filter(({ cluster }) => cluster >= stem.length)), suffix);
  }
});

test('a font with only some letters of a word gives way to one with all', async () => {
  const partial = await subsetFont('mongolian', `${MONGOL}\u202f `);
  const engine = new TextEngine({ fonts: [partial, mongolian] });
  assertFonts(engine.layout(MONGOL), [partial]);
  assertFonts(engine.layout(MONGOL_UN), [mongolian]);
});

test('a syllable takes one font with its tone mark', async () => {
  const modern = await subsetFont('korean', '한글');
  const engine = new TextEngine({ fonts: [modern, korean] });
  for (const options of [{}, COLUMNS]) {
    assertFonts(engine.layout('한', options), [modern]);
    assertFonts(engine.layout('한\u302e', options), [korean]);
    assertFonts(engine.layout('한'.normalize('NFD'), options), [modern]);
  }
});

test('a font that builds an old syllable beats an earlier one that only has its jamo', async () => {
  const unjoined = await alteredFont('korean', { GSUB: undefined });
  assertFonts(new TextEngine({ fonts: [unjoined, korean] }).layout(`${OLD_SYLLABLE}\u302e`, COLUMNS), [korean]);
});

test('a font that maps Hanja or syllables to blank glyphs does not count as having them', async () => {
  const blank = await alteredFont('korean', {
    cmap: characterMap([0x6f22, 0xd55c].map((code) => [code, korean.glyphFor(0x20)])),
  });
  assertFonts(new TextEngine({ fonts: [blank, korean] }).layout(`漢한${'한'.normalize('NFD')}`), [korean]);
  assert.deepEqual(hostRangesOf(new TextEngine({ fonts: [blank] }).layout('漢한')), [['漢한', 'no-font']]);
});

test('a word in which the font loses a letter goes to the next font, or to the host', async () => {
  const gsub = {
    features: { liga: [0] },
    lookups: [{ kind: 'single', subtables: [{ map: { 2: 0xffff, 3: 0xffff } }] }],
  };
  const faulty = await loadFont(fontFor('ab\u0301 ', { gsub }));
  const text = 'a aba a\u0301\u0301';
  const layout = new TextEngine({ fonts: [faulty, latin] }).layout(text);
  assert.deepEqual(
    glyphsOf(layout)
      .filter(({ font }) => font === latin)
      .map(({ cluster }) => cluster),
    [2, 3, 4],
  );
  assert.deepEqual(layout.lines[0].hostTexts, []);
  assert.deepEqual(hostRangesOf(new TextEngine({ fonts: [faulty] }).layout(text)), [['aba', 'shaping-failed']]);
});

test('a colour font does not count as having a character with no plain outline', async () => {
  const cmap = characterMap([
    [0x61, latin.glyphFor(0x61)],
    [0x62, latin.glyphFor(0x20)],
    [0x20, latin.glyphFor(0x20)],
  ]);
  for (const tag of ['COLR', 'CBDT', 'sbix', 'SVG ']) {
    const color = await alteredFont('latin', { cmap, [tag]: [0, 0, 0, 0] });
    assert.deepEqual(
      glyphsOf(new TextEngine({ fonts: [color, latin] }).layout('a b')).map(({ font }) => font === color),
      [true, true, false],
    );
    assert.deepEqual(hostRangesOf(new TextEngine({ fonts: [color] }).layout('a b')), [['b', 'no-font']]);
  }
});

test('scripts are shaped apart, and right-to-left text is reordered', async () => {
  const layout = (await engineWith('latin arabic hebrew')).layout('ab שלם 12 سل cd');
  const fromLeft = glyphsOf(layout)
    .sort((a, b) => a.x - b.x)
    .map(({ cluster }) => layout.text[cluster])
    .join('');
  assert.equal(fromLeft, 'ab لس 12 םלש cd');
  const arabic = await testFont('arabic');
  assert.deepEqual(
    idsOf(glyphsOf(layout).filter(({ cluster }) => cluster === 10 || cluster === 11)),
    idsOf(shape(arabic, 'سل')),
  );
});

test('a right-to-left paragraph starts on the right', async () => {
  const engine = await engineWith('latin hebrew');
  for (const [text, direction] of [
    ['שלם', 'auto'],
    ['abc', 'rtl'],
  ]) {
    const [{ rectangle }] = engine.layout(text, { inlineSize: 200, direction }).lines;
    assert.equal(Math.round(rectangle.x + rectangle.width), 200);
  }
});

test('text with no font or no model goes to the host, and is listed', async () => {
  const asked = [];
  const measureHostText = (text, font) => asked.push([text, font]) && 50;
  const engine = await engineWith('latin', { measureHostText });
  const layout = engine.layout('a 한 b བོད c 👩\u200d👧 d हिन्दी', { fontSize: 20, hostFontFamily: 'serif' });
  assert.ok(latin.glyphFor(0x939), 'the font has Devanagari, but we cannot shape it');
  assert.deepEqual(hostRangesOf(layout), [
    ['한', 'no-font'],
    ['བོད', 'no-model'],
    ['👩\u200d👧', 'no-model'],
    ['हिन्दी', 'no-model'],
  ]);
  assert.deepEqual(
    layout.lines[0].hostTexts.map(({ text, font, advance }) => [text, font, Math.round(advance)]),
    asked.map((call) => [...call, 50]),
  );
  assert.deepEqual(asked[0], ['한', '20px serif']);
  assert.ok(glyphsOf(layout).every(({ id }) => id !== 0));
});

test('with no fonts and no host, text still takes room and is handed on', () => {
  const layout = new TextEngine({ fonts: [] }).layout(MONGOL_UN, COLUMNS);
  assert.deepEqual(
    layout.lines[0].hostTexts.map(({ text, sideways }) => [text, sideways]),
    [[MONGOL_UN, true]],
  );
  assert.ok(layout.height > 50);
});

test('private-use text names its encoding and the remedy', async () => {
  const engine = await engineWith('mongolian korean');
  for (const [text, reason, name] of [
    ['\ue2c1\ue27f\ue317', 'menksoft-private-use', /Menksoft.*font.*conversion/],
    ['\uf53a\ue1a7', 'hanyang-private-use', /Hanyang.*font.*conversion/],
    ['한\ue2c1', 'hanyang-private-use', /Hanyang/],
  ]) {
    const { hostRanges } = engine.layout(text, COLUMNS);
    assert.deepEqual(
      hostRanges.map((range) => range.reason),
      [reason],
    );
    assert.match(hostRanges[0].message, name);
  }
});

test('colour, size, weight and font can change inside a word, and it stays joined', async () => {
  const engine = await engineWith('mongolian');
  const twin = await alteredFont('mongolian', {});
  const word = 'ᠰᠠᠨᠠᠯ';
  for (const style of [{ color: 'red' }, { fontSize: 40 }, { fontWeight: 700 }, { fonts: [twin] }]) {
    const glyphs = glyphsOf(engine.layout(word, { ...COLUMNS, spans: [spanOver(word, 'ᠯ', { style })] }));
    const inked = glyphs.filter(({ font, id }) => font.outline(id));
    assert.deepEqual(idsOf(inked), idsOf(shape(mongolian, word)));
    const { color, fontSize, syntheticBold, font } = inked.at(-1);
    assert.deepEqual(
      [color, fontSize, syntheticBold, font === twin],
      [style.color, style.fontSize ?? 20, 'fontWeight' in style, 'fonts' in style],
    );
  }
});

test('a weight axis is used before outlines are thickened', async () => {
  const [glyph] = glyphsOf((await engineWith('variable')).layout('a', { fontWeight: 700 }));
  assert.equal(glyph.font.variations.wght, 700);
  assert.equal(glyph.syntheticBold, false);
});
