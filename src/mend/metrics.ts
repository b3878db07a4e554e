// The metrics that browsers need, and that fonts made for horizontal lines get wrong or leave out.
import type { Typeface } from '../engine/typeface.js';
import { u16 } from '../font/bytes.js';
import { words, zeros } from '../font/write-sfnt.js';

const LINE_GAP_FIELD = 8;
const SELECTION_FIELD = 62;
const USE_TYPO_METRICS = 0x80;
const WINDOWS_METRICS_FIELD = 74;

/** A copy of a table with some 16-bit fields changed, as far as it has them. */
function withFields(table: Uint8Array, offset: number, values: readonly number[]): Uint8Array {
  const copy = Uint8Array.from(table);
  if (offset + 2 * values.length <= copy.length) copy.set(words(values), offset);
  return copy;
}

/**
 * A browser centres a column between the font's ascent and descent, so these are moved to lie evenly about the stem.
 * Their sum, and so the normal line height, stays. The typographic metrics stay too, but no longer set the line.
 */
export function centredOnStem({ font, stemCenter }: Typeface): Record<string, Uint8Array> {
  const { ascender, descender, lineGap } = font.metrics;
  const height = Math.max(ascender - descender, Math.ceil(2 * stemCenter));
  const ascent = Math.round(stemCenter + height / 2);
  const [hhea, vhea, os2] = ['hhea', 'vhea', 'OS/2'].map((tag) => font.table(tag));
  const selected = os2 && withFields(os2, SELECTION_FIELD, [u16(os2, SELECTION_FIELD) & ~USE_TYPO_METRICS]);
  return {
    ...(hhea && { hhea: withFields(hhea, 4, [ascent, ascent - height, lineGap]) }),
    // Firefox adds this gap to a column of turned text. Noto Sans Mongolian's is a whole em.
    ...(vhea && { vhea: withFields(vhea, LINE_GAP_FIELD, [lineGap]) }),
    ...(selected && { 'OS/2': withFields(selected, WINDOWS_METRICS_FIELD, [ascent, height - ascent]) }),
  };
}

/** Each browser makes up vertical metrics in its own way for a font that has none. These give every glyph a square. */
export function squareCells({ font, squareCenter }: Typeface): Record<string, Uint8Array> {
  const em = font.unitsPerEm;
  const top = Math.round(squareCenter + em / 2);
  const bearings = Array.from({ length: font.glyphCount }, (_, glyph) => top - (font.bounds(glyph)?.yMax ?? 0));
  return {
    vhea: words([1, 0x1000, em / 2, -em / 2, 0, em, 0, 0, em, 0, 1, ...zeros(6), 1]),
    vmtx: words([em].concat(bearings)),
    ...(!font.table('glyf') && { VORG: words([1, 0, top, 0]) }),
  };
}
