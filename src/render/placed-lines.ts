// A layout whose lines, or words, are each drawn at a place of their own.
import { grow, intersection, moved, union, type Point } from '../layout/rectangles.js';
import type { Line, TextLayout, TextRange } from '../layout/types.js';
import { firstIndexWhere } from '../search.js';
import { drawText } from './canvas.js';
import type { Drawing } from './tiles.js';

/** A line, or a part of one, and where the layout's top left must lie to put it in its place. */
export type Placement = TextRange & { line: Line; origin: Point };

/** The ranges are in order, and do not overlap. */
export const covers = (ranges: readonly TextRange[], offset: number): boolean =>
  ranges[firstIndexWhere(ranges, ({ end }) => end > offset)]?.start <= offset;

/** It has no decorations, and none of the text in the ranges that are `leftOut`. */
export function drawingOf(layout: TextLayout, placements: Placement[], leftOut: TextRange[], color?: string): Drawing {
  const viewOf = ({ line, start, end }: Placement): TextLayout => {
    const isOurs = (offset: number): boolean => offset >= start && offset < end && !covers(leftOut, offset);
    const glyphs = [...line.glyphs, ...line.rubyGlyphs].filter(({ cluster }) => isOurs(cluster));
    const hostTexts = line.hostTexts.filter((text) => isOurs(text.start));
    const part: Partial<Line> = { glyphs, hostTexts, rubyGlyphs: [], decorations: [], backgrounds: [] };
    return Object.create(layout, { lines: { value: [part] } });
  };
  const draw: Drawing['draw'] = (context, area) => {
    for (const placement of placements) {
      const { line, origin } = placement;
      if (!intersection(moved(grow(line.rectangle, line.blockSize), origin.x, origin.y), area)) continue;
      context.save();
      context.translate(origin.x, origin.y);
      drawText(context, viewOf(placement), { color });
      context.restore();
    }
  };
  const { inkBounds } = layout;
  const bounds = union(placements.map(({ origin }) => moved(inkBounds, origin.x, origin.y))) ?? inkBounds;
  return { draw, bounds: grow(bounds, 1) };
}
