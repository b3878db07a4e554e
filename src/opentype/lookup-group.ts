import type { GlyphDefinitions } from './gdef.js';
import type { GlyphBuffer } from './glyph-buffer.js';
import { GlyphFlag, isInvisible } from './glyph-flags.js';
import { GlyphMap } from './glyph-map.js';
import type { Lookup } from './lookup.js';
import { seesGlyph } from './matcher.js';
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

/** Two bits for each lookup must fit in a small integer. */
const GROUP_SIZE = 15;
const ALL_LOOKUPS = (1 << GROUP_SIZE) - 1;
/** The bits of a place that rules out no lookup beside it: a glyph that rules may skip, or an end of the text. */
const ALLOWS_ALL = ALL_LOOKUPS << GROUP_SIZE;
const ANY_CLASS = [GlyphFlag.base, GlyphFlag.ligature, GlyphFlag.mark];

/** Lookups that run in a row. Most cannot match a given word, and one pass over its glyphs tells which can, and where. */
export class LookupGroup {
  /** For each glyph: a low bit for each lookup that can start at it, and a high bit for each that can start beside it. */
  readonly bits: GlyphMap;

  constructor(
    readonly lookups: readonly PlannedLookup[],
    { hasClasses, classFlags }: GlyphDefinitions,
  ) {
    this.bits = new GlyphMap((glyph) => {
      const classes = hasClasses ? [classFlags.get(glyph)] : ANY_CLASS;
      return lookups.reduce((bits, { lookup }, i) => {
        const mayBeSkipped = classes.some((flags) => !seesGlyph(lookup.flags, lookup.markSet, glyph, flags));
        const allows = mayBeSkipped || lookup.asksForNeighbour(glyph);
        return bits | (Number(lookup.covers(glyph)) << i) | (Number(allows) << (GROUP_SIZE + i));
      }, 0);
    });
  }

  /** Notes each glyph's bits in the buffer, whose gap must be closed. */
  mark({ ids, flags, lookupBits, length }: GlyphBuffer): void {
    const { bits } = this;
    for (let i = 0; i < length; i++) lookupBits[i] = bits.get(ids[i]) | (isInvisible(flags[i]) ? ALLOWS_ALL : 0);
    spendWork(length);
  }
}

/** The bits of the lookups that can start somewhere in a marked buffer. */
export function candidatesIn(buffer: GlyphBuffer): number {
  const { lookupBits, length } = buffer;
  let candidates = 0;
  let before = ALLOWS_ALL;
  for (let index = 0; index < length; index++) {
    const own = lookupBits[buffer.slot(index)];
    candidates |= (own & (before >> GROUP_SIZE)) | (before & (own >> GROUP_SIZE));
    before = own;
  }
  return (candidates | before) & ALL_LOOKUPS;
}

/** The first glyph from an index on at which the lookup with this bit and mask can start, or the buffer's length. */
export function nextStart(buffer: GlyphBuffer, from: number, bit: number, mask: number): number {
  const { lookupBits, masks, length } = buffer;
  if (from >= length) return length;
  let before = from > 0 ? lookupBits[buffer.slot(from - 1)] : ALLOWS_ALL;
  let own = lookupBits[buffer.slot(from)];
  for (let index = from; index < length; index++) {
    const after = index + 1 < length ? lookupBits[buffer.slot(index + 1)] : ALLOWS_ALL;
    if (own & ((before | after) >> GROUP_SIZE) & bit && masks[buffer.slot(index)] & mask) return index;
    before = own;
    own = after;
  }
  return length;
}

export function groupLookups(lookups: readonly PlannedLookup[], definitions: GlyphDefinitions): LookupGroup[] {
  const groups: LookupGroup[] = [];
  for (let first = 0; first < lookups.length; first += GROUP_SIZE)
    groups.push(new LookupGroup(lookups.slice(first, first + GROUP_SIZE), definitions));
  return groups;
}
