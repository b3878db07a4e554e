import { Category, categoryOf } from '../unicode/properties.js';
import type { ShapingRun } from './shaping-run.js';
import { Mask } from './script-model.js';

const FRACTION_SLASH = 0x2044;

/** Digits on both sides of U+2044 become a numerator and a denominator. */
export function markFractions({ buffer, plan, pass }: ShapingRun): void {
  const { codePoints, masks, length } = buffer;
  const isDigit = (index: number): boolean =>
    index >= 0 && index < length && categoryOf(codePoints[index]) === Category.digit;
  for (let slash = 1; slash < length; slash++) {
    if (codePoints[slash] !== FRACTION_SLASH || !isDigit(slash - 1) || !isDigit(slash + 1)) continue;
    if (!plan.applies('frac') && !(plan.applies('numr') && plan.applies('dnom'))) return;
    const [before, after] = pass.isRightToLeft
      ? [Mask.denominator, Mask.numerator]
      : [Mask.numerator, Mask.denominator];
    masks[slash] |= Mask.fraction;
    for (let i = slash - 1; isDigit(i); i--) masks[i] |= Mask.fraction | before;
    for (let i = slash + 1; isDigit(i); i++) masks[i] |= Mask.fraction | after;
  }
}
