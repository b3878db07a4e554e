// Arabic and Syriac: modifier marks are reordered, letters take their joining forms one feature at a time, and `stch` stretches.
import { mergeClusters } from '../../opentype/clusters.js';
import { compose } from '../../unicode/canonical.js';
import { isModifierCombiningMark } from '../../unicode/properties.js';
import { MarkOrder } from '../character-classes.js';
import type { ShapingRun } from '../shaping-run.js';
import { features, type ScriptModel, type Stage } from '../script-model.js';
import { assignJoiningForms, formFeature } from './joining.js';
import { applyPresentationForms } from './presentation-forms.js';
import { noteStretchPieces, stretchMarks } from './stretch.js';

/** UTR #53: the modifier marks that lead the marks below, then those that lead the marks above, go next to the base. */
function moveModifierMarksFirst({ buffer }: ShapingRun, start: number, end: number): void {
  const classes = buffer.combiningClasses;
  // They get classes below those of all Arabic marks, which keeps the run sorted for composition and tells where they sit.
  const sides = [
    [MarkOrder.below, MarkOrder.meteg],
    [MarkOrder.above, MarkOrder.varika],
  ];
  let front = start;
  let index = start;
  for (const [side, newClass] of sides) {
    while (index < end && classes[index] < side) index++;
    for (; index < end && classes[index] === side && isModifierCombiningMark(buffer.codePoints[index]); index++) {
      classes[index] = newClass;
      mergeClusters(buffer, front, index + 1);
      buffer.moveBack(index, front++);
    }
  }
}

function joiningStages(fontHas: (tag: string) => boolean, afterRequiredLigatures?: (run: ShapingRun) => void): Stage[] {
  const seesJoiner = true;
  const contextual = features('calt', { seesJoiner });
  const typographic = features('liga clig mset', { seesJoiner });
  const requiredLigatures = features('rlig', { seesJoiner });
  // Fonts with `rclt` expect it to run with `calt`; those without expect `calt` to finish before the ligatures start.
  const later: Stage[] = fontHas('rclt')
    ? [{ name: 'contextual and typographic forms', features: [...contextual, ...typographic] }]
    : [
        { name: 'contextual forms', features: contextual },
        { name: 'typographic forms', features: typographic },
      ];
  return [
    { name: 'stretching', features: features('stch'), afterwards: noteStretchPieces },
    { name: 'composition and local forms', features: features('ccmp locl', { seesJoiner }) },
    ...(['isol', 'fina', 'fin2', 'fin3', 'medi', 'med2', 'init'] as const).map((tag) => ({
      name: `joining form ${tag}`,
      features: [{ ...formFeature(tag), seesJoiner }],
    })),
    ...(afterRequiredLigatures
      ? [{ name: 'required ligatures', features: requiredLigatures, afterwards: afterRequiredLigatures }, ...later]
      : [{ ...later[0], features: [...requiredLigatures, ...later[0].features] }, ...later.slice(1)]),
  ];
}

export const syriacModel: ScriptModel = {
  normalization: { decompose: 'with-marks', reorderMarks: moveModifierMarksFirst, compose },
  assignFeatures: assignJoiningForms,
  stages: (fontHas) => joiningStages(fontHas),
  zeroMarks: 'after-positioning',
  usesKernTable: true,
  placesMarksWithoutGpos: true,
  finish: stretchMarks,
};

export const arabicModel: ScriptModel = {
  ...syriacModel,
  stages: (fontHas) => joiningStages(fontHas, applyPresentationForms),
};
