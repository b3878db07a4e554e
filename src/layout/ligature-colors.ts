// Gives each character of a ligature its own colour. Mongolian fonts join most round letters with the vowel after them.
import { isRightToLeft, type Fragment } from './fragments.js';
import type { LineFrame } from './line-frame.js';
import type { PlacedGlyph } from './types.js';

/** How far a part reaches on its open sides, in ems. */
const REACH = 8;
/** In px. Parts that only touched would leave a pale seam. */
const OVERLAP = 0.5;

/** A ligature with more glyphs or colours than this is a pile of marks, and keeps one colour. */
const MOST_PIECES = 16;

/** Makes the ligature that was placed last take a fragment's colour, from where that fragment starts. */
export function continueLigature(placed: readonly PlacedGlyph[], fragment: Fragment, frame: LineFrame): void {
  const last = placed[placed.length - 1];
  const { color } = fragment.runFormat.style;
  const recent = placed.slice(-MOST_PIECES);
  const backwards = isRightToLeft(fragment);
  // The glyphs of a right-to-left fragment are listed from its end.
  const cluster = backwards ? Math.max(...recent.map((glyph) => glyph.cluster)) : last?.cluster;
  const edge = backwards ? fragment.position + fragment.advance : fragment.position;
  const [position, size] = frame.vertical ? (['y', 'height'] as const) : (['x', 'width'] as const);
  for (const glyph of recent.filter((candidate) => candidate.cluster === cluster)) {
    const reach = REACH * glyph.fontSize;
    const parts = glyph.colorParts ?? [
      { ...frame.rectangle(edge - reach, 2 * reach, -reach, reach), color: glyph.color },
    ];
    const open = parts[parts.length - 1];
    if (open.color === color || parts.length >= MOST_PIECES) continue;
    const [from, to] = [open[position], open[position] + open[size]];
    const head = backwards
      ? { [position]: edge - OVERLAP, [size]: to - edge + OVERLAP }
      : { [size]: edge + OVERLAP - from };
    const tail = backwards ? { [size]: edge - from } : { [position]: edge, [size]: to - edge };
    glyph.colorParts = [...parts.slice(0, -1), { ...open, ...head }, { ...open, ...tail, color }];
  }
}
