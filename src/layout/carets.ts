// Text offsets to positions along a line, and back.
import { ItemFlag } from '../engine/items.js';
import { inVisualOrder } from '../unicode/bidi.js';
import { isRightToLeft, type Fragment, type LineSpan } from './fragments.js';
import { TOLERANCE } from './line-breaker.js';
import type { LineFrame } from './line-frame.js';
import { columnOf, columnPosition, isStanding } from './standing-words.js';
import type { Rectangle } from './types.js';

/** The distance from the start of a fragment's text to an offset in it. The characters of a ligature share its length. */
function distanceTo(fragment: Fragment, offset: number): number {
  const { items, item, from, to, start, end, advance } = fragment;
  if (offset <= start) return 0;
  if (offset >= end) return advance;
  if (fragment.flags & ItemFlag.atomic) return (advance * (offset - start)) / (end - start);
  const word = items.words[item];
  const wordStart = items.wordStarts[item];
  const local = offset - start + from;
  const next = word.glyphAt(local + 1 - wordStart);
  const clusterStart = next ? Math.max(from, wordStart + word.cluster(next - 1)) : from;
  const clusterEnd = next < word.length ? Math.min(to, wordStart + word.cluster(next)) : to;
  const before = clusterStart > from ? items.advanceBetween(item, from, clusterStart) : 0;
  return (
    before +
    ((items.advanceBetween(item, from, clusterEnd) - before) * (local - clusterStart)) / (clusterEnd - clusterStart)
  );
}

function positionOf(fragment: Fragment, offset: number): number {
  const distance = distanceTo(fragment, offset);
  return fragment.position + (isRightToLeft(fragment) ? fragment.advance - distance : distance);
}

export function caretRectangle(fragments: readonly Fragment[], frame: LineFrame, offset: number): Rectangle {
  const inText = fragments.filter(({ start, end }) => start < end);
  const fragment = inText.find(({ end }) => offset < end) ?? inText[inText.length - 1];
  if (isStanding(fragment)) return columnOf(fragment).rectangle(columnPosition(fragment, frame, offset), 0);
  return frame.rectangle(positionOf(fragment, offset), 0);
}

/** The stretches of a line that a range covers, from left to right. */
export function rangeRectangles(
  fragments: readonly Fragment[],
  frame: LineFrame,
  start: number,
  end: number,
): Rectangle[] {
  const spans: (LineSpan & { frame: LineFrame })[] = [];
  for (const fragment of inVisualOrder(fragments)) {
    if (Math.max(fragment.end, fragment.start + 1) <= start || fragment.start >= end) continue;
    if (isStanding(fragment)) {
      const position = columnPosition(fragment, frame, start);
      spans.push({ frame: columnOf(fragment), position, advance: columnPosition(fragment, frame, end) - position });
      continue;
    }
    const [a, b] = [positionOf(fragment, start), positionOf(fragment, end)];
    const last = spans[spans.length - 1];
    if (last?.frame === frame && Math.abs(last.position + last.advance - Math.min(a, b)) < TOLERANCE)
      last.advance += Math.abs(b - a);
    else spans.push({ frame, position: Math.min(a, b), advance: Math.abs(b - a) });
  }
  return spans.map((span) => span.frame.rectangle(span.position, span.advance));
}

/** The cluster boundary in the fragments for which `gapTo` is least. */
function nearestBoundary(
  fragments: readonly Fragment[],
  gapTo: (fragment: Fragment, offset: number) => number,
): number {
  let best = fragments[0].start;
  let bestGap = Infinity;
  for (const fragment of fragments) {
    const { items, from, start, end } = fragment;
    for (let offset = start; offset <= end; offset++) {
      const gap = items.clusterStarts[offset - start + from] ? Math.abs(gapTo(fragment, offset)) : Infinity;
      if (gap < bestGap) [best, bestGap] = [offset, gap];
    }
  }
  return best;
}

/** `continues` says that the text goes on in another line, where a caret after this line's last space would appear. */
export function offsetAtPoint(
  fragments: readonly Fragment[],
  frame: LineFrame,
  x: number,
  y: number,
  continues: boolean,
): number {
  const standing = fragments.filter((fragment) => {
    const column = isStanding(fragment) && columnOf(fragment);
    return column && Math.abs(x - column.baseline) < column.over - TOLERANCE;
  });
  if (standing.length)
    return nearestBoundary(standing, (fragment, offset) => columnPosition(fragment, frame, offset) - y);

  const position = frame.vertical ? y : x;
  const last = fragments[fragments.length - 1];
  const skipsLast = last.flags & ItemFlag.endsLine || (continues && last.trailing);
  const gapTo = (fragment: Fragment): number =>
    Math.max(fragment.position - position, position - fragment.position - fragment.advance);
  let nearest: Fragment | undefined;
  for (const fragment of fragments) {
    if (fragment.start === fragment.end || (skipsLast && fragment === last)) continue;
    if (!nearest || gapTo(fragment) < gapTo(nearest)) nearest = fragment;
  }
  return nearest
    ? nearestBoundary([nearest], (fragment, offset) => positionOf(fragment, offset) - position)
    : last.start;
}
