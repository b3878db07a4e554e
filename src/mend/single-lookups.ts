// The subtables of the two kinds of lookup that mending adds. Both act on one glyph, and are of type 1.
import { remember } from '../remember.js';
import { pack } from './add-lookups.js';

/** In font units. A positive `yAdvance` lengthens a column. */
export interface Adjustment {
  x?: number;
  y?: number;
  yAdvance?: number;
}

const X_Y_AND_Y_ADVANCE = 0x1 | 0x2 | 0x8;

/** In format 2, as ranges: a font's jamo forms lie together. */
function packCoverage(glyphs: readonly number[]): number[] {
  const ranges: number[][] = [];
  glyphs.forEach((glyph, index) => {
    if (glyphs[index - 1] === glyph - 1) ranges[ranges.length - 1][1] = glyph;
    else ranges.push([glyph, glyph, index]);
  });
  return [2, ranges.length, ...ranges.flat()];
}

/** One subtable for each distinct adjustment. */
export function packAdjustments(adjustments: ReadonlyMap<number, Adjustment>): number[][] {
  const groups = new Map<string, number[]>();
  for (const [glyph, { x = 0, y = 0, yAdvance = 0 }] of [...adjustments].sort(([a], [b]) => a - b))
    remember(groups, [x, y, yAdvance].map(Math.round).join(), () => []).push(glyph);
  return Array.from(groups, ([values, glyphs]) =>
    pack([1, packCoverage(glyphs), X_Y_AND_Y_ADVANCE, ...values.split(',').map(Number)]),
  );
}

export function packSubstitutions(substitutes: ReadonlyMap<number, number>): number[][] {
  return Array.from(substitutes, ([glyph, substitute]) => pack([2, packCoverage([glyph]), 1, substitute]));
}
