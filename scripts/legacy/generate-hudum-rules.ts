// Writes src/legacy/generated/hudum-rules.ts: the default Mongolian font's rules for Hudum, with no outlines, and what
// each of its glyphs looks like. Run it after a change of that font: npx tsx scripts/legacy/generate-hudum-rules.ts
import { deflateRawSync } from 'node:zlib';
import { readGlyphNames } from '../../src/cli/glyph-names.js';
import { loadFont } from '../../src/font/load-font.js';
import { long, words, writeSfnt } from '../../src/font/write-sfnt.js';
import { FREE_VARIATION_SELECTORS, MVS, NIRUGU, NNBSP, SPACE, ZWJ, ZWNJ } from '../../src/unicode/characters.js';
import { MONGOLIAN } from '../fonts/sources.js';
import { openForSubsetting } from '../fonts/subsetter.js';
import { writeGenerated } from './write-generated.js';

const HUDUM_LETTERS = Array.from({ length: 35 }, (_, index) => 0x1820 + index);
const CHARACTERS = [...HUDUM_LETTERS, ...FREE_VARIATION_SELECTORS, MVS, NIRUGU, NNBSP, SPACE, ZWJ, ZWNJ];
/** The version of `maxp` that promises no outlines. */
const SHORT_PROFILE = 0x5000;

/** The font names its glyphs after their written units: `uni1820.AA.init`, or `BOI.medi` for a ligature. */
function formsOf(name: string): string {
  if (/^fvs\d$/.test(name)) return '!';
  if (name === 'nirugu') return '<Nirugu>';
  const [, letter, units, position] = /^(uni\w+\.)?([A-Z]\w*)\.(isol|init|medi|fina)/.exec(name) ?? [];
  if (!units) return '';
  const parts = letter || name.endsWith('.mvs') ? units : units.replace(/^(AG|[A-Z][a-z\d]*)/, '$1> <');
  return `${/medi|fina/.test(position) ? '<' : ''}${parts}${/init|medi/.test(position) ? '>' : ''}`;
}

const subset = await loadFont((await openForSubsetting(MONGOLIAN.bytes))(CHARACTERS, true));
const names = readGlyphNames(await loadFont(MONGOLIAN.bytes));
const forms = Array.from({ length: subset.glyphCount }, (_, id) =>
  subset.outline(id) || names[id].startsWith('fvs') ? formsOf(names[id]) : '',
);
const file = writeSfnt({
  ...Object.fromEntries(['head', 'cmap', 'GDEF', 'GSUB'].map((tag) => [tag, subset.table(tag) as Uint8Array])),
  maxp: words([...long(SHORT_PROFILE), subset.glyphCount]),
});

writeGenerated('hudum-rules', 'Noto Sans Mongolian (© The Noto Project Authors, SIL OFL 1.1)', {
  DEFLATED_FONT: deflateRawSync(file, { level: 9 }).toString('base64'),
  FORMS_BY_GLYPH: forms.join().replace(/,+$/, ''),
});
