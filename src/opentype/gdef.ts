import type { Font } from '../font/font.js';
import { VariationStore } from '../font/variation-store.js';
import { GlyphFlag } from './glyph-flags.js';
import { GlyphMap } from './glyph-map.js';
import { NOWHERE, TableReader } from './table-reader.js';

const BASE_CLASS = 1;
const LIGATURE_CLASS = 2;
const MARK_CLASS = 3;

/** The GDEF table: glyph classes, mark sets, and the deltas of a variable font's positions. */
export class GlyphDefinitions {
  readonly hasClasses: boolean;
  /** Each glyph's class, as bits of `GlyphFlag`. */
  readonly classFlags: GlyphMap;
  private readonly table: TableReader;
  private readonly markSets: number;
  private readonly variations: VariationStore | undefined;

  constructor(font: Font) {
    const table = (this.table = openLayoutTable(font, 'GDEF'));
    const minorVersion = table.u16(2);
    const classes = table.follow(0, 4);
    const attachmentClasses = table.follow(0, 10);
    this.hasClasses = classes !== NOWHERE;
    this.classFlags = new GlyphMap((glyph) => {
      const glyphClass = table.classOf(classes, glyph);
      if (glyphClass === MARK_CLASS) return GlyphFlag.mark | ((table.classOf(attachmentClasses, glyph) & 0xff) << 8);
      return glyphClass === BASE_CLASS ? GlyphFlag.base : glyphClass === LIGATURE_CLASS ? GlyphFlag.ligature : 0;
    });
    this.markSets = minorVersion >= 2 ? table.follow(0, 12) : NOWHERE;
    const store = minorVersion >= 3 ? table.follow32(0, 14) : NOWHERE;
    if (store !== NOWHERE && font.coordinates.some(Boolean))
      this.variations = new VariationStore(table.data, store, font.coordinates);
  }

  markSet(index: number): GlyphMap {
    const { table, markSets } = this;
    return table.coverage(index < table.u16(markSets + 2) ? table.follow32(markSets, 4 + 4 * index) : NOWHERE);
  }

  delta(outer: number, inner: number): number {
    return this.variations ? this.variations.delta(outer, inner) : 0;
  }
}

/** A table of an unknown major version counts as absent. */
export function openLayoutTable(font: Font, tag: string): TableReader {
  const table = new TableReader(tag, font.table(tag));
  return table.u16(0) === 1 ? table : new TableReader(tag);
}
