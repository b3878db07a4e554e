import { ShapedTextError } from '../errors.js';

let remaining = 0;

/** Shaping is synchronous, so one meter serves every run. */
export function allowWork(steps: number): void {
  remaining = steps;
}

export function spendWork(steps: number): void {
  if ((remaining -= steps) < 0) {
    throw new ShapedTextError(
      'too-much-work',
      "The font's rules take too many steps on this text; the font may be damaged.",
    );
  }
}
