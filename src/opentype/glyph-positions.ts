const VALUES = ['xAdvances', 'yAdvances', 'xOffsets', 'yOffsets'] as const;
const COLUMNS = [...VALUES, 'parents', 'attachments'] as const;

export const Attachment = { none: 0, mark: 1, cursive: 2 } as const;

/** Where the glyphs of a buffer go, in font units with y up. */
export class GlyphPositions {
  xAdvances = new Int32Array(0);
  yAdvances = new Int32Array(0);
  xOffsets = new Int32Array(0);
  yOffsets = new Int32Array(0);
  /** One of `Attachment`; an attached glyph's offsets are relative to the glyph in `parents`. */
  attachments = new Int32Array(0);
  parents = new Int32Array(0);
  hasAttachments = false;

  /** Makes room for `length` glyphs and keeps the positions so far. */
  reserve(length: number): void {
    if (length <= this.xAdvances.length) return;
    for (const column of COLUMNS) {
      const larger = new Int32Array(length * 2);
      larger.set(this[column]);
      this[column] = larger;
    }
  }

  set(index: number, xAdvance: number, yAdvance: number, xOffset: number, yOffset: number): void {
    this.xAdvances[index] = xAdvance;
    this.yAdvances[index] = yAdvance;
    this.xOffsets[index] = xOffset;
    this.yOffsets[index] = yOffset;
    this.attachments[index] = Attachment.none;
  }

  copyFrom(source: GlyphPositions, from: number, to: number): void {
    this.set(to, source.xAdvances[from], source.yAdvances[from], source.xOffsets[from], source.yOffsets[from]);
  }

  /** Hands over the positions so far and starts empty, for a stage that inserts glyphs. */
  detach(): GlyphPositions {
    const old = new GlyphPositions();
    for (const column of COLUMNS) [old[column], this[column]] = [this[column], old[column]];
    this.hasAttachments = false;
    return old;
  }

  attach(child: number, parent: number, attachment: number): void {
    this.attachments[child] = attachment;
    this.parents[child] = parent;
    this.hasAttachments = true;
  }

  reverse(length: number): void {
    for (const column of VALUES) this[column].subarray(0, length).reverse();
  }
}
