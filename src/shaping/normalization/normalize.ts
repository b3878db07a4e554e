import { check, checkOptions, checkText, oneOf } from '../../check.js';
import { checkFont } from '../../font/check-font.js';
import type { Font } from '../../font/font.js';
import { MAX_RUN_LENGTH } from '../../limits.js';
import { compose } from '../../unicode/canonical.js';
import { isPrecomposedSyllable } from '../../unicode/jamo.js';
import { formSyllable } from '../models/hangul.js';
import { composeWithHebrewForms } from '../models/hebrew.js';
import { readText } from '../read-text.js';
import { ShapingRun } from '../shaping-run.js';
import { shaperFor } from '../shape.js';
import { normalizeRun, standInFor } from './normalizer.js';
import type { NormalizationRules } from './rules.js';

export interface NormalizeOptions {
  /** `composed` by default. */
  prefer?: 'composed' | 'decomposed';
}

/** Devanagari rra, Bengali rra and rha, and Tamil au are letters in their own right to fonts. */
const NEVER_DECOMPOSED = [0x931, 0x9dc, 0x9dd, 0xb94];

const RULES: Record<'composed' | 'decomposed', NormalizationRules> = {
  composed: {
    decompose: 'all',
    keepsWhole: (codePoint) => NEVER_DECOMPOSED.includes(codePoint) || isPrecomposedSyllable(codePoint),
    keepsSelectors: true,
    compose: composeWithHebrewForms,
  },
  decomposed: {
    decompose: 'all',
    keepsWhole: (codePoint) => NEVER_DECOMPOSED.includes(codePoint),
    keepsSelectors: true,
    compose: (starter, mark, { font }) => (font.glyphFor(starter) && font.glyphFor(mark) ? 0 : compose(starter, mark)),
  },
};

const PREFERENCE = oneOf('composed', 'decomposed');

/** The characters that spell `text` best in this font. This is not NFC or NFD: a mapping applies only where the font has the glyphs. */
export function normalize(font: Font, text: string, options: NormalizeOptions = {}): string {
  checkFont(font);
  checkText(text, MAX_RUN_LENGTH);
  checkOptions(options);
  const prefer = options.prefer ?? 'composed';
  check('prefer', prefer, PREFERENCE);
  const run = new ShapingRun();
  run.font = font;
  // Only the Hebrew presentation forms depend on the font's layout tables.
  run.plan = shaperFor(font, '', { script: 'Hebr' }).plan;
  readText(run, text);
  const { buffer } = run;
  if (prefer === 'composed')
    for (let index = 0; index < buffer.length;) index = Math.max(formSyllable(run, index), index + 1);
  normalizeRun(run, RULES[prefer]);
  let result = '';
  for (let index = 0; index < buffer.length; index++) {
    const codePoint = buffer.codePoints[index];
    result += String.fromCodePoint(buffer.ids[index] && !font.glyphFor(codePoint) ? standInFor(codePoint) : codePoint);
  }
  return result;
}
