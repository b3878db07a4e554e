import type { Font } from '../font/font.js';
import { remember } from '../remember.js';
import { GlyphDefinitions } from './gdef.js';
import { type KernSubtable, readKernTable } from './kern-table.js';
import { LayoutTable } from './layout-table.js';

/** A font's layout tables, with all that has been compiled from them. */
export interface FontLayout {
  readonly definitions: GlyphDefinitions;
  readonly gsub: LayoutTable;
  readonly gpos: LayoutTable;
  readonly kern: readonly KernSubtable[];
}

const layouts = new WeakMap<Font, FontLayout>();

export function layoutOf(font: Font): FontLayout {
  return remember(layouts, font, () => {
    const definitions = new GlyphDefinitions(font);
    return {
      definitions,
      gsub: new LayoutTable(font, 'GSUB', definitions),
      gpos: new LayoutTable(font, 'GPOS', definitions),
      kern: readKernTable(font),
    };
  });
}
