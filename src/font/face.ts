import { ShapedTextError } from '../errors.js';
import { readAxes, type VariationAxis } from './axes.js';
import { NO_BYTES, u16 } from './bytes.js';
import { CharacterMap } from './character-map.js';
import type { Tables } from './containers/sfnt.js';
import { damaged } from './font-errors.js';

/** What all instances of a variable font share. */
export interface Face {
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly characterMap: CharacterMap;
  readonly axes: readonly VariationAxis[];
  /** The CFF or CFF2 table, unless the outlines are TrueType's. */
  readonly compactOutlines: Uint8Array | undefined;
}

const BITMAP_TABLES = ['CBDT', 'EBDT', 'sbix', 'bdat'];
const SMALLEST_HEAD = 52;

/** Checks that the tables make a font that can be shaped and drawn. */
export function openFace(tables: Tables): Face {
  const hasTrueTypeOutlines = tables.has('glyf') && tables.has('loca');
  const compactOutlines = tables.get('CFF2') ?? tables.get('CFF ');
  if (!hasTrueTypeOutlines && !compactOutlines) {
    if (tables.has('glyf')) throw damaged('it has no loca table');
    const reason = BITMAP_TABLES.some((tag) => tables.has(tag)) ? 'its glyphs are bitmaps' : 'it has no glyf, CFF or CFF2 table';
    throw new ShapedTextError('font-no-outlines', `The font has no outlines: ${reason}.`);
  }
  const required = (tag: string, size: number): Uint8Array => {
    const table = tables.get(tag);
    if (!table || table.length < size) throw damaged(table ? `its ${tag} table is too short` : `it has no ${tag} table`);
    return table;
  };
  const unitsPerEm = u16(required('head', SMALLEST_HEAD), 18);
  const glyphCount = u16(required('maxp', 6), 4);
  if (glyphCount === 0) throw new ShapedTextError('font-no-outlines', 'The font has no outlines: it has no glyphs.');
  return {
    tables,
    unitsPerEm: unitsPerEm >= 16 && unitsPerEm <= 16384 ? unitsPerEm : 1000,
    glyphCount,
    characterMap: new CharacterMap(required('cmap', 4)),
    axes: readAxes(tables.get('fvar') ?? NO_BYTES),
    compactOutlines: hasTrueTypeOutlines ? undefined : compactOutlines,
  };
}
