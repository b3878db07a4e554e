// The gaps inside a Mongolian word: MVS before a last a or e, and NNBSP (or, since Unicode 16, MVS) before a suffix.
import { type Fault, rangeOf } from './finding.js';
import { LETTERS, SELECTORS } from './mongolian-text.js';
import { ONLY_SUFFIXES, SUFFIXES } from './suffixes.js';

const SPELLING = `[${LETTERS}${SELECTORS}]`;
const LAST_VOWEL = `[\u1820\u1821][${SELECTORS}]*(?!${SPELLING})`;
/** Letters up to the next gap, but with a separated last vowel. No suffix is longer. */
const PIECE = new RegExp(`${SPELLING}{1,16}(?:\u180e${LAST_VOWEL})?`, 'y');
const ALL_SELECTORS = new RegExp(`[${SELECTORS}]`, 'g');
const STARTS_WITH_LAST_VOWEL = new RegExp(`^${LAST_VOWEL}`);
/** A ZWJ stands for letters that are left out, as in a table of forms. */
const JOINS_ON = new RegExp(`${SPELLING}|\u200d`);
/** Suffixes also follow numbers, foreign words and closing brackets. */
const TAKES_SUFFIX = new RegExp(`${SPELLING}|[\\p{L}\\p{N}\\p{Pe}\\p{Pf}%\u200d]`, 'u');
const OTHER_ALPHABETS = /[\u1843-\u18aa]/;
const SPACES = /[ \u00a0\u3000]+/g;

function pieceAt(text: string, offset: number): string {
  PIECE.lastIndex = offset;
  return PIECE.exec(text)?.[0].replace(ALL_SELECTORS, '') ?? '';
}

function judgeSeparator(text: string, start: number, end: number): Omit<Fault, 'rule'> | undefined {
  const before = text.charAt(start - 1);
  const piece = pieceAt(text, end);
  const deletion = { start, end, suggestion: 'Delete it.', replacement: '' };
  if (!TAKES_SUFFIX.test(before)) return { ...deletion, message: 'MVS does not follow a letter.' };
  if (!piece && text[end] !== '\u200d') return { ...deletion, message: 'No Mongolian letter follows this MVS.' };
  const separatesVowel = JOINS_ON.test(before) && STARTS_WITH_LAST_VOWEL.test(piece);
  // Only Hudum's suffixes are known, so those of Todo, Sibe and Manchu all pass.
  const connectsSuffix =
    !piece ||
    SUFFIXES.has(piece) ||
    OTHER_ALPHABETS.test(text.slice(Math.max(0, start - 16), start).replace(/.*\s/s, '') + piece);
  if (!separatesVowel && !connectsSuffix) {
    const suggestion = 'Delete it, or type NNBSP (U+202F) if a suffix follows.';
    return { ...deletion, message: 'MVS belongs before a last a or e, or before a suffix.', suggestion };
  }
  return end > start + 1
    ? { ...deletion, start: start + 1, message: 'MVS is typed more than once.', suggestion: 'Keep only one.' }
    : undefined;
}

export function* misplacedSeparators(text: string): Iterable<Fault> {
  for (const match of text.matchAll(/\u180e+/g)) {
    const { start, end } = rangeOf(match);
    const fault = judgeSeparator(text, start, end);
    if (fault) yield { rule: 'misplaced-mvs', ...fault };
  }
}

export function* spacesBeforeSuffixes(text: string): Iterable<Fault> {
  for (const match of text.matchAll(SPACES)) {
    const { start, end } = rangeOf(match);
    const piece = pieceAt(text, end);
    if (!ONLY_SUFFIXES.has(piece) || !TAKES_SUFFIX.test(text.charAt(start - 1))) continue;
    // A lone letter beside other lone letters is part of an alphabet or an abbreviation.
    if (piece.length === 1 && !TAKES_SUFFIX.test(text.charAt(start - 2)) && JOINS_ON.test(text[start - 1])) continue;
    const message = `The suffix ${piece} follows an ordinary space, so it is shaped as a word and may start a line.`;
    yield {
      rule: 'space-before-suffix',
      start,
      end,
      message,
      suggestion: 'Type NNBSP (U+202F) in place of the space.',
      replacement: '\u202f',
    };
  }
}
