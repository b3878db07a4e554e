import { GlyphMap } from './glyph-map.js';

/** Matches a glyph for which `map` gives `value`: its id, its class, or 1 for a coverage. */
export interface Step {
  readonly map: GlyphMap;
  readonly value: number;
  readonly next: Pattern;
}

/** The glyphs that a rule asks for on one side, nearest first. A linked list, since most matches end at the first step. */
export type Pattern = Step | undefined;

const glyphIds = new GlyphMap((glyph) => glyph);

export function patternOf(values: readonly number[], map: GlyphMap = glyphIds): Pattern {
  return values.reduceRight<Pattern>((next, value) => ({ map, value, next }), undefined);
}

export function patternOfSets(sets: readonly GlyphMap[]): Pattern {
  return sets.reduceRight<Pattern>((next, map) => ({ map, value: 1, next }), undefined);
}
