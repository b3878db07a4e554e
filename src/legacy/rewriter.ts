// Builds a text in which some characters of a source are replaced, and maps offsets between the two.
import { firstPassing } from '../search.js';

/** Strings are joined in batches, since a list of millions of short ones takes many times the memory of the text. */
const BATCH_SIZE = 4096;

export interface RewrittenText {
  text: string;
  /** The source offset of an offset in `text`. One inside what a single code became gives the start of that code. */
  toSource(offset: number): number;
  /** The offset in `text` of an offset in the source. */
  fromSource(offset: number): number;
}

const clamp = (offset: number, length: number): number => Math.min(Math.max(Math.floor(offset) || 0, 0), length);

export class Rewriter {
  private done = '';
  private batch: string[] = [];
  /** How much of the source has been copied or replaced. */
  private position = 0;
  /** For each character whose replacement is longer or shorter: where it ends in the source, and in the new text. */
  private ends = new Int32Array(64);
  private count = 0;
  private growth = 0;

  constructor(private readonly source: string) {}

  /** Replaces the characters from `start` on, each with one item. Calls must come in the order of the source. */
  replace(start: number, replacements: readonly string[]): void {
    if (start > this.position) this.batch.push(this.source.slice(this.position, start));
    this.position = start;
    for (const replacement of replacements) {
      this.position++;
      if (replacement.length !== 1) this.noteLength(replacement.length);
      if (this.batch.push(replacement) < BATCH_SIZE) continue;
      this.done += this.batch.join('');
      this.batch = [];
    }
  }

  finish(): RewrittenText {
    const text = this.done + this.batch.join('') + this.source.slice(this.position);
    return mapOffsets(text, this.source.length, this.ends.slice(0, 2 * this.count));
  }

  private noteLength(length: number): void {
    if (2 * this.count === this.ends.length) {
      const larger = new Int32Array(2 * this.ends.length);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.growth += length - 1;
    this.ends[2 * this.count] = this.position;
    this.ends[2 * this.count++ + 1] = this.position + this.growth;
  }
}

function mapOffsets(text: string, sourceLength: number, ends: Int32Array): RewrittenText {
  const count = ends.length / 2;
  const sourceEnd = (index: number): number => (index < 0 ? 0 : ends[2 * index]);
  const textEnd = (index: number): number => (index < 0 ? 0 : ends[2 * index + 1]);
  return {
    text,
    toSource(offset) {
      const at = clamp(offset, text.length);
      const next = firstPassing(count, (index) => textEnd(index) > at);
      const shifted = at - textEnd(next - 1) + sourceEnd(next - 1);
      return next < count ? Math.min(shifted, sourceEnd(next) - 1) : shifted;
    },
    fromSource(offset) {
      const at = clamp(offset, sourceLength);
      const next = firstPassing(count, (index) => sourceEnd(index) > at);
      return at - sourceEnd(next - 1) + textEnd(next - 1);
    },
  };
}
