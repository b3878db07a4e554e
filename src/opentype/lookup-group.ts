import type { GlyphBuffer } from './glyph-buffer.js';
import { GlyphMap } from './glyph-map.js';
import type { Lookup } from './lookup.js';
import { spendWork } from './work-meter.js';

/** A lookup as the features of a run ask for it. */
export interface PlannedLookup {
  readonly lookup: Lookup;
  /** The feature bits of the glyphs that it applies to. */
  readonly mask: number;
  /** The feature's value, which picks among alternates. */
  readonly value: number;
  readonly inputBlockers: number;
  readonly contextBlockers: number;
  readonly withinSyllable: boolean;
}

/** As many bits as a `GlyphMap` holds in full. */
const GROUP_SIZE = 15;

/** Lookups that run in a row. Most cannot match a given word, and one pass over its glyphs tells which can. */
export class LookupGroup {
  /** For each glyph, one bit for each lookup that can start there. */
  readonly startingAt: GlyphMap;

  constructor(readonly lookups: readonly PlannedLookup[]) {
    this.startingAt = new GlyphMap((glyph) =>
      lookups.reduce((bits, { lookup }, i) => (lookup.covers(glyph) ? bits | (1 << i) : bits), 0),
    );
  }

  /** Notes each glyph's bits in the buffer, and gives them all together. */
  mark({ ids, lookupBits, length }: GlyphBuffer): number {
    const { startingAt } = this;
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= lookupBits[i] = startingAt.get(ids[i]);
    spendWork(length);
    return bits;
  }
}

export function groupLookups(lookups: readonly PlannedLookup[]): LookupGroup[] {
  const groups: LookupGroup[] = [];
  for (let first = 0; first < lookups.length; first += GROUP_SIZE)
    groups.push(new LookupGroup(lookups.slice(first, first + GROUP_SIZE)));
  return groups;
}
