/** Puts the lines of our layout where the browser has put the same lines of the author's nodes. */
import type { Line, LineSegment, TextLayout, TextRange } from '../../../src/layout/types.js';
import { remember } from '../../../src/remember.js';
import { drawText } from '../../../src/render/canvas.js';
import { firstIndexWhere } from '../../../src/search.js';
import { styleOf } from '../../platform/dom.js';
import { axesOf, grow, intersection, moved, union, type LocalSpace, type Point } from '../../platform/geometry.js';
import { ascentShareOf } from '../../platform/probe.js';
import { oncePerFrame } from '../../platform/scheduler.js';
import type { Content } from '../../source/read-content.js';
import type { Drawing } from './tile-painter.js';

/** How far, in px, the browser's text may lie from ours. */
const TOLERANCE = 1.5;

/** A line, or a part of one, and where the layout's top left must lie to put it on the browser's text. */
type Placement = TextRange & { line: Line; origin: Point };

const ascentSharesOf = oncePerFrame<Document, Map<string, number>>(() => new Map());

const agree = ([first, ...others]: readonly Point[]): boolean =>
  others.every(({ x, y }) => Math.max(Math.abs(x - first.x), Math.abs(y - first.y)) <= TOLERANCE);

/** The ranges are in order, and do not overlap. */
const covers = (ranges: readonly TextRange[], offset: number): boolean =>
  ranges[firstIndexWhere(ranges, ({ end }) => end > offset)]?.start <= offset;

/**
 * Browsers differ from us in the room that they give ruby, so lines may move, and in the width of some spaces, so words
 * may move along their line. Undefined if the browser's text differs in any other way.
 */
export function findPlacements(layout: TextLayout, content: Content, space: LocalSpace): Placement[] | undefined {
  const { root, text, offsets, readings } = content;
  const { vertical, along, across, length, thickness } = axesOf(layout);
  const baselineShareIn = (element: Element): number => {
    const document = element.ownerDocument;
    const { fontFamily } = styleOf(element);
    return remember(ascentSharesOf(document), fontFamily, () => ascentShareOf(document, fontFamily));
  };
  /** Where the layout's top left must lie for each end of a word. */
  const originsOf = (line: Line, word: LineSegment): Point[] => {
    const range = offsets.rangeToMeasure(word);
    const found = space.boundsOf(range);
    const share = vertical ? 0.5 : baselineShareIn(range.startContainer.parentElement ?? root);
    const origin = { x: 0, y: 0, [along]: found[along] - word[along] };
    origin[across] = found[across] + found[thickness] * share - line.baseline;
    return [origin, { ...origin, [along]: origin[along] + found[length] - word[length] }];
  };
  if (space.isTurned) return undefined;
  const placements: Placement[] = [];
  for (const line of layout.lines) {
    const inked = line.segments.filter(({ start, end }) => /\S/.test(text.slice(start, end)));
    // A base may be spread under its reading, so a line is placed by the words outside ruby.
    const words = inked.filter(({ start }) => !covers(readings, start));
    if (inked.length === 0) continue;
    if (words.length === 0) return undefined;
    const ends = [...new Set([words[0], words[words.length - 1]])].flatMap((word) => originsOf(line, word));
    if (agree(ends)) {
      placements.push({ line, start: line.start, end: line.end, origin: ends[0] });
      continue;
    }
    if (words.length < inked.length) return undefined;
    for (const word of words) {
      const [origin, other] = originsOf(line, word);
      if (!agree([origin, other]) || Math.abs(origin[across] - ends[0][across]) > TOLERANCE) return undefined;
      placements.push({ line, start: word.start, end: word.end, origin });
    }
  }
  return placements;
}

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
