/** Cuts the text into words, and finds where the browser has put each part of one. */
import type { Rectangle, TextRange } from '../../../src/layout/types.js';
import { firstPassing } from '../../../src/search.js';
import * as jamo from '../../../src/unicode/jamo.js';
import { MONGOLIAN_CLASS, WORD_GLUE_CLASS } from '../../../src/unicode/our-scripts.js';
import { PRIVATE_USE } from '../../source/legacy.js';
import type { Passage } from '../../source/read-content.js';

/** A word, or the part of one that lies in one text node and on one line. Its offsets count from the word's start. */
export interface WordPart extends TextRange {
  word: string;
  parent: Element;
  /** Whether `::first-letter` would apply to all of it. */
  isInitial: boolean;
  /** In the viewport. */
  rectangle: Rectangle;
}

/** Words that are drawn as one picture, so that a very long paragraph costs no more than it shows. */
export interface Batch {
  passage: Passage;
  words: TextRange[];
  /** The offset of its paragraph's first letter. */
  firstLetter: number;
}

const [LEADING, SYLLABLE] = [jamo.LEADING_JAMO_CLASS, jamo.PRECOMPOSED_SYLLABLE_CLASS];
/** A Mongolian word with its suffixes, or one Korean syllable with its tone mark. */
const WORD =
  `[${WORD_GLUE_CLASS}]*[${MONGOLIAN_CLASS}][${MONGOLIAN_CLASS}${WORD_GLUE_CLASS}]*|` +
  `(?:[${LEADING}]+[${SYLLABLE}]?|[${jamo.HANGUL_CLASS}])[${jamo.VOWEL_JAMO_CLASS}${jamo.TRAILING_JAMO_CLASS}]*[${jamo.TONE_MARK_CLASS}]?`;
const ONE_LETTER = /^[^\u1800-\u18AF]+$|^.\p{M}*$/u;
const BATCH_LENGTH = 400;

/** The private-use code that the character at an offset was converted from, if any. */
export function legacyCodeAt({ offsets }: Passage, offset: number): string | undefined {
  const { node, offset: inside } = offsets.pointAt(offset);
  const source = (node as Text).substringData?.(inside, 1);
  return source && PRIVATE_USE.test(source) ? source : undefined;
}

/** In legacy text, punctuation and digits are ours to draw too. */
export function batchesOf(passage: Passage, isLegacy: boolean): Batch[] {
  const batches: Batch[] = [];
  const pattern = new RegExp(`(${WORD})${isLegacy ? '|\\S' : ''}`, 'gu');
  for (const { 0: paragraph, index: from = 0 } of passage.text.matchAll(/[^\n]+/g)) {
    const firstLetter = from + paragraph.search(/[\p{L}\p{N}]/u);
    let words: TextRange[] = [];
    for (const { 0: found, 1: word, index = 0 } of paragraph.matchAll(pattern)) {
      const start = from + index;
      if (!word && !legacyCodeAt(passage, start)) continue;
      if (words.length === 0 || start - words[0].start > BATCH_LENGTH)
        batches.push({ passage, firstLetter, words: (words = []) });
      words.push({ start, end: start + found.length });
    }
  }
  return batches;
}

/** The parts of lines that a batch covers, each with its element. */
export const linesOf = ({ passage: { offsets }, words }: Batch): { parent: Element; lines: Rectangle[] }[] =>
  offsets
    .partsOf({ start: words[0].start, end: words[words.length - 1].end })
    .map((part) => ({ parent: part.node.parentElement as Element, lines: offsets.roomOf(part) }));

export function* partsOf({ passage: { text, offsets }, words, firstLetter }: Batch): Generator<WordPart> {
  for (const { start: origin, end: wordEnd } of words) {
    const word = text.slice(origin, wordEnd);
    for (const { node, start: first, end: last } of offsets.partsOf({ start: origin, end: wordEnd })) {
      const parent = node.parentElement as Element;
      // A word longer than its line is broken, and then each line's part is found by halving.
      for (let start = first, end = last; start < last; start = end, end = last) {
        const isBroken = (limit: number): boolean => offsets.roomOf({ start, end: limit }).length > 1;
        if (isBroken(last)) end = start + 1 + firstPassing(last - start - 1, (index) => isBroken(start + index + 2));
        const [rectangle] = offsets.roomOf({ start, end });
        const isInitial = start === firstLetter && ONE_LETTER.test(text.slice(start, end));
        if (rectangle) yield { word, parent, isInitial, rectangle, start: start - origin, end: end - origin };
      }
    }
  }
}
