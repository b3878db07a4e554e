// Embedding levels (UAX #9) from bidi-js, and the reordering of a line.
import bidiModule, { type Bidi } from 'bidi-js';
import { isLetter, isMark } from './properties.js';
import { isRealScript, scriptOf } from './script.js';

/** The blocks set aside for right-to-left scripts, and the controls that open an embedding or mark a direction. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2068\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

// The package is CommonJS, but its declarations describe an ES module.
const createBidi = bidiModule as unknown as () => Bidi;
let bidi: Bidi | undefined;

/** False if every character of a left-to-right paragraph is sure to stay in its order. */
export function mayReorder(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** bidi-js reads code units, so a surrogate pair is replaced by two characters that behave as it does. */
function standIn(character: string): string {
  const codePoint = character.codePointAt(0) as number;
  if (isMark(codePoint) || codePoint >> 16 === 0xe) return '\u0300\u0300';
  if (mayReorder(character)) return '\u05d0\u05d0';
  return isLetter(codePoint) || isRealScript(scriptOf(codePoint)) ? 'aa' : '!!';
}

/** The level of each code unit of one paragraph, and the paragraph's own. */
export function resolveLevels(paragraph: string, direction: 'ltr' | 'rtl' | 'auto'): { levels: Uint8Array; base: number } {
  const { levels, paragraphs } = (bidi ??= createBidi()).getEmbeddingLevels(paragraph.replace(ASTRAL, standIn), direction);
  return { levels, base: paragraphs[0]?.level ?? 0 };
}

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
