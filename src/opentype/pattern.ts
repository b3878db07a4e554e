import { GlyphMap } from './glyph-map.js';

/** Matches a glyph for which `map` gives `value`: its id, its class, or 1 for a coverage. */
export interface Step {
  readonly map: GlyphMap;
  readonly value: number;
}

/** The glyphs that a rule asks for on one side, nearest first. */
export type Pattern = readonly Step[];

const glyphIds = new GlyphMap((glyph) => glyph);

export function patternOf(values: readonly number[], map: GlyphMap = glyphIds): Pattern {
  return values.map((value) => ({ map, value }));
}

export function patternOfSets(sets: readonly GlyphMap[]): Pattern {
  return sets.map((map) => ({ map, value: 1 }));
}
