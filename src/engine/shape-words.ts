// Shapes a run word by word, with the same result as shaping it whole.
import { ShapedTextError } from '../errors.js';
import type { Shaper } from '../shaping/shaper.js';
import { SPACE } from '../unicode/characters.js';
import { codePointBefore } from '../unicode/graphemes.js';
import { JoiningType, joiningTypeOf } from '../unicode/properties.js';
import type { WordCache } from './word-cache.js';
import type { Word } from './word.js';

/** A word, or several that the font ties together. One plain space lies between it and the next. */
export interface ShapedPiece {
  start: number;
  end: number;
  /** Where the word's text starts: one earlier if it has a joiner in front. */
  wordStart: number;
  /** The error, if the font failed on this text. */
  word: Word | ShapedTextError;
}

export interface RunToShape {
  text: string;
  clusterStarts: Uint8Array;
  start: number;
  end: number;
  shaper: Shaper;
  /** The run is continued from a space before the text. */
  afterSpace: boolean;
}

/** Whether the letters on the two sides of an offset join. */
function joinsAt(text: string, offset: number): boolean {
  let before: number = JoiningType.transparent;
  for (let i = offset; before === JoiningType.transparent && i > offset - 32; i--) before = joiningTypeOf(codePointBefore(text, i));
  const after = joiningTypeOf(text.codePointAt(offset) ?? 0);
  return (before === JoiningType.dual || before === JoiningType.left || before === JoiningType.causing) &&
    after !== JoiningType.none && after !== JoiningType.left && after !== JoiningType.transparent;
}

/** A single space that ends a word. Any other is shaped as part of one. */
function separatesWords({ text, clusterStarts, start, end }: RunToShape, offset: number): boolean {
  return offset > start && text.charCodeAt(offset - 1) !== SPACE && clusterStarts[offset] === 1 && clusterStarts[offset + 1] === 1 &&
    (offset + 1 === end || text.charCodeAt(offset + 1) !== SPACE);
}

function shapePiece(run: RunToShape, cache: WordCache, start: number, end: number): ShapedPiece {
  let text = run.text.slice(start, end);
  let wordStart = start;
  // Where the font changes inside a word, joiners keep the letters on both sides in their joined forms.
  if (start === run.start && joinsAt(run.text, start)) {
    text = `\u200d${text}`;
    wordStart--;
  }
  if (end === run.end && joinsAt(run.text, end)) text += '\u200d';
  try {
    return { start, end, wordStart, word: cache.word(run.shaper, text, start > run.start || run.afterSpace, end < run.end) };
  } catch (error) {
    if (!(error instanceof ShapedTextError)) throw error;
    return { start, end, wordStart, word: error };
  }
}

function reaches(piece: ShapedPiece | undefined, side: 'dependsOnBefore' | 'dependsOnAfter'): boolean {
  return piece !== undefined && !(piece.word instanceof ShapedTextError) && piece.word[side];
}

/** Joins all tied neighbours at once, so that a long chain is shaped twice and not once for each link. */
function joinTied(run: RunToShape, cache: WordCache, pieces: ShapedPiece[]): ShapedPiece[] | undefined {
  const joined: ShapedPiece[] = [];
  let changed = false;
  for (let first = 0, last = 0; first < pieces.length; first = ++last) {
    while (last + 1 < pieces.length && (reaches(pieces[last], 'dependsOnAfter') || reaches(pieces[last + 1], 'dependsOnBefore'))) last++;
    const end = last + 1 === pieces.length && reaches(pieces[last], 'dependsOnAfter') ? run.end : pieces[last].end;
    const grew = end > pieces[first].end;
    joined.push(grew ? shapePiece(run, cache, pieces[first].start, end) : pieces[first]);
    changed ||= grew;
  }
  return changed ? joined : undefined;
}

/** After so many rounds of joining, the font is one that ties words without end, and the run is shaped whole. */
const MOST_ROUNDS = 4;

export function shapeWords(run: RunToShape, cache: WordCache): ShapedPiece[] {
  let pieces: ShapedPiece[] = [];
  let start = run.start;
  for (let i = start; i < run.end; i++) {
    if (run.text.charCodeAt(i) !== SPACE || !separatesWords(run, i)) continue;
    pieces.push(shapePiece(run, cache, start, i));
    start = i + 1;
  }
  if (start < run.end) pieces.push(shapePiece(run, cache, start, run.end));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const joined = joinTied(run, cache, pieces);
    if (!joined) return pieces;
    pieces = joined;
  }
  return [shapePiece(run, cache, run.start, run.end)];
}
