// `stch` splits a mark such as the Syriac abbreviation mark into fixed and repeating pieces, which then span its word.
import { GlyphFlag, isInvisible } from '../../opentype/glyph-flags.js';
import { componentOf } from '../../opentype/ligature-link.js';
import { Category, categoryOf } from '../../unicode/properties.js';
import type { ShapingRun } from '../shaping-run.js';

/** Roles, after those of the joining forms. */
const FIXED = 8;
const REPEATING = 9;

const WORD_CATEGORIES: readonly number[] = [
  Category.unassigned,
  Category.privateUse,
  Category.otherLetter,
  Category.digit,
  Category.otherNumber,
  Category.symbol,
  Category.nonspacingMark,
  Category.spacingMark,
  Category.enclosingMark,
];

export function noteStretchPieces({ buffer, plan }: ShapingRun): void {
  for (let i = 0; i < buffer.length; i++) {
    if (buffer.flags[i] & GlyphFlag.multiplied && plan.applies('stch'))
      buffer.roles[i] = componentOf(buffer.links[i]) % 2 ? REPEATING : FIXED;
  }
}

/** The x offsets of each copy of each piece. The pieces run from `first` in the text's direction, and their word follows. */
function tile({ buffer, positions, font }: ShapingRun, first: number, step: number): Map<number, number[]> {
  const isPiece = (i: number): boolean => i >= 0 && i < buffer.length && buffer.roles[i] >= FIXED;
  const widthOf = (pieces: number[]): number => pieces.reduce((sum, i) => sum + font.advanceWidth(buffer.ids[i]), 0);
  const pieces: number[] = [];
  let index = first;
  for (; isPiece(index); index += step) pieces.push(index);
  const repeating = pieces.filter((i) => buffer.roles[i] === REPEATING);
  const repeatWidth = widthOf(repeating);

  let room = repeatWidth - widthOf(pieces);
  for (; index >= 0 && index < buffer.length && !isPiece(index); index += step) {
    if (!isInvisible(buffer.flags[index]) && !WORD_CATEGORIES.includes(categoryOf(buffer.codePoints[index]))) break;
    room += positions.xAdvances[index];
  }

  // The copies overlap to fit the room exactly, rather than leave a gap.
  const copies = repeatWidth > 0 ? Math.max(1, Math.ceil(room / repeatWidth)) : 1;
  const excess = copies > 1 ? copies * repeatWidth - room : 0;
  const overlap = excess && Math.trunc(excess / ((copies - 1) * repeating.length));
  let pen = excess ? 0 : Math.trunc(room / 2);
  return new Map(
    pieces.map((piece) => {
      const width = widthOf([piece]);
      const offsets = Array.from({ length: buffer.roles[piece] === REPEATING ? copies : 1 }, (_, copy) => {
        const before = pen;
        pen += step * (copy > 0 ? width - overlap : width);
        return step < 0 ? pen : before;
      });
      return [piece, step < 0 ? offsets.reverse() : offsets];
    }),
  );
}

export function stretchMarks(run: ShapingRun): void {
  const { buffer, positions } = run;
  const { length } = buffer;
  const step = run.pass.isRightToLeft ? -1 : 1;
  const offsetsByPiece = new Map<number, number[]>();
  for (let i = step < 0 ? length - 1 : 0; i >= 0 && i < length; i += step) {
    if (buffer.roles[i] >= FIXED && !offsetsByPiece.has(i))
      tile(run, i, step).forEach((offsets, piece) => offsetsByPiece.set(piece, offsets));
  }
  if (offsetsByPiece.size === 0) return;

  const old = positions.detach();
  for (let from = 0, to = 0; from < length; from++) {
    const offsets = offsetsByPiece.get(from);
    for (let copy = 0; copy < (offsets?.length ?? 1); copy++, to++) {
      if (copy > 0) buffer.duplicate(to - 1);
      positions.reserve(to + 1);
      positions.set(
        to,
        offsets ? 0 : old.xAdvances[from],
        old.yAdvances[from],
        offsets?.[copy] ?? old.xOffsets[from],
        old.yOffsets[from],
      );
    }
  }
  buffer.closeGap();
}
