/** Cuts a passage into words, and finds where the browser has put each piece of one. */
import type { Rectangle, TextRange } from '../../../src/layout/types.js';
import { firstIndexWhere, firstPassing } from '../../../src/search.js';
import { allInViewport } from '../../geometry.js';
import type { Passage, Script } from './find-text.js';

/** A word, or the part of one that lies in one text node and on one line. Its offsets count from the word's start. */
export interface Piece extends TextRange {
  word: string;
  parent: Element;
  isReading: boolean;
  /** Whether `::first-letter` would apply to all of it. */
  isInitial: boolean;
  /** In the viewport. */
  rectangle: Rectangle;
}

/** A Mongolian word with its suffixes, or one Korean syllable with its tone mark. */
const WORDS: Readonly<Record<Script, string>> = {
  mongolian:
    '[\\u200C\\u200D\\u202F]*[\\u1800-\\u18AF\\u{11660}-\\u{1167F}][\\u1800-\\u18AF\\u200C\\u200D\\u202F\\u{11660}-\\u{1167F}]*',
  korean:
    '(?:[\\u1100-\\u115F\\uA960-\\uA97F]+[\\uAC00-\\uD7A3]?|[\\uAC00-\\uD7A3]|[\\u1160-\\u11FF\\uD7B0-\\uD7FF\\u302E\\u302F])' +
    '[\\u1160-\\u11FF\\uD7B0-\\uD7FF]*[\\u302E\\u302F]?',
};

const ONE_LETTER = /^[^\u1800-\u18AF]+$|^.\p{M}*$/u;

/** A passage is drawn in batches of about so many characters, so that a very long one costs no more than it shows. */
const BATCH_LENGTH = 400;

export interface Batch {
  passage: Passage;
  words: TextRange[];
}

export function batchesOf(passage: Passage): Batch[] {
  const batches: Batch[] = [];
  let words: TextRange[] = [];
  for (const { 0: word, index = 0 } of passage.text.matchAll(
    new RegExp(passage.scripts.map((script) => WORDS[script]).join('|'), 'gu'),
  )) {
    if (words.length === 0 || index - words[0].start > BATCH_LENGTH) batches.push({ passage, words: (words = []) });
    words.push({ start: index, end: index + word.length });
  }
  return batches;
}

/** Measures with one range, since a document keeps each of its ranges up to date. */
export class PieceFinder {
  private readonly range: Range;

  constructor(document: Document) {
    this.range = document.createRange();
  }

  /** The lines' parts that a batch covers. */
  rectanglesOf({ passage, words }: Batch): Rectangle[] {
    const parts = partsOf(passage, { start: words[0].start, end: words[words.length - 1].end });
    return parts.flatMap(({ node, from, to }) => this.measure(node, from, to));
  }

  piecesOf({ passage, words }: Batch): Piece[] {
    const firstLetter = passage.text.search(/[\p{L}\p{N}]/u);
    return words.flatMap((range) => {
      const word = passage.text.slice(range.start, range.end);
      return partsOf(passage, range).flatMap(({ node, from, to, start }) =>
        this.byLine(node, from, to).map((part) => ({
          word,
          parent: node.parentElement as Element,
          isReading: passage.block !== passage.paragraph,
          isInitial:
            start + part.start - from === firstLetter && ONE_LETTER.test(node.data.slice(part.start, part.end)),
          start: start + part.start - from - range.start,
          end: start + part.end - from - range.start,
          rectangle: part.rectangle,
        })),
      );
    });
  }

  /** A word longer than its line is broken, and then each line's part is found by halving. */
  private byLine(node: Text, start: number, end: number): (TextRange & { rectangle: Rectangle })[] {
    const rectangles = this.measure(node, start, end);
    if (rectangles.length <= 1 || end - start === 1)
      return rectangles.slice(0, 1).map((rectangle) => ({ start, end, rectangle }));
    const parts = [];
    for (let from = start; from < end;) {
      const to =
        from + 1 + firstPassing(end - from - 1, (index) => this.measure(node, from, from + index + 2).length > 1);
      const [rectangle] = this.measure(node, from, to);
      if (rectangle) parts.push({ start: from, end: to, rectangle });
      from = to;
    }
    return parts;
  }

  /** A range that starts a line also has an empty rectangle at the end of the line before. */
  private measure(node: Text, start: number, end: number): Rectangle[] {
    this.range.setStart(node, Math.min(start, node.length));
    this.range.setEnd(node, Math.min(end, node.length));
    return allInViewport(this.range.getClientRects(), node.parentElement as Element).filter(
      ({ width, height }) => width > 0.1 && height > 0.1,
    );
  }
}

/** The part of each text node that a range of the passage covers, and where that part starts in the passage. */
function partsOf(
  { nodes, starts }: Passage,
  { start, end }: TextRange,
): { node: Text; from: number; to: number; start: number }[] {
  const parts = [];
  for (let index = firstIndexWhere(starts, (offset) => offset > start) - 1; starts[index] < end; index++) {
    const [from, to] = [Math.max(0, start - starts[index]), Math.min(nodes[index].length, end - starts[index])];
    if (to > from) parts.push({ node: nodes[index], from, to, start: starts[index] + from });
  }
  return parts;
}
