import { unpackNumbers } from './packed-numbers.js';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
const PAGE_COUNT = 0x110000 >> PAGE_BITS;

/** A value from 0 to 255 for every code point, stored as runs and unpacked one page at a time. */
export class RangeTable {
  private runs: number[] | undefined;
  private readonly pages: (Uint8Array | undefined)[] = new Array<undefined>(PAGE_COUNT).fill(undefined);

  /** `packed` holds the lengths of the runs from U+0000 on, then their values. Kept apart, they compress better. */
  constructor(private readonly packed: string) {}

  get(codePoint: number): number {
    const page = codePoint >> PAGE_BITS;
    return (this.pages[page] ?? this.unpackPage(page))[codePoint & (PAGE_SIZE - 1)];
  }

  private unpackPage(page: number): Uint8Array {
    const runs = (this.runs ??= unpackNumbers(this.packed));
    const values = new Uint8Array(PAGE_SIZE);
    let start = -page * PAGE_SIZE;
    const count = runs.length / 2;
    for (let i = 0; i < count && start < PAGE_SIZE; i++) {
      const end = start + runs[i];
      if (end > 0) values.fill(runs[count + i], Math.max(start, 0), end);
      start = end;
    }
    this.pages[page] = values;
    return values;
  }
}
