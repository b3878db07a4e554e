/** The backgrounds and borders of the blocks in a text. */
import type { Line, Rectangle, TextView } from '../../src/layout/types.js';
import type { ContentElement } from '../content/read-content.js';
import { isVertical } from '../geometry.js';

export interface PlacedFrame extends Rectangle {
  color: string;
  /** CSS declarations. */
  border?: string;
}

/** The frames of the blocks that hold any of some lines. A block that goes on past those lines is cut there. */
export function placeFrames(
  view: TextView,
  lines: readonly Line[],
  elements: readonly ContentElement[],
): PlacedFrame[] {
  const length = isVertical(view) ? view.height : view.width;
  return elements.flatMap(({ start, end, frame }) => {
    const own = frame ? lines.filter((line) => line.end > start && line.start < end) : [];
    if (!frame || own.length === 0) return [];
    const { color, border, blockStart, blockEnd, inlineStart, inlineEnd } = frame;
    const last = own[own.length - 1];
    const from = own[0].blockStart - blockStart;
    const across = last.blockStart + last.blockSize + blockEnd - from;
    const along = length - inlineStart - inlineEnd;
    if (!isVertical(view)) return { x: inlineStart, y: from, width: along, height: across, color, border };
    const x = view.writingMode === 'vertical-lr' ? from : view.width - from - across;
    return { x, y: inlineStart, width: across, height: along, color, border };
  });
}
