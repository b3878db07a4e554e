import { spendWork } from './work-meter.js';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
const UNKNOWN = 0xffff;
const STEPS_PER_PAGE = 32;

/** A 16-bit value for each glyph, worked out when the glyph is first met. Text touches little of a font, so little is read. */
export class GlyphMap {
  private readonly pages: (Uint16Array | undefined)[] = [];

  constructor(private readonly compute: (glyph: number) => number) {}

  get(glyph: number): number {
    const index = glyph >> PAGE_BITS;
    const page = index < this.pages.length ? this.pages[index] : undefined;
    const value = page === undefined ? UNKNOWN : page[glyph & (PAGE_SIZE - 1)];
    return value === UNKNOWN ? this.learn(glyph) : value;
  }

  private learn(glyph: number): number {
    const index = glyph >> PAGE_BITS;
    while (this.pages.length <= index) this.pages.push(undefined);
    let page = this.pages[index];
    if (!page) {
      spendWork(STEPS_PER_PAGE);
      page = this.pages[index] = new Uint16Array(PAGE_SIZE).fill(UNKNOWN);
    }
    return (page[glyph & (PAGE_SIZE - 1)] = this.compute(glyph));
  }
}
