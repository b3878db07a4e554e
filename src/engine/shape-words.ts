// Shapes a run word by word, with the same result as shaping it whole.
import { ShapedTextError } from '../errors.js';
import type { Shaper } from '../shaping/shaper.js';
import { SPACE } from '../unicode/characters.js';
import { codePointBefore } from '../unicode/graphemes.js';
import { JoiningType, joiningTypeOf } from '../unicode/properties.js';
import type { WordCache } from './word-cache.js';
import { Word } from './word.js';

const JOINER = '\u200d';

/** A word, or several that the font ties together. One plain space lies between it and the next. */
export interface ShapedPiece {
  start: number;
  end: number;
  /** Where the word's text starts: one earlier if it has a joiner in front. */
  wordStart: number;
  /** The error, if the font failed on this text. */
  word: Word | ShapedTextError;
}

export interface RunInText {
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
  for (let i = offset; before === JoiningType.transparent && i > offset - 32; i--)
    before = joiningTypeOf(codePointBefore(text, i));
  const after = joiningTypeOf(text.codePointAt(offset) ?? 0);
  return (
    (before === JoiningType.dual || before === JoiningType.left || before === JoiningType.causing) &&
    after !== JoiningType.none &&
    after !== JoiningType.left &&
    after !== JoiningType.transparent
  );
}

/** A single space that ends a word. Any other is shaped as part of one. */
function separatesWords({ text, clusterStarts, start, end }: RunInText, offset: number): boolean {
  return (
    offset > start &&
    text.charCodeAt(offset - 1) !== SPACE &&
    clusterStarts[offset] === 1 &&
    clusterStarts[offset + 1] === 1 &&
    (offset + 1 === end || text.charCodeAt(offset + 1) !== SPACE)
  );
}

function shapePiece(run: RunInText, cache: WordCache, start: number, end: number): ShapedPiece {
  const { text, shaper } = run;
  // Where the font changes inside a word, joiners keep the letters on both sides in their joined forms.
  const prefix = start === run.start && joinsAt(text, start) ? JOINER : '';
  const suffix = end === run.end && joinsAt(text, end) ? JOINER : '';
  const wordStart = start - prefix.length;
  const spaceBefore = start > run.start || run.afterSpace;
  const spaceAfter = end < run.end;
  try {
    if (!prefix && !suffix)
      return { start, end, wordStart, word: cache.word(shaper, text, start, end, spaceBefore, spaceAfter) };
    const joined = prefix + text.slice(start, end) + suffix;
    return { start, end, wordStart, word: cache.word(shaper, joined, 0, joined.length, spaceBefore, spaceAfter) };
  } catch (error) {
    if (!(error instanceof ShapedTextError)) throw error;
    return { start, end, wordStart, word: error };
  }
}

const reachesBack = ({ word }: ShapedPiece): boolean => word instanceof Word && word.dependsOnBefore;
const reachesOn = ({ word }: ShapedPiece): boolean => word instanceof Word && word.dependsOnAfter;

/** Joins all tied neighbours at once, so that a long chain is shaped twice and not once for each link. */
function joinTied(run: RunInText, cache: WordCache, pieces: ShapedPiece[]): ShapedPiece[] | undefined {
  if (!pieces.some((piece) => reachesBack(piece) || reachesOn(piece))) return undefined;
  const joined: ShapedPiece[] = [];
  let changed = false;
  for (let first = 0, last = 0; first < pieces.length; first = ++last) {
    while (last + 1 < pieces.length && (reachesOn(pieces[last]) || reachesBack(pieces[last + 1]))) last++;
    const end = last + 1 === pieces.length && reachesOn(pieces[last]) ? run.end : pieces[last].end;
    const grew = end > pieces[first].end;
    joined.push(grew ? shapePiece(run, cache, pieces[first].start, end) : pieces[first]);
    changed ||= grew;
  }
  return changed ? joined : undefined;
}

/** After so many rounds of joining, the font is one that ties words without end, and the run is shaped whole. */
export const MOST_ROUNDS = 4;

export function shapeWords(run: RunInText, cache: WordCache): ShapedPiece[] {
  let pieces: ShapedPiece[] = [];
  const { text, end } = run;
  let { start } = run;
  for (let i = start; i < end; i++) {
    if (text.charCodeAt(i) !== SPACE || !separatesWords(run, i)) continue;
    pieces.push(shapePiece(run, cache, start, i));
    start = i + 1;
  }
  if (start < end) pieces.push(shapePiece(run, cache, start, end));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const joined = joinTied(run, cache, pieces);
    if (!joined) return pieces;
    pieces = joined;
  }
  return [shapePiece(run, cache, run.start, run.end)];
}
