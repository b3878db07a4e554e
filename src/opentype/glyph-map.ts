import { spendWork } from './work-meter.js';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Fonts for one script have no glyphs past this, and are served by one flat array. */
const FLAT_SIZE = 2048;
const GLYPHS_PER_STEP = 8;
const NO_VALUES = new Int32Array(0);

/**
 * A value of up to 30 bits for each glyph, worked out when the glyph is first met. Text touches little of a font, so little is read.
 * The arrays hold one more than the value, and 0 until it is known.
 */
export class GlyphMap {
  private flat = NO_VALUES;
  private pages: (Int32Array | undefined)[] | undefined = undefined;

  constructor(private readonly compute: (glyph: number) => number) {}

  get(glyph: number): number {
    const { flat } = this;
    const stored = glyph < flat.length ? flat[glyph] : this.storedInPage(glyph);
    return stored === 0 ? this.getSlowly(glyph) : stored - 1;
  }

  private storedInPage(glyph: number): number {
    const { pages } = this;
    const index = glyph >> PAGE_BITS;
    const page = pages !== undefined && index < pages.length ? pages[index] : undefined;
    return page === undefined ? 0 : page[glyph & (PAGE_SIZE - 1)];
  }

  private getSlowly(glyph: number): number {
    const isFlat = glyph < FLAT_SIZE;
    const values = isFlat ? this.flatWithRoomFor(glyph) : this.pageOf(glyph);
    const place = isFlat ? glyph : glyph & (PAGE_SIZE - 1);
    const value = this.compute(glyph);
    values[place] = value + 1;
    return value;
  }

  private flatWithRoomFor(glyph: number): Int32Array {
    if (glyph >= this.flat.length) {
      const larger = newValues(Math.min(FLAT_SIZE, 2 * (glyph | (PAGE_SIZE - 1))));
      larger.set(this.flat);
      this.flat = larger;
    }
    return this.flat;
  }

  private pageOf(glyph: number): Int32Array {
    const pages = (this.pages ??= []);
    const index = glyph >> PAGE_BITS;
    while (pages.length <= index) pages.push(undefined);
    return (pages[index] ??= newValues(PAGE_SIZE));
  }
}

function newValues(size: number): Int32Array<ArrayBuffer> {
  spendWork((size / GLYPHS_PER_STEP) | 0);
  return new Int32Array(size);
}
