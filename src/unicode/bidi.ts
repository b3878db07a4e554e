// Embedding levels (UAX #9) from bidi-js, and the reordering of a line.
import bidiModule, { type Bidi } from 'bidi-js';
import { isLetter, isMark } from './properties.js';
import { isRealScript, scriptOf } from './script.js';

/** The blocks set aside for right-to-left scripts, and the controls that open an embedding or mark a direction. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2068\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;
/** Embeddings, overrides, isolates and the characters that end a paragraph for UAX #9. */
// eslint-disable-next-line no-control-regex
const EXPLICIT = /[\u202a-\u202e\u2066-\u2069\n\r\x1c-\x1e\x85\u2029]/;
const STRONG_LETTERS: Readonly<Record<string, string | undefined>> = { L: 'a', R: '\u05d0', AL: '\u0627' };
const LONGEST_SEARCH = 256;

type Direction = 'ltr' | 'rtl' | 'auto';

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

/**
 * bidi-js searches back from each digit to the last strong letter, which takes quadratic time in a long table of numbers.
 * Repeating that letter and the digit after a digit changes no level and ends the search. This finds where to do so.
 */
function findReminders(
  text: string,
  direction: Direction,
  { getBidiCharTypeName: typeOf }: Bidi,
): { offset: number; letter: string }[] {
  const reminders = [];
  let letter = direction === 'auto' ? undefined : STRONG_LETTERS[direction === 'rtl' ? 'R' : 'L'];
  let lastStop = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const type = typeOf(text[offset]);
    if (STRONG_LETTERS[type] || EXPLICIT.test(text[offset])) {
      letter = STRONG_LETTERS[type];
      lastStop = offset;
    } else if (type === 'EN' && letter && offset - lastStop > LONGEST_SEARCH) {
      reminders.push({ offset, letter });
      lastStop = offset;
    }
  }
  return reminders;
}

/** Rules P2 and P3, or `auto` where isolates make them more than a search for a letter. */
function firstDirection(text: string, { getBidiCharTypeName: typeOf }: Bidi): Direction {
  for (const character of text) {
    if (EXPLICIT.test(character)) return 'auto';
    if (STRONG_LETTERS[typeOf(character)]) return typeOf(character) === 'L' ? 'ltr' : 'rtl';
  }
  return 'ltr';
}

/** The level of each code unit of one paragraph, and the paragraph's own. */
export function resolveLevels(paragraph: string, given: Direction): { levels: Uint8Array; base: number } {
  bidi ??= createBidi();
  const text = paragraph.replace(ASTRAL, standIn);
  const direction = given === 'auto' ? firstDirection(text, bidi) : given;
  const reminders = findReminders(text, direction, bidi);
  const starts = [0, ...reminders.map(({ offset }) => offset)];
  const pieces = reminders.map(({ offset, letter }, index) => text.slice(starts[index], offset + 1) + letter);
  const resolved = bidi.getEmbeddingLevels(pieces.join('') + text.slice(starts[reminders.length]), direction);
  const levels = new Uint8Array(text.length);
  for (const [index, start] of starts.entries()) {
    const added = 2 * index;
    levels.set(resolved.levels.subarray(start + added, (starts[index + 1] ?? text.length) + added), start);
  }
  return { levels, base: resolved.paragraphs[0]?.level ?? 0 };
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
