// What mending needs to know of a font's lookups, without running them.
import type { Font } from '../font/font.js';
import { layoutOf } from '../opentype/font-layout.js';
import { LookupFlag } from '../opentype/lookup.js';
import { NOWHERE, TableReader } from '../opentype/table-reader.js';

/** A lookup, seen through its extension subtables if it has them. */
export interface RawLookup {
  type: number;
  flags: number;
  /** Where each starts. */
  subtables: number[];
  /** The index of its mark filtering set, if it has one. */
  markSet: number[];
}

const Substitution = { single: 1, multiple: 2, alternate: 3, ligature: 4, extension: 7 } as const;
const Placement = { single: 1, markToBase: 4, markToMark: 6, extension: 9 } as const;

export function readLookups(table: TableReader, extensionType: number): RawLookup[] {
  return table.followAll(table.follow(0, 8), 0).map((lookup) => {
    const [type, flags] = [table.u16(lookup), table.u16(lookup + 2)];
    const starts = table.followAll(lookup, 4);
    const isExtension = type === extensionType;
    return {
      type: isExtension ? table.u16((starts[0] ?? NOWHERE) + 2) : type,
      flags,
      subtables: starts
        .map((start) => (isExtension ? table.follow32(start, 4) : start))
        .filter((start) => start < table.data.length),
      markSet: flags & LookupFlag.useMarkSet ? [table.u16(lookup + 6 + 2 * starts.length)] : [],
    };
  });
}

function substitutesOf(table: TableReader, type: number, subtable: number, glyph: number): number[] {
  const index = table.coverageIndex(table.follow(subtable, 2), glyph);
  if (index < 0) return [];
  if (type === Substitution.single) {
    const isShift = table.u16(subtable) === 1;
    return [isShift ? (glyph + table.u16(subtable + 4)) & 0xffff : table.u16(subtable + 6 + 2 * index)];
  }
  const list = table.followEntry(subtable, 4, index);
  if (type === Substitution.ligature) return table.followAll(list, 0).map((ligature) => table.u16(ligature));
  return table.numbers(list + 2, table.u16(list));
}

/** The glyphs, and all that GSUB can turn them into in any context. */
export function formsOf(font: Font, glyphs: readonly number[]): Set<number> {
  const table = new TableReader('GSUB', font.table('GSUB'));
  const lookups = readLookups(table, Substitution.extension).filter(({ type }) => type <= Substitution.ligature);
  const forms = new Set(glyphs);
  // A set's iterator also visits what is added meanwhile.
  for (const glyph of forms) {
    for (const { type, subtables } of lookups)
      for (const subtable of subtables) for (const form of substitutesOf(table, type, subtable, glyph)) forms.add(form);
  }
  forms.delete(0);
  return forms;
}

function coverageOf(table: TableReader, lookups: readonly RawLookup[]): (glyph: number) => boolean {
  const coverages = lookups.flatMap(({ subtables }) => subtables.map((subtable) => table.follow(subtable, 2)));
  return (glyph) => coverages.some((coverage) => table.coverageIndex(coverage, glyph) >= 0);
}

/** Gives a test for the glyphs that GPOS hangs on another by an anchor, which works in a column as in a line. */
export function anchoredGlyphsOf(font: Font): (glyph: number) => boolean {
  const table = new TableReader('GPOS', font.table('GPOS'));
  const lookups = readLookups(table, Placement.extension);
  return coverageOf(
    table,
    lookups.filter(({ type }) => type >= Placement.markToBase && type <= Placement.markToMark),
  );
}

/** Gives a test for the glyphs that the font's own `vert` feature already positions, as Noto Sans CJK's does its jamo. */
export function placedInColumnsBy(font: Font): (glyph: number) => boolean {
  const { gpos } = layoutOf(font);
  const feature = gpos.languageSystem(['hang'], []).features.get('vert') ?? gpos.findFeature('vert');
  const table = new TableReader('GPOS', font.table('GPOS'));
  const all = readLookups(table, Placement.extension);
  const lookups = feature === undefined ? [] : gpos.lookupIndexes(feature).flatMap((index) => all[index] ?? []);
  return coverageOf(
    table,
    lookups.filter(({ type }) => type === Placement.single),
  );
}
