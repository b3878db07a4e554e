// The joining state of each letter, which Mongolian, Arabic and Syriac share.
//
//   A letter that joins forward, then one that joins backward:  isolated → initial, final → medial; the second is final.
//   Syriac Alaph after a letter that does not join it:          fin3 after Dalath or Rish, else fin2.
//   Alaph that turns out not to end its word:                   final → med2, fin2 and fin3 → isolated.
//   Transparent characters are passed over, and an FVS takes the form of its letter.
import { isFreeVariationSelector } from '../../unicode/characters.js';
import { JoiningType, joiningTypeOf } from '../../unicode/properties.js';
import type { ShapingRun } from '../shaping-run.js';
import type { Feature } from '../script-model.js';

/** Each form has the name of its feature. */
export const JoiningForm = { none: 0, isol: 1, fina: 2, fin2: 3, fin3: 4, medi: 5, med2: 6, init: 7 } as const;

export function formFeature(tag: Exclude<keyof typeof JoiningForm, 'none'>): Feature {
  return { tag, mask: 1 << JoiningForm[tag] };
}

function joinsForward(type: number): boolean {
  return type === JoiningType.dual || type === JoiningType.causing || type === JoiningType.left;
}

function joinsBackward(type: number): boolean {
  return type !== JoiningType.none && type !== JoiningType.left;
}

function unjoinedForm(type: number, previousType: number): number {
  if (type === JoiningType.none) return JoiningForm.none;
  if (type !== JoiningType.alaph || previousType === JoiningType.none) return JoiningForm.isol;
  return previousType === JoiningType.dalathRish ? JoiningForm.fin3 : JoiningForm.fin2;
}

export function assignJoiningForms({ buffer }: ShapingRun): void {
  const { codePoints, roles: forms, masks, length } = buffer;
  let previous = 0;
  let previousType: number = JoiningType.none;
  for (let i = 0; i < length; i++) {
    const type = joiningTypeOf(codePoints[i]);
    forms[i] = JoiningForm.none;
    if (type === JoiningType.transparent) continue;
    if (joinsForward(previousType) && joinsBackward(type)) {
      forms[previous] = forms[previous] === JoiningForm.fina ? JoiningForm.medi : JoiningForm.init;
      forms[i] = JoiningForm.fina;
    } else {
      if (previousType === JoiningType.alaph && joinsBackward(type)) {
        forms[previous] = forms[previous] === JoiningForm.fina ? JoiningForm.med2 : JoiningForm.isol;
      }
      forms[i] = unjoinedForm(type, previousType);
    }
    previous = i;
    previousType = type;
  }
  for (let i = 0; i < length; i++) {
    if (i > 0 && isFreeVariationSelector(codePoints[i])) forms[i] = forms[i - 1];
    masks[i] |= 1 << forms[i];
  }
}
