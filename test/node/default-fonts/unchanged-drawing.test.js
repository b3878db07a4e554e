// The default fonts are mended for browsers. The canvas must draw from them what it would from the files before mending.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { contentsOf } from '../../../scripts/fonts/contents.js';
import { sourceOf } from '../../../scripts/fonts/sources.js';
import { openForSubsetting } from '../../../scripts/fonts/subsetter.js';
import { range } from '../../../scripts/range.js';
import { SLICES } from '../../../src/default-fonts/manifest.js';
import { defaultFontsFor, loadDefaultFonts } from '../../../src/entries/fonts.js';
import { loadFont } from '../../../src/font/load-font.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { shape } from '../../../src/shaping/shape.js';
import { BICHIG, MONGOL_UN, QARA, WRITING_MODES, glyphsOf } from '../../support/layouts.js';

const WORDS = [
  MONGOL_UN,
  BICHIG,
  QARA,
  '᠃',
  '《ᠪᠠ》',
  '§',
  'To',
  '12',
  '나랏〮',
  '말〯ᄊᆞ미〮',
  '듀ᇰᄍᆞᇙ〮',
  '中',
  '「한」。',
  ' ',
  '\n',
];
const mended = await loadDefaultFonts(WORDS.join(''));
const plain = [];
for (const { file } of defaultFontsFor(WORDS.join(''))) {
  const subset = await openForSubsetting(sourceOf(file).bytes);
  const { characters } = contentsOf(SLICES).find((slice) => slice.file === file);
  plain.push(
    await loadFont(
      subset([...characters, ...range(0xfe00, 0xfe0f), ...range(0xe0100, 0xe01ef)], file === 'mongolian.woff'),
    ),
  );
}

test('the lines, glyphs and positions of a layout are the same', () => {
  const [before, after] = [plain, mended].map((fonts) => {
    const engine = new TextEngine({ fonts });
    return (text, options) => {
      const layout = engine.layout(text, options);
      const glyphs = glyphsOf(layout).map((glyph) => ({ ...glyph, font: fonts.indexOf(glyph.font) }));
      return {
        glyphs,
        lines: layout.lines.map(({ rectangle }) => rectangle),
        width: layout.width,
        height: layout.height,
      };
    };
  });
  const options = fc.record({
    writingMode: fc.constantFrom(...WRITING_MODES),
    lineHeight: fc.constantFrom('normal', 1.6),
    rotationFallback: fc.constantFrom('run', 'word'),
    inlineSize: fc.integer({ min: 60, max: 300 }),
  });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...WORDS), { minLength: 1 }), options, (words, chosen) => {
      assert.deepEqual(after(words.join(''), chosen), before(words.join(''), chosen));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('shaping a line gives the same glyphs', () => {
  mended.forEach((font, index) => {
    for (const word of WORDS) assert.deepEqual(shape(font, word), shape(plain[index], word));
  });
});
