import { lastAtMost } from '../search.js';
import { findClusterStarts } from './boundaries.js';
import type { RunFormat } from './run-format.js';
import type { Word } from './word.js';

export const ItemFlag = {
  wrapAfter: 1,
  endsLine: 2,
  endsParagraph: 4,
  /** Takes no room at the end of a line. */
  hangs: 8,
  /** A word space, which justification stretches. */
  stretches: 16,
  /** Its advance is the distance between tab stops. */
  tab: 32,
  /** Shows a hyphen if the line ends after it. */
  hyphenates: 64,
  /** Cannot be divided even when it is longer than the line. */
  atomic: 128,
  inRightToLeftParagraph: 256,
  inRuby: 512,
} as const;

/** The length in px of a word's characters between two offsets. */
export function advanceOf(word: Word, runFormat: RunFormat, start: number, end: number): number {
  if (!runFormat.letterSpacing && word.liesWithin(start, end)) return word.advance * runFormat.scale;
  const first = word.glyphAt(start);
  const last = word.glyphAt(end);
  const advance = (word.penBefore(last) - word.penBefore(first)) * runFormat.scale;
  return runFormat.letterSpacing
    ? advance + (word.spacedClustersBefore(last) - word.spacedClustersBefore(first)) * runFormat.letterSpacing
    : advance;
}

/** A longer list is not kept for reuse. */
const LONGEST_SPARE = 4096;

/** The columns of `Items`, while they grow. They may be longer than `count`. */
export class ItemList {
  private static spare: ItemList | undefined;
  count = 0;
  readonly starts: number[] = [];
  readonly wordStarts: number[] = [];
  readonly flags: number[] = [];
  readonly advances: number[] = [];
  readonly runFormats: RunFormat[] = [];
  readonly words: Word[] = [];
  hyphens: Map<number, Items> | undefined;

  /** Arrays that grow leave much garbage, so one list is reused from chunk to chunk. Call `giveBack` when done. */
  static borrow(): ItemList {
    const list = ItemList.spare ?? new ItemList();
    ItemList.spare = undefined;
    return list;
  }

  giveBack(): void {
    // The spare list lives for ever, so it must not refer to fonts.
    (this.runFormats as unknown[]).fill(undefined, 0, this.count);
    this.count = 0;
    this.hyphens = undefined;
    if (this.starts.length <= LONGEST_SPARE) ItemList.spare = this;
  }

  push(start: number, word: Word, wordStart: number, runFormat: RunFormat, advance: number, flags: number): void {
    const item = this.count++;
    this.starts[item] = start;
    this.words[item] = word;
    this.wordStarts[item] = wordStart;
    this.runFormats[item] = runFormat;
    this.advances[item] = advance;
    this.flags[item] = flags;
  }
}

/**
 * Measured text, as columns with one row an item. An item is a piece of one shaped word, in one run format,
 * with no wrap point inside. Breaking lines reads only `flags`, `advances` and `runFormats`.
 */
export class Items {
  /** Offsets in `text`, with one more for its end. */
  readonly starts: readonly number[];
  /** Where the text of each item's word starts. */
  readonly wordStarts: readonly number[];
  readonly flags: readonly number[];
  readonly advances: readonly number[];
  readonly runFormats: readonly RunFormat[];
  readonly words: readonly Word[];
  /** The measured hyphen of each item that hyphenates. */
  readonly hyphens: ReadonlyMap<number, Items> | undefined;
  private knownClusterStarts: Uint8Array | undefined;

  /** Takes the first `count` items of the list, which cover `text`. */
  constructor(
    readonly text: string,
    list: ItemList,
    readonly count: number,
  ) {
    this.advances = list.advances.slice(0, count);
    this.flags = list.flags.slice(0, count);
    this.wordStarts = list.wordStarts.slice(0, count);
    list.starts[count] = text.length;
    this.starts = list.starts.slice(0, count + 1);
    this.runFormats = list.runFormats.slice(0, count);
    this.words = list.words.slice(0, count);
    this.hyphens = list.hyphens;
  }

  get clusterStarts(): Uint8Array {
    return (this.knownClusterStarts ??= findClusterStarts(this.text));
  }

  get totalAdvance(): number {
    return this.advances.reduce((sum, advance) => sum + advance, 0);
  }

  itemAt(offset: number): number {
    return lastAtMost(this.count, offset, (item) => this.starts[item]);
  }

  /** The length of a part of an item. */
  advanceBetween(item: number, start: number, end: number): number {
    const isFirst = start === this.starts[item];
    const isLast = end === this.starts[item + 1];
    if (isFirst && isLast) return this.advances[item];
    const runFormat = this.runFormats[item];
    const wordStart = this.wordStarts[item];
    const padding = (isFirst ? runFormat.paddingBefore : 0) + (isLast ? runFormat.paddingAfter : 0);
    return advanceOf(this.words[item], runFormat, start - wordStart, end - wordStart) + padding;
  }
}
