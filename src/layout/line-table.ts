import { lastAtMost } from '../search.js';
import type { BrokenLine } from './line-breaker.js';

const END = 0;
const BLOCK_START = 1;
const OVER = 2;
const UNDER = 3;
const SIZE = 4;
const MARGIN_BEFORE = 5;
const MARGIN_AFTER = 6;
const FLAGS = 7;
const STRIDE = 8;

/** The lines of a text, as rows of numbers. */
export class LineTable {
  count = 0;
  private rows = new Float64Array(STRIDE);

  start(line: number): number {
    return line ? this.end(line - 1) : 0;
  }

  end(line: number): number {
    return this.rows[line * STRIDE + END] | 0;
  }

  blockStart(line: number): number {
    return this.rows[line * STRIDE + BLOCK_START];
  }

  blockEnd(line: number): number {
    return this.blockStart(line) + this.over(line) + this.under(line);
  }

  over(line: number): number {
    return this.rows[line * STRIDE + OVER];
  }

  under(line: number): number {
    return this.rows[line * STRIDE + UNDER];
  }

  size(line: number): number {
    return this.rows[line * STRIDE + SIZE];
  }

  flags(line: number): number {
    return this.rows[line * STRIDE + FLAGS];
  }

  /** How much of the text the lines cover. */
  get textEnd(): number {
    return this.start(this.count);
  }

  /** The size across all lines, with the last margin. */
  get blockSize(): number {
    return this.count ? this.blockEnd(this.count - 1) + this.rows[(this.count - 1) * STRIDE + MARGIN_AFTER] : 0;
  }

  lineAtOffset(offset: number): number {
    return lastAtMost(this.count, offset, (line) => this.start(line));
  }

  lineAtBlock(position: number): number {
    return lastAtMost(this.count, position, (line) => this.blockStart(line));
  }

  push(line: BrokenLine): void {
    this.reserve(this.count + 1);
    const { rows } = this;
    const row = this.count * STRIDE;
    rows[row + END] = line.end;
    rows[row + OVER] = line.over;
    rows[row + UNDER] = line.under;
    rows[row + SIZE] = line.size;
    rows[row + MARGIN_BEFORE] = line.marginBefore;
    rows[row + MARGIN_AFTER] = line.marginAfter;
    rows[row + FLAGS] = line.flags;
    this.place(this.count++);
  }

  /** Puts other lines in the place of those from `first` up to `end`, and moves the text of the later ones. */
  replace(first: number, end: number, lines: LineTable, shift: number): void {
    const moved = first + lines.count;
    const count = moved + this.count - end;
    this.reserve(count);
    const { rows } = this;
    if (moved !== end) rows.copyWithin(moved * STRIDE, end * STRIDE, this.count * STRIDE);
    rows.set(lines.rows.subarray(0, lines.count * STRIDE), first * STRIDE);
    this.count = count;
    for (let line = moved; line < count; line++) rows[line * STRIDE + END] += shift;
    for (let line = first; line < count; line++) {
      const before = this.blockStart(line);
      this.place(line);
      if (line >= moved && this.blockStart(line) === before) break;
    }
  }

  private place(line: number): void {
    const { rows } = this;
    const row = line * STRIDE;
    const margin = rows[row + MARGIN_BEFORE];
    rows[row + BLOCK_START] = line
      ? this.blockEnd(line - 1) + Math.max(margin, rows[row - STRIDE + MARGIN_AFTER])
      : margin;
  }

  private reserve(count: number): void {
    if (count * STRIDE <= this.rows.length) return;
    const rows = new Float64Array(Math.max(count * STRIDE, 2 * this.rows.length));
    rows.set(this.rows);
    this.rows = rows;
  }
}
