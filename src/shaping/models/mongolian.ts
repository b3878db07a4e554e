// Hudum, Todo, Sibe, Manchu and Ali Gali.
//
// The shaping documents put Mongolian under the Arabic model. HarfBuzz, which fonts are tested against, runs it through the
// Universal Shaping Engine with Arabic joining. So `ccmp` and `locl` work within a syllable, the four joining features share
// one stage, and a syllable with no base gets a dotted circle.
//
//   syllable = base baluda* dagalga* ZWNJ?        selectors and ZWJ belong to whatever precedes them
import { GlyphFlag } from '../../opentype/glyph-flags.js';
import { compose } from '../../unicode/canonical.js';
import { DOTTED_CIRCLE } from '../../unicode/characters.js';
import { isMark } from '../../unicode/properties.js';
import type { ShapingRun } from '../shaping-run.js';
import { features, type ScriptModel, type Stage } from '../script-model.js';
import { assignJoiningForms, formFeature } from './joining.js';

const BALUDA = 0x1885;
const THREE_BALUDA = 0x1886;
const DAGALGA = 0x18a9;

/** How far a syllable has come. A character goes on with it only in this order. */
const Part = { base: 0, baluda: 1, dagalga: 2, nonJoiner: 3, closed: 4 } as const;
/** Syllables are numbered in twos, and the odd numbers lack a base. */
const BASELESS = 1;

function isPassedOver(flags: number): boolean {
  return (flags & GlyphFlag.ignorable) !== 0 && (flags & (GlyphFlag.combining | GlyphFlag.joiner)) !== 0;
}

/** A ZWNJ in front of a mark does not part the mark from its base. */
function precedesMark({ buffer }: ShapingRun, index: number): boolean {
  let next = index + 1;
  while (next < buffer.length && isPassedOver(buffer.flags[next])) next++;
  return next < buffer.length && (buffer.flags[next] & GlyphFlag.combining) !== 0;
}

function partOf(codePoint: number, flags: number): number {
  if (codePoint === BALUDA || codePoint === THREE_BALUDA) return Part.baluda;
  if (codePoint === DAGALGA) return Part.dagalga;
  return flags & GlyphFlag.nonJoiner ? Part.nonJoiner : Part.base;
}

function findSyllables(run: ShapingRun): void {
  const { codePoints, flags, syllables, length } = run.buffer;
  let syllable = 0;
  let reached: number = Part.closed;
  for (let i = 0; i < length; i++) {
    const part = partOf(codePoints[i], flags[i]);
    if (!isPassedOver(flags[i]) && !(part === Part.nonJoiner && precedesMark(run, i))) {
      if (part === Part.base || part < reached)
        syllable = (syllable | BASELESS) + 1 + (part === Part.base ? 0 : BASELESS);
      // MVS and the other format controls are syllables that take no marks.
      reached = flags[i] & GlyphFlag.ignorable ? Part.closed : part;
    }
    syllables[i] = syllable;
  }
}

/** A control that an early feature replaced is still skipped and hidden, unless a later one replaces it again. */
function forgetSubstitutions({ buffer }: ShapingRun): void {
  for (let i = 0; i < buffer.length; i++) buffer.flags[i] &= ~GlyphFlag.substituted;
}

function completeBaselessSyllables(run: ShapingRun): void {
  const { buffer } = run;
  for (let i = 0, previous = 0; i < buffer.length; i++) {
    const syllable = buffer.syllables[buffer.slot(i)];
    if (syllable & BASELESS && syllable !== previous && run.font.glyphFor(DOTTED_CIRCLE)) {
      run.insertBefore(i, DOTTED_CIRCLE);
      buffer.ids[i] = run.font.glyphFor(DOTTED_CIRCLE);
      buffer.links[i] = 0;
    }
    previous = syllable;
  }
  buffer.closeGap();
}

const STAGES: readonly Stage[] = [
  {
    name: 'composition and local forms',
    features: [
      ...features('locl ccmp nukt', { withinSyllable: true }),
      { tag: 'akhn', withinSyllable: true, seesJoiner: true },
    ],
    afterwards: forgetSubstitutions,
  },
  {
    name: 'syllable forms',
    features: features('rkrf abvf blwf half pstf vatu cjct', { withinSyllable: true, seesJoiner: true }),
    afterwards: completeBaselessSyllables,
  },
  { name: 'joining forms', features: (['isol', 'init', 'medi', 'fina'] as const).map(formFeature) },
  { name: 'contextual and typographic forms', features: features('abvs blws haln pres psts', { seesJoiner: true }) },
];

export const mongolianModel: ScriptModel = {
  normalization: { decompose: 'all', compose: (starter, mark) => (isMark(starter) ? 0 : compose(starter, mark)) },
  assignFeatures(run) {
    assignJoiningForms(run);
    findSyllables(run);
  },
  stages: () => STAGES,
  zeroMarks: 'before-positioning',
  usesKernTable: false,
  placesMarksWithoutGpos: false,
};
