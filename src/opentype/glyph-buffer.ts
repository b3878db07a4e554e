import { ShapedTextError } from '../errors.js';

const INITIAL_CAPACITY = 256;
const COLUMNS = [
  'ids',
  'codePoints',
  'clusters',
  'flags',
  'masks',
  'links',
  'roles',
  'syllables',
  'combiningClasses',
  'lookupBits',
] as const;

/**
 * The glyphs of one run, a typed array for each property.
 *
 * Spare room is a gap that follows the edits, so that a pass of insertions and removals takes linear time.
 * While the gap is open, glyph `index` lies at `slot(index)`; after `closeGap` the two are the same.
 */
export class GlyphBuffer {
  ids = new Int32Array(INITIAL_CAPACITY);
  /** The character that the glyph came from; the first one, for a ligature. */
  codePoints = new Int32Array(INITIAL_CAPACITY);
  clusters = new Int32Array(INITIAL_CAPACITY);
  /** Bits of `GlyphFlag`. */
  flags = new Int32Array(INITIAL_CAPACITY);
  /** Which features apply here. */
  masks = new Int32Array(INITIAL_CAPACITY);
  /** See ligature-link.ts. */
  links = new Int32Array(INITIAL_CAPACITY);
  /** The script model's own note on the glyph, such as its joining form. */
  roles = new Int32Array(INITIAL_CAPACITY);
  /** Some features match only within one syllable. 0 where the script model finds none. */
  syllables = new Int32Array(INITIAL_CAPACITY);
  combiningClasses = new Int32Array(INITIAL_CAPACITY);
  /** Which lookups of the group that is running can start here, and beside here. See `LookupGroup`. */
  lookupBits = new Int32Array(INITIAL_CAPACITY);

  length = 0;
  private maxLength = 0;
  private gapStart = 0;
  private gapLength = INITIAL_CAPACITY;

  clear(maxLength: number): void {
    this.length = this.gapStart = 0;
    this.gapLength = this.ids.length;
    this.maxLength = maxLength;
  }

  slot(index: number): number {
    return index < this.gapStart ? index : index + this.gapLength;
  }

  /** Adds a character at the end, with nothing else known about it. */
  append(codePoint: number, cluster: number): void {
    const slot = this.length;
    this.openSlot(slot);
    this.codePoints[slot] = codePoint;
    this.clusters[slot] = cluster;
    this.ids[slot] = this.flags[slot] = this.masks[slot] = this.links[slot] = 0;
    this.roles[slot] = this.syllables[slot] = this.combiningClasses[slot] = 0;
  }

  /** Inserts a copy of a glyph right after it. Both then lie before the gap, at `index` and `index + 1`. */
  duplicate(index: number): void {
    this.openSlot(index + 1);
    this.copySlot(index, index + 1);
  }

  remove(index: number): void {
    this.moveGap(index);
    this.gapLength++;
    this.length--;
  }

  truncate(length: number): void {
    this.closeGap();
    this.gapLength += this.length - length;
    this.length = this.gapStart = length;
  }

  closeGap(): void {
    this.moveGap(this.length);
  }

  /** Moves one glyph to an earlier place; the glyphs in between move up. */
  moveBack(from: number, to: number): void {
    for (let index = from; index > to; index--) this.swapSlots(this.slot(index), this.slot(index - 1));
  }

  reverse(start = 0, end = this.length): void {
    for (let low = start, high = end - 1; low < high; low++, high--) this.swapSlots(this.slot(low), this.slot(high));
  }

  private openSlot(index: number): void {
    if (this.length >= this.maxLength) {
      throw new ShapedTextError(
        'too-many-glyphs',
        `The font's rules turn this text into more than ${this.maxLength} glyphs.`,
      );
    }
    // One slot always stays free, for swapping.
    if (this.gapLength < 2) this.grow();
    this.moveGap(index);
    this.gapStart++;
    this.gapLength--;
    this.length++;
  }

  private moveGap(index: number): void {
    const { gapStart, gapLength } = this;
    if (index < gapStart) this.copySlots(gapStart - 1, index - 1, -1, gapLength);
    else if (index > gapStart) this.copySlots(gapStart + gapLength, index + gapLength, 1, -gapLength);
    this.gapStart = index;
  }

  private grow(): void {
    this.closeGap();
    const capacity = this.ids.length * 2;
    for (const column of COLUMNS) {
      const larger = new Int32Array(capacity);
      larger.set(this[column]);
      this[column] = larger;
    }
    this.gapLength = capacity - this.length;
  }

  private swapSlots(first: number, second: number): void {
    this.copySlot(first, this.gapStart);
    this.copySlot(second, first);
    this.copySlot(this.gapStart, second);
  }

  private copySlot(from: number, to: number): void {
    this.copySlots(from, from + 1, 1, to - from);
  }

  /** Walks by `step` from `first` until `limit`, and copies each slot to the one `distance` away. */
  private copySlots(first: number, limit: number, step: number, distance: number): void {
    const { ids, codePoints, clusters, flags, masks, links, roles, syllables, combiningClasses, lookupBits } = this;
    for (let from = first; from !== limit; from += step) {
      const to = from + distance;
      ids[to] = ids[from];
      codePoints[to] = codePoints[from];
      clusters[to] = clusters[from];
      flags[to] = flags[from];
      masks[to] = masks[from];
      links[to] = links[from];
      roles[to] = roles[from];
      syllables[to] = syllables[from];
      combiningClasses[to] = combiningClasses[from];
      lookupBits[to] = lookupBits[from];
    }
  }
}
