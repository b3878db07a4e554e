// What all layout needs of the bidirectional algorithm (UAX #9). The embedding levels come from bidi-levels.ts,
// which may be loaded later.
import { notPrepared } from '../errors.js';
import type { embeddingLevelsOf } from './bidi-levels.js';

/** The blocks set aside for right-to-left scripts, and the controls that open an embedding or mark a direction. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2068\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;

/** False if every character of a left-to-right paragraph is sure to stay in its order. */
export function mayReorder(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

let resolver: typeof embeddingLevelsOf | undefined;

export function resolveLevelsWith(levelsOf: typeof embeddingLevelsOf): void {
  resolver = levelsOf;
}

export function canResolveLevels(): boolean {
  return resolver !== undefined;
}

export const resolveLevels: typeof embeddingLevelsOf = (text, direction) =>
  (resolver ?? notPrepared())(text, direction);

/** Rule L2: the pieces of a line from left to right. */
export function inVisualOrder<Piece extends { level: number }>(pieces: readonly Piece[]): readonly Piece[] {
  const highest = pieces.reduce((level, piece) => Math.max(level, piece.level), 0);
  if (highest === 0) return pieces;
  const ordered = [...pieces];
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < ordered.length; start = ++end) {
      while (end < ordered.length && ordered[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [ordered[i], ordered[j]] = [ordered[j], ordered[i]];
    }
  }
  return ordered;
}
