// The glyphs that a subtable's rules ask for right beside the glyph at which they start. Most rules fail on that
// neighbour, so `LookupGroup` does not try a lookup between two glyphs that none of its rules asks for.
import { remember } from '../remember.js';
import type { GlyphMap } from './glyph-map.js';
import type { Step } from './pattern.js';
import type { TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

/** False if no rule can match with this glyph as the neighbour that it looks at first. */
export type NeighbourTest = (glyph: number) => boolean;

/** Reading more sets and rules than this would delay the first word. Their subtable is tried beside any glyph. */
const MOST_ENTRIES = 4096;

/**
 * For a subtable that lists its sets of rules at `field`. `firstStepOf` gets a rule's position, and gives what the rule
 * asks of its nearest neighbour, if anything.
 */
export function neighboursOfRuleSets(
  table: TableReader,
  start: number,
  field: number,
  firstStepOf: (rule: number) => Step | undefined,
): NeighbourTest {
  const wanted = new Map<GlyphMap, Set<number>>();
  const gather = (): boolean => {
    let entriesLeft = MOST_ENTRIES - table.u16(start + field);
    for (let index = 0; index < table.u16(start + field); index++) {
      const set = table.followEntry(start, field, index);
      if ((entriesLeft -= table.u16(set)) < 0) return false;
      spendWork(1 + table.u16(set));
      for (let rule = 0; rule < table.u16(set); rule++) {
        const step = firstStepOf(table.followEntry(set, 0, rule));
        if (!step) return false;
        remember(wanted, step.map, () => new Set<number>()).add(step.value);
      }
    }
    return true;
  };
  let isKnown: boolean | undefined;
  return (glyph) => {
    if (!(isKnown ??= gather())) return true;
    for (const [map, values] of wanted) if (values.has(map.get(glyph))) return true;
    return false;
  };
}
