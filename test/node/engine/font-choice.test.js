// Needs the fonts that `npm run build:fonts` cuts.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { range } from '../../../scripts/range.js';
import { loadDefaultFonts } from '../../../src/entries/fonts.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { testFont } from '../../support/fonts.js';
import { COLUMNS, MONGOL, assertNear, glyphsOf, idsOf, inkOf } from '../../support/layouts.js';

const [latin, mongolian, korean] = await Promise.all(['latin', 'mongolian', 'korean'].map(testFont));
const layOut = (fonts, text, options) => new TextEngine({ fonts }).layout(text, options);
const glyphsAt = (layout, offset) => glyphsOf(layout).filter(({ cluster }) => cluster === offset);

test('the font packages are pinned, as another version shapes differently', () => {
  const { devDependencies } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url)));
  const fonts = Object.entries(devDependencies).filter(([name]) => /-fonts\/|fontsource|source-sans/.test(name));
  assert.ok(fonts.length >= 3);
  for (const [name, version] of fonts) assert.match(version, /^\d+\.\d+\.\d+$/, name);
});

test('a font with the precomposed letter beats an earlier one that has only its pieces', () => {
  for (const text of ['č', 'c\u030C']) {
    const [glyph, ...rest] = glyphsOf(layOut([korean, latin], text));
    assert.ok(glyph.font === latin && glyph.id === latin.glyphFor(0x10d) && rest.length === 0);
  }
  assert.ok(glyphsOf(layOut([korean, latin], 'ŏ'))[0].font === korean);
});

test('the default fonts have the letters of transliteration and Greek, and put each accent on its letter', async () => {
  const letters = 'mongγol bičig ǰ š ž ḥ ṅ ṣ ẓ ŋ ə ʌ ɨ ɣ ʒ ï ū ŏ ŭ ʻ ʼ δ χ λόγος ἄλφα ᾠδή';
  const accented = ['ə\u0304', 'č\u0323', 'γ\u0307', 'q\u0301', 'ŏ\u0304', 'g\u0331'];
  for (const before of ['', `${MONGOL} `, '한글, 1446: ']) {
    for (const word of letters.split(' ').flatMap((written) => [written, written.normalize('NFD')])) {
      const layout = layOut(await loadDefaultFonts(before + word), before + word);
      assert.deepEqual(layout.hostRanges, [], word);
      for (const { font, cluster } of glyphsOf(layout)) {
        const letter = (before + word).slice(cluster).normalize();
        assert.ok(font.glyphFor(letter.codePointAt(0)), `${letter[0]} is built from pieces`);
      }
    }
    for (const cluster of accented) {
      const glyphs = glyphsAt(
        layOut(await loadDefaultFonts(before + cluster), before + cluster, { fontSize: 100 }),
        before.length,
      );
      assert.ok(glyphs.length > 1, cluster);
      assertNear(inkOf(glyphs.slice(-1)).x, inkOf(glyphs.slice(0, 1)).x, 15);
    }
  }
});

test('any Latin or Greek letter takes any common accent, with no missing glyph', async () => {
  const codes = [...range(0x41, 0x17f), ...range(0x250, 0x2a2), ...range(0x391, 0x3c9)];
  // The digraph ĳ takes an accent on each of its parts.
  const letters = String.fromCharCode(...codes).match(/(?![Ĳĳ])(?=\p{LC})[\p{Script=Latin}\p{Script=Greek}]/gu);
  for (const accent of '\u0301\u0304\u0307\u030C\u0323\u0331') {
    for (const text of letters.flatMap((letter) => [letter + accent, `${letter + accent} ${MONGOL}`])) {
      const glyphs = glyphsAt(layOut(await loadDefaultFonts(text), text, { fontSize: 100 }), 0);
      assert.ok(glyphs.length > 0 && !idsOf(glyphs).includes(0), text);
      const [letter, mark] = [glyphs.slice(0, 1), glyphs.slice(-1)].map(inkOf);
      assert.ok(Math.abs(mark.x - letter.x) < 25, `${text}: ${mark.x - letter.x}`);
    }
  }
});

test('a pair of brackets takes one font and one orientation', async () => {
  const cases = [
    ['滿文：「ᠮᠠᠨᠵᡠ」字', '「」'],
    ['：ᠮᠠᠨᠵᡠ《滿文》', '《》'],
    ['字：「ᠮᠠᠨᠵᡠ 《字ᠠ》 文」ᠠ', '「」', '《》'],
    ['字：（ᠠ字）“한 ᠠ”(ᠠ 한)', '（）', '“”', '()'],
  ];
  for (const [text, ...pairs] of cases) {
    for (const fonts of [[mongolian, korean], await loadDefaultFonts(text)]) {
      const layout = layOut(fonts, text, COLUMNS);
      for (const pair of pairs) {
        const [[opening], [closing]] = Array.from(pair, (bracket) => glyphsAt(layout, text.indexOf(bracket)));
        assert.ok(opening.font === closing.font && opening.sideways === closing.sideways, `${pair} in ${text}`);
      }
    }
  }
  const fontOfBracket = (text) => glyphsOf(layOut([mongolian, korean], text, COLUMNS))[0].font;
  assert.ok(fontOfBracket('「한」') === korean && fontOfBracket(`「${MONGOL}」`) === mongolian);
});

test("Chinese and Japanese take all their Han from one face: the author's or the host's", async () => {
  const text = `${MONGOL}内这简汉中`;
  const fontsOfHan = async (language, own = []) => {
    const layout = layOut([...own, ...(await loadDefaultFonts(text, { language }))], text, { language });
    assert.ok(glyphsAt(layout, 0).length > 0);
    return glyphsOf(layout).flatMap(({ cluster, font }) => (cluster >= MONGOL.length ? font : []));
  };
  for (const language of ['zh', 'ZH-Hant-TW', 'ja', 'lzh', 'nan-Hant']) {
    assert.equal((await fontsOfHan(language)).length, 0, language);
    const drawn = await fontsOfHan(language, [korean]);
    assert.ok(drawn.length > 0 && drawn.every((font) => font === korean));
  }
  for (const language of ['ko', 'jam', undefined]) assert.ok((await fontsOfHan(language)).length > 0, language);
  await assert.rejects(loadDefaultFonts(text, { language: 7 }), { code: 'invalid-option' });
});

test('stops and pauses lie on the stem of a Mongolian column, and in their corner in a Korean one', async () => {
  for (const mark of '︖︕︓︔：︐︑︒…，。！') {
    const text = MONGOL + mark;
    for (const fonts of [[mongolian, korean], await loadDefaultFonts(text)]) {
      const layout = layOut(fonts, text, { ...COLUMNS, fontSize: 100 });
      assertNear(inkOf(glyphsAt(layout, MONGOL.length)).x, layout.width / 2, 4);
    }
  }
  const layout = layOut([mongolian, korean], '한︒', { ...COLUMNS, fontSize: 100 });
  assert.ok(inkOf(glyphsAt(layout, 1)).x > layout.width / 2 + 20);
});

test('a lone tone mark has the same glyphs in a column as in a line, in one cell', () => {
  for (const text of ['\u302E', '\u302F']) {
    const [line, column] = [{}, COLUMNS].map((options) => layOut([korean], text, options));
    assert.deepEqual(idsOf(glyphsOf(column)).sort(), idsOf(glyphsOf(line)).sort());
    assert.equal(column.height, COLUMNS.fontSize);
  }
});
