// Text offsets to positions along a line, and back.
import { ItemFlag } from '../engine/items.js';
import { inVisualOrder } from '../unicode/bidi.js';
import { isRightToLeft, type Fragment, type LineSpan } from './fragments.js';
import { TOLERANCE } from './line-breaker.js';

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
  return before + ((items.advanceBetween(item, from, clusterEnd) - before) * (local - clusterStart)) / (clusterEnd - clusterStart);
}

function positionOf(fragment: Fragment, offset: number): number {
  const distance = distanceTo(fragment, offset);
  return fragment.position + (isRightToLeft(fragment) ? fragment.advance - distance : distance);
}

export function caretPosition(fragments: readonly Fragment[], offset: number): number {
  const inText = fragments.filter(({ start, end }) => start < end);
  return positionOf(inText.find(({ end }) => offset < end) ?? inText[inText.length - 1], offset);
}

/** The stretches of a line that a range covers, from left to right. */
export function spansOfRange(fragments: readonly Fragment[], start: number, end: number): LineSpan[] {
  const spans: LineSpan[] = [];
  for (const fragment of inVisualOrder(fragments)) {
    if (Math.max(fragment.end, fragment.start + 1) <= start || fragment.start >= end) continue;
    const [a, b] = [positionOf(fragment, start), positionOf(fragment, end)];
    const last = spans[spans.length - 1];
    if (last && Math.abs(last.position + last.advance - Math.min(a, b)) < TOLERANCE) last.advance += Math.abs(b - a);
    else spans.push({ position: Math.min(a, b), advance: Math.abs(b - a) });
  }
  return spans;
}

/** `continues` says that the text goes on in another line, where a caret after this line's last space would appear. */
export function offsetAtPosition(fragments: readonly Fragment[], position: number, continues: boolean): number {
  const last = fragments[fragments.length - 1];
  const skipsLast = last.flags & ItemFlag.endsLine || (continues && last.trailing);
  const gapTo = (fragment: Fragment): number => Math.max(fragment.position - position, position - fragment.position - fragment.advance);
  let nearest: Fragment | undefined;
  for (const fragment of fragments) {
    if (fragment.start === fragment.end || (skipsLast && fragment === last)) continue;
    if (!nearest || gapTo(fragment) < gapTo(nearest)) nearest = fragment;
  }
  if (!nearest) return last.start;
  const { items, from, start, end } = nearest;
  let best = start;
  let bestGap = Infinity;
  for (let offset = start; offset <= end; offset++) {
    if (!items.clusterStarts[offset - start + from]) continue;
    const gap = Math.abs(positionOf(nearest, offset) - position);
    if (gap < bestGap) [best, bestGap] = [offset, gap];
  }
  return best;
}
