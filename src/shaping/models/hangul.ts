// Hangul, modern and old. L, V and T are leading, vowel and trailing jamo; LV and LVT are precomposed syllables.
//
//   L V T?          →  LV or LVT      if the jamo are modern and the font has the syllable
//   LV T            →  LVT            likewise
//   LV T?, LVT      →  L V T?         if the font lacks the syllable or it cannot take the T, and the font has the jamo
//   L V T? left     →  ljmo, vjmo and tjmo fit them into one block
//   syllable tone   →  tone syllable  unless the tone mark has no width, and so places itself
//   tone alone      →  on a dotted circle
import { mergeClusters } from '../../opentype/clusters.js';
import { DOTTED_CIRCLE } from '../../unicode/characters.js';
import {
  composeSyllable,
  isLeadingJamo,
  isPrecomposedSyllable,
  isToneMark,
  isTrailingJamo,
  isVowelJamo,
  leadingJamoOf,
  trailingJamoOf,
  vowelJamoOf,
} from '../../unicode/jamo.js';
import type { ShapingRun } from '../shaping-run.js';
import type { ScriptModel, Stage } from '../script-model.js';

/** The roles of a block's jamo are the mask bits of their features, which follow one another. */
const LEADING = 1 << 8;
const VOWEL = LEADING << 1;
const TRAILING = LEADING << 2;
const NOT_JAMO = LEADING << 3;

function trailingJamoAt(run: ShapingRun, index: number): number {
  const codePoint = run.characterAt(index);
  return isTrailingJamo(codePoint) ? codePoint : 0;
}

/** Puts one precomposed syllable in place of `count` characters, if there is one and the font has it. */
function tryToCompose(run: ShapingRun, start: number, count: number, syllable: number): boolean {
  if (!syllable || !run.font.glyphFor(syllable)) return false;
  mergeClusters(run.buffer, start, start + count);
  run.setCharacter(start, syllable);
  for (let i = 1; i < count; i++) run.buffer.remove(start + 1);
  return true;
}

function makeBlock({ buffer }: ShapingRun, start: number, count: number): number {
  for (let i = 0; i < count; i++) buffer.roles[buffer.slot(start + i)] = LEADING << i;
  mergeClusters(buffer, start, start + count);
  return start + count;
}

function formFromJamo(run: ShapingRun, start: number): number {
  const vowel = run.characterAt(start + 1);
  if (!isVowelJamo(vowel)) return start;
  const trailing = trailingJamoAt(run, start + 2);
  const count = trailing ? 3 : 2;
  return tryToCompose(run, start, count, composeSyllable(run.characterAt(start), vowel, trailing))
    ? start + 1
    : makeBlock(run, start, count);
}

function formFromPrecomposed(run: ShapingRun, start: number): number {
  const { font } = run;
  const syllable = run.characterAt(start);
  const isInFont = font.glyphFor(syllable) !== 0;
  const ownTrailing = trailingJamoOf(syllable);
  const addedTrailing = ownTrailing ? 0 : trailingJamoAt(run, start + 1);
  if (isInFont && !addedTrailing) return start + 1;

  const leading = leadingJamoOf(syllable);
  const vowel = vowelJamoOf(syllable);
  if (addedTrailing && tryToCompose(run, start, 2, composeSyllable(leading, vowel, addedTrailing))) return start + 1;
  if (!font.glyphFor(leading) || !font.glyphFor(vowel) || (ownTrailing && !font.glyphFor(ownTrailing)))
    return isInFont ? start + 1 : start;
  run.setCharacter(start, leading);
  run.insertAfter(start, vowel);
  if (ownTrailing) run.insertAfter(start + 1, ownTrailing);
  // As in HarfBuzz, a T joins the block only of an LV that the font has.
  return makeBlock(run, start, ownTrailing || isInFont ? 3 : 2);
}

/** Composes or decomposes the syllable at `start`, and gives its end: `start` itself if there is none. */
export function formSyllable(run: ShapingRun, start: number): number {
  const codePoint = run.characterAt(start);
  if (isLeadingJamo(codePoint)) return formFromJamo(run, start);
  return isPrecomposedSyllable(codePoint) ? formFromPrecomposed(run, start) : start;
}

/** Gives the index after the tone mark, which lies at `end`. */
function placeToneMark(run: ShapingRun, start: number, end: number): number {
  const { buffer, font } = run;
  const glyph = font.glyphFor(run.characterAt(end));
  const placesItself = glyph !== 0 && font.advanceWidth(glyph) === 0;
  if (end > start) {
    if (!placesItself) {
      mergeClusters(buffer, start, end + 1);
      buffer.moveBack(end, start);
    }
    return end + 1;
  }
  if (!font.glyphFor(DOTTED_CIRCLE)) return end + 1;
  // The circle keeps the tone mark's combining class, so that sorting the marks cannot part the two.
  buffer.duplicate(end);
  buffer.codePoints[placesItself ? end : end + 1] = DOTTED_CIRCLE;
  return end + 2;
}

const STAGES: readonly Stage[] = [
  {
    name: 'jamo and typographic forms',
    features: [
      { tag: 'ljmo', mask: LEADING },
      { tag: 'vjmo', mask: VOWEL },
      { tag: 'tjmo', mask: TRAILING },
      // Noto Sans CJK and Source Han Sans repeat their jamo lookups under `calt`, where they would join jamo that form no syllable.
      { tag: 'calt', mask: NOT_JAMO, keepsMask: true },
    ],
  },
];

export const hangulModel: ScriptModel = {
  prepare(run) {
    for (let start = 0; start < run.buffer.length;) {
      const end = formSyllable(run, start);
      start = isToneMark(run.characterAt(end)) ? placeToneMark(run, start, end) : Math.max(end, start + 1);
    }
    run.buffer.closeGap();
  },
  normalization: { decompose: 'missing' },
  assignFeatures({ buffer, plan }) {
    const wantsAlternates = plan.options.direction !== 'ttb' || plan.options.features.has('calt');
    for (let i = 0; i < buffer.length; i++) {
      const codePoint = buffer.codePoints[i];
      const isJamo = isLeadingJamo(codePoint) || isVowelJamo(codePoint) || isTrailingJamo(codePoint);
      buffer.masks[i] |= buffer.roles[i] | (isJamo || !wantsAlternates ? 0 : NOT_JAMO);
      buffer.roles[i] = 0;
    }
  },
  stages: () => STAGES,
  zeroMarks: 'never',
  usesKernTable: true,
  placesMarksWithoutGpos: false,
};
