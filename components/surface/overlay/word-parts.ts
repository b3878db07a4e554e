/** Cuts the text into words, and finds where the browser has put each part of one. */
import type { Rectangle, TextRange } from '../../../src/layout/types.js';
import { firstPassing } from '../../../src/search.js';
import * as jamo from '../../../src/unicode/jamo.js';
import { allInViewport } from '../../platform/geometry.js';
import { PRIVATE_USE } from '../../source/legacy.js';
import type { Passage } from '../../source/read-content.js';
import { MONGOLIAN_CLASS, WORD_GLUE_CLASS } from '../../source/scripts.js';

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

/** Measures with one range, since a document keeps each of its ranges up to date. */
export class PartFinder {
  private readonly range: Range;

  constructor(document: Document) {
    this.range = document.createRange();
  }

  /** The parts of lines that a batch covers, each with its element. */
  linesOf({ passage, words }: Batch): { parent: Element; lines: Rectangle[] }[] {
    return passage.offsets
      .partsOf({ start: words[0].start, end: words[words.length - 1].end })
      .map((part) => ({ parent: part.node.parentElement as Element, lines: this.measure(passage, part) }));
  }

  partsOf({ passage, words, firstLetter }: Batch): WordPart[] {
    const { text, offsets } = passage;
    return words.flatMap((word) =>
      offsets.partsOf(word).flatMap((inNode) =>
        this.byLine(passage, inNode).map(({ start, end, rectangle }) => ({
          word: text.slice(word.start, word.end),
          parent: inNode.node.parentElement as Element,
          isInitial: start === firstLetter && ONE_LETTER.test(text.slice(start, end)),
          start: start - word.start,
          end: end - word.start,
          rectangle,
        })),
      ),
    );
  }

  /** A word longer than its line is broken, and then each line's part is found by halving. */
  private byLine(passage: Passage, { start, end }: TextRange): (TextRange & { rectangle: Rectangle })[] {
    const parts = [];
    for (let from = start, to = end; from < end; from = to, to = end) {
      const isBroken = (limit: number): boolean => this.measure(passage, { start: from, end: limit }).length > 1;
      if (isBroken(end)) to = from + 1 + firstPassing(end - from - 1, (index) => isBroken(from + index + 2));
      const [rectangle] = this.measure(passage, { start: from, end: to });
      if (rectangle) parts.push({ start: from, end: to, rectangle });
    }
    return parts;
  }

  /** A range that starts a line also has an empty rectangle at the end of the line before. */
  private measure({ offsets }: Passage, part: TextRange): Rectangle[] {
    const range = offsets.rangeOf(part, this.range);
    const parent = range.startContainer.parentElement;
    const rectangles = parent ? allInViewport(range.getClientRects(), parent) : [];
    return rectangles.filter(({ width, height }) => width > 0.1 && height > 0.1);
  }
}
