// A font that lacks one of Unicode's spaces lends its ordinary space, with the right width.
import type { Font } from '../../font/font.js';
import { GlyphFlag } from '../../opentype/glyph-flags.js';
import { NNBSP, NO_BREAK_SPACE } from '../../unicode/characters.js';
import type { ShapingRun } from '../shaping-run.js';

const FIGURE_SPACE = 0x2007;
const PUNCTUATION_SPACE = 0x2008;
const MATHEMATICAL_SPACE = 0x205f;
const SPACES_PER_EM = new Map([
  [0x2000, 2],
  [0x2001, 1],
  [0x2002, 2],
  [0x2003, 1],
  [0x2004, 3],
  [0x2005, 4],
  [0x2006, 6],
  [0x2009, 5],
  [0x200a, 16],
  [0x3000, 1],
]);

export function isFixedWidthSpace(codePoint: number): boolean {
  return (
    SPACES_PER_EM.has(codePoint) ||
    [NO_BREAK_SPACE, NNBSP, FIGURE_SPACE, PUNCTUATION_SPACE, MATHEMATICAL_SPACE].includes(codePoint)
  );
}

function sizeOf(space: number, font: Font, ordinarySize: number, isVertical: boolean): number {
  const perEm = SPACES_PER_EM.get(space);
  if (perEm) return Math.floor((font.unitsPerEm + (perEm >> 1)) / perEm);
  if (space === MATHEMATICAL_SPACE) return Math.floor((font.unitsPerEm * 4) / 18);
  if (space === NNBSP) return Math.trunc(ordinarySize / 2);
  const models = space === FIGURE_SPACE ? '0123456789' : space === PUNCTUATION_SPACE ? '.,' : '';
  const glyph = Array.from(models, (character) => font.glyphFor(character.charCodeAt(0))).find(Boolean);
  if (!glyph) return ordinarySize;
  return isVertical ? font.advanceHeight(glyph) : font.advanceWidth(glyph);
}

export function sizeBorrowedSpaces({ buffer, positions, font, pass }: ShapingRun): void {
  for (let i = 0; i < buffer.length; i++) {
    if ((buffer.flags[i] & (GlyphFlag.borrowedSpace | GlyphFlag.ligated)) !== GlyphFlag.borrowedSpace) continue;
    if (pass.isVertical) positions.yAdvances[i] = -sizeOf(buffer.codePoints[i], font, -positions.yAdvances[i], true);
    else positions.xAdvances[i] = sizeOf(buffer.codePoints[i], font, positions.xAdvances[i], false);
  }
}
