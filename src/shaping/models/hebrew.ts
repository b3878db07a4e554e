import { mergeClusters } from '../../opentype/clusters.js';
import { compose, decompose } from '../../unicode/canonical.js';
import { MarkOrder } from '../character-classes.js';
import type { ShapingRun } from '../shaping-run.js';
import type { ScriptModel } from '../script-model.js';
import { defaultModel } from './default.js';

const FIRST_PRESENTATION_FORM = 0xfb1d;
const LAST_PRESENTATION_FORM = 0xfb4e;
const DAGESH = 0x5bc;
const SHIN_WITH_SHIN_DOT = 0xfb2a;
const SHIN_WITH_SIN_DOT = 0xfb2b;
/** How far the forms of shin with a dot and a dagesh lie from those with only the dot. */
const WITH_DAGESH = 2;

/** Unicode never composes these letters with their points, but a font that cannot position marks needs it. */
function composePresentationForm(letter: number, point: number, { plan }: ShapingRun): number {
  if (point < 0x5b0 || point > 0x5c7 || plan.applies('mark')) return 0;
  if (point === DAGESH && (letter === SHIN_WITH_SHIN_DOT || letter === SHIN_WITH_SIN_DOT)) return letter + WITH_DAGESH;
  for (let form = FIRST_PRESENTATION_FORM; form <= LAST_PRESENTATION_FORM; form++) {
    const parts = decompose(form);
    if (parts?.[0] === letter && parts[1] === point) return form;
  }
  return 0;
}

export function composeWithHebrewForms(starter: number, mark: number, run: ShapingRun): number {
  return compose(starter, mark) || composePresentationForm(starter, mark, run);
}

/** Where a letter has two vowels, as in "Jerusalem", a meteg or an accent below goes between them. */
function putAccentBetweenVowels({ buffer }: ShapingRun, start: number, end: number): void {
  const classes = buffer.combiningClasses;
  for (let i = start + 2; i < end; i++) {
    if (
      (classes[i - 2] === MarkOrder.patah || classes[i - 2] === MarkOrder.qamats) &&
      (classes[i - 1] === MarkOrder.sheva || classes[i - 1] === MarkOrder.hiriq) &&
      (classes[i] === MarkOrder.meteg || classes[i] === MarkOrder.below)
    ) {
      mergeClusters(buffer, i - 1, i + 1);
      buffer.moveBack(i, i - 1);
      return;
    }
  }
}

export const hebrewModel: ScriptModel = {
  ...defaultModel,
  normalization: {
    decompose: 'with-marks',
    reorderMarks: putAccentBetweenVowels,
    compose: composeWithHebrewForms,
  },
  // A font whose GPOS serves only other scripts would leave the points unplaced.
  positioningScript: 'hebr',
};
