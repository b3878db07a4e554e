/** Finds where the browser, in laying out the author's nodes, has put each line of our layout. */
import type { Line, LineSegment, TextLayout } from '../../../src/layout/types.js';
import { remember } from '../../../src/remember.js';
import { covers, type Placement } from '../../../src/render/placed-lines.js';
import { styleOf } from '../../platform/dom.js';
import { axesOf, type LocalSpace, type Point } from '../../platform/geometry.js';
import { ascentShareOf } from '../../platform/probe.js';
import { oncePerFrame } from '../../platform/scheduler.js';
import type { Content } from '../../source/read-content.js';

/** How far, in px, the browser's text may lie from ours. */
const TOLERANCE = 1.5;

const ascentSharesOf = oncePerFrame<Document, Map<string, number>>(() => new Map());

const agree = ([first, ...others]: readonly Point[]): boolean =>
  others.every(({ x, y }) => Math.max(Math.abs(x - first.x), Math.abs(y - first.y)) <= TOLERANCE);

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
