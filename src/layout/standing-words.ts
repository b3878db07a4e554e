// A Mongolian word that stands in a horizontal line is a short column with a frame of its own.
import { STANDING_TOP, STANDING_WIDTH } from '../engine/measure.js';
import { Mode } from '../engine/run-format.js';
import type { Fragment } from './fragments.js';
import { LineFrame } from './line-frame.js';

export function isStanding({ runFormat }: Fragment): boolean {
  return runFormat.mode === Mode.standing;
}

export function columnOf({ position, runFormat }: Fragment): LineFrame {
  const half = (STANDING_WIDTH * runFormat.style.fontSize) / 2;
  return new LineFrame(true, position + half, half, half);
}

/** The y at which the word begins. */
export function columnTop({ runFormat: { style } }: Fragment, line: LineFrame): number {
  return line.y(0, style.baselineShift + STANDING_TOP * style.fontSize);
}

/** The y of a text offset, which is held to the fragment. */
export function columnPosition(fragment: Fragment, line: LineFrame, offset: number): number {
  const { items, item, from, start, end, runFormat } = fragment;
  const word = items.words[item];
  const inWord = Math.max(start, Math.min(end, offset)) - start + from - items.wordStarts[item];
  return columnTop(fragment, line) + word.penBefore(word.glyphAt(inWord)) * runFormat.scale;
}
