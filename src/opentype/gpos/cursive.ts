import { covering, LookupFlag, type SubtableReader } from '../lookup.js';
import type { LookupPass } from '../lookup-pass.js';
import { NO_MATCH } from '../matcher.js';
import { Attachment, type GlyphPositions } from '../glyph-positions.js';
import { NOWHERE } from '../table-reader.js';
import { spendWork } from '../work-meter.js';
import { anchorCoordinate, anchorDistance, X_AXIS, Y_AXIS } from './values.js';

const ENTRY = 0;
const EXIT = 2;

/** GPOS type 3: puts a glyph's entry point on the exit point of the glyph before it. */
export const readCursive: SubtableReader = (table, start) => {
  if (table.u16(start) !== 1) return undefined;
  const anchorOf = (index: number, which: number): number =>
    index >= 0 && index < table.u16(start + 4) ? table.follow(start, 6 + 4 * index + which) : NOWHERE;

  return covering(table, start, (index) => {
    const entry = anchorOf(index, ENTRY);
    if (entry === NOWHERE) return undefined;
    return (pass) => {
      const { cursor, isVertical } = pass;
      const previous = pass.matcher.neighbour(cursor, -1);
      if (previous === NO_MATCH) return false;
      const exit = anchorOf(table.coverageIndex(table.follow(start, 2), pass.glyphAt(previous)), EXIT);
      if (exit === NOWHERE) return false;
      const [along, across] = isVertical ? [Y_AXIS, X_AXIS] : [X_AXIS, Y_AXIS];
      const exitAlong = Math.round(anchorCoordinate(pass, table, exit, along));
      const entryAlong = Math.round(anchorCoordinate(pass, table, entry, along));
      if (pass.isRightToLeft) closeUp(pass, cursor, entryAlong, previous, exitAlong);
      else closeUp(pass, previous, exitAlong, cursor, entryAlong);
      const rise = anchorDistance(pass, table, entry, exit, across);
      // The flag says that the last glyph of a chain stays on the baseline, and not the first.
      if (pass.matcher.lookupFlags & LookupFlag.rightToLeft) hang(pass, previous, cursor, -rise);
      else hang(pass, cursor, previous, rise);
      pass.cursor++;
      return true;
    };
  });
};

/** Ends the advance of the glyph that is drawn first at its anchor, and starts the other at its own. */
function closeUp(
  { positions, isVertical }: LookupPass,
  first: number,
  firstAnchor: number,
  second: number,
  secondAnchor: number,
): void {
  const advances = isVertical ? positions.yAdvances : positions.xAdvances;
  const offsets = isVertical ? positions.yOffsets : positions.xOffsets;
  advances[first] = firstAnchor + offsets[first];
  advances[second] -= secondAnchor + offsets[second];
  offsets[second] = -secondAnchor;
}

function hang({ positions, isVertical }: LookupPass, child: number, parent: number, offset: number): void {
  const offsets = isVertical ? positions.xOffsets : positions.yOffsets;
  turnChainAround(positions, offsets, child, parent);
  positions.attach(child, parent, Attachment.cursive);
  offsets[child] = offset;
  if (positions.attachments[parent] && positions.parents[parent] === child) {
    positions.attachments[parent] = Attachment.none;
    offsets[parent] = 0;
  }
}

/** A glyph that already hangs from a chain takes that chain along to its new parent. */
function turnChainAround(positions: GlyphPositions, offsets: Int32Array, child: number, newParent: number): void {
  const chain = [child];
  for (let glyph = child; positions.attachments[glyph] === Attachment.cursive;) {
    positions.attachments[glyph] = Attachment.none;
    glyph = positions.parents[glyph];
    if (glyph === newParent) break;
    chain.push(glyph);
  }
  spendWork(chain.length);
  for (let i = chain.length - 1; i > 0; i--) {
    offsets[chain[i]] = -offsets[chain[i - 1]];
    positions.attach(chain[i], chain[i - 1], Attachment.cursive);
  }
}
