// GPOS types 4, 5 and 6: a mark's anchor goes on an anchor of a base, a ligature's component, or another mark.
import type { GlyphBuffer } from '../glyph-buffer.js';
import { GlyphFlag, isInvisible } from '../glyph-flags.js';
import { componentOf, ligatureOf } from '../ligature-link.js';
import { covering, LookupFlag, type SubtableReader } from '../lookup.js';
import type { LookupPass } from '../lookup-pass.js';
import { NO_MATCH } from '../matcher.js';
import { Attachment, type GlyphPositions } from '../glyph-positions.js';
import { NOWHERE, type TableReader } from '../table-reader.js';
import { spendWork } from '../work-meter.js';
import { anchorDistance, X_AXIS, Y_AXIS } from './values.js';

/** The index in the buffer of the glyph to attach to. `covers` tells whether the subtable has anchors for a glyph. */
type TargetFinder = (pass: LookupPass, covers: (index: number) => boolean) => number;

/** The matrix of anchors for a target, and the row to use. */
type RowFinder = (
  table: TableReader,
  targets: number,
  coverageIndex: number,
  markLink: number,
  targetLink: number,
) => [number, number];

const ownRow: RowFinder = (_, targets, coverageIndex) => [targets, coverageIndex];

/** A mark that was inside the ligature goes on its own component, and any other on the last. */
const componentRow: RowFinder = (table, targets, coverageIndex, markLink, targetLink) => {
  const matrix = table.followEntry(targets, 0, coverageIndex);
  const count = table.u16(matrix);
  const wasInside = ligatureOf(targetLink) !== 0 && ligatureOf(markLink) === ligatureOf(targetLink);
  return [matrix, Math.min(count, (wasInside && componentOf(markLink)) || count) - 1];
};

export const readMarkToBase = markAttachment(baseFinder(followsEarlierPiece), ownRow);
export const readMarkToLigature = markAttachment(baseFinder(isLaterPiece), componentRow);
export const readMarkToMark = markAttachment(findEarlierMark, ownRow);

function markAttachment(findTarget: TargetFinder, findRow: RowFinder): SubtableReader {
  return (table, start) => {
    if (table.u16(start) !== 1) return undefined;
    const targetCoverage = table.follow(start, 4);
    const classCount = table.u16(start + 6);
    const marks = table.follow(start, 8);
    return covering(table, start, (markIndex) => {
      const markClass = table.u16(marks + 2 + 4 * markIndex);
      const markAnchor = table.follow(marks, 4 + 4 * markIndex);
      if (markIndex >= table.u16(marks) || markClass >= classCount) return undefined;
      return (pass) => {
        const { buffer, positions, cursor } = pass;
        const indexOf = (index: number): number => table.coverageIndex(targetCoverage, buffer.ids[index]);
        const target = findTarget(pass, (index) => indexOf(index) >= 0);
        const coverageIndex = target === NO_MATCH ? -1 : indexOf(target);
        if (coverageIndex < 0) return false;
        const [matrix, row] = findRow(
          table,
          table.follow(start, 10),
          coverageIndex,
          buffer.links[cursor],
          buffer.links[target],
        );
        const anchor =
          row >= 0 && row < table.u16(matrix) ? table.follow(matrix, 2 + 2 * (row * classCount + markClass)) : NOWHERE;
        if (anchor === NOWHERE) return false;
        const across = pass.isVertical ? positions.xOffsets : positions.yOffsets;
        const height = offsetAcross(positions, across, target, buffer.length);
        positions.xOffsets[cursor] = anchorDistance(pass, table, markAnchor, anchor, X_AXIS);
        positions.yOffsets[cursor] = anchorDistance(pass, table, markAnchor, anchor, Y_AXIS);
        if (target === 0) pass.matcher.usedEdge = true;
        positions.attach(pass.cursor++, target, Attachment.mark);
        across[cursor] += height;
        return true;
      };
    });
  };
}

/** How far a glyph lies off the baseline so far. A mark keeps that height even if a later lookup moves its base. */
function offsetAcross(
  { attachments, parents }: GlyphPositions,
  across: Int32Array,
  glyph: number,
  maxSteps: number,
): number {
  let offset = across[glyph];
  for (let link = glyph, steps = 0; attachments[link] === Attachment.cursive && steps < maxSteps; steps++) {
    link = parents[link];
    offset += across[link];
    spendWork(1);
  }
  return offset;
}

/**
 * Where one glyph was split into several, marks go to the first piece: those that `yields` names are passed over unless they
 * have anchors. Each search goes on from the last, so that many marks on one base take linear time.
 */
function baseFinder(yields: (buffer: GlyphBuffer, index: number) => boolean): TargetFinder {
  return ({ buffer, baseSearch, cursor, matcher }, covers) => {
    if (baseSearch.from > cursor) {
      baseSearch.from = 0;
      baseSearch.found = NO_MATCH;
    }
    let index = cursor - 1;
    for (; index >= baseSearch.from; index--) {
      const flags = buffer.flags[index];
      const isSkipped = flags & GlyphFlag.mark || (isInvisible(flags) && !(flags & matcher.inputBlockers));
      if (!isSkipped && buffer.masks[index] & matcher.mask && (!yields(buffer, index) || covers(index))) break;
    }
    spendWork(cursor - index);
    if (index >= baseSearch.from) baseSearch.found = index;
    baseSearch.from = cursor;
    if (baseSearch.found === NO_MATCH) matcher.ranOffStart = true;
    return baseSearch.found;
  };
}

function isLaterPiece({ flags, links }: GlyphBuffer, index: number): boolean {
  return (flags[index] & GlyphFlag.multiplied) !== 0 && componentOf(links[index]) > 0;
}

function followsEarlierPiece(buffer: GlyphBuffer, index: number): boolean {
  const { flags, links } = buffer;
  return (
    index > 0 &&
    isLaterPiece(buffer, index) &&
    (flags[index - 1] & (GlyphFlag.multiplied | GlyphFlag.mark)) === GlyphFlag.multiplied &&
    ligatureOf(links[index]) === ligatureOf(links[index - 1]) &&
    componentOf(links[index]) === componentOf(links[index - 1]) + 1
  );
}

function findEarlierMark({ buffer, matcher, cursor }: LookupPass): number {
  const { lookupFlags } = matcher;
  matcher.lookupFlags &= ~LookupFlag.ignoredClasses;
  const earlier = matcher.neighbour(cursor, -1);
  matcher.lookupFlags = lookupFlags;
  if (earlier === NO_MATCH || !(buffer.flags[earlier] & GlyphFlag.mark)) return NO_MATCH;
  return shareBase(buffer.links[cursor], buffer.links[earlier]) ? earlier : NO_MATCH;
}

/** Two marks stack if they are on one base or one component, or if either is a ligature itself. */
function shareBase(first: number, second: number): boolean {
  if (ligatureOf(first) === ligatureOf(second))
    return ligatureOf(first) === 0 || componentOf(first) === componentOf(second);
  return [first, second].some((link) => ligatureOf(link) !== 0 && componentOf(link) === 0);
}
