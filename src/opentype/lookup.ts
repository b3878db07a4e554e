import { GlyphMap } from './glyph-map.js';
import type { LookupPass } from './lookup-pass.js';
import type { TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

/** What a subtable does at one glyph. If it applies, it leaves the pass's cursor where the next attempt starts. */
export type Action = (pass: LookupPass) => boolean;

/** Compiles what a subtable holds for one glyph, or gives nothing if it does not cover the glyph. */
export type Subtable = (glyph: number) => Action | undefined;

/** Opens the subtable at `start`. There is one for each lookup type. */
export type SubtableReader = (table: TableReader, start: number) => Subtable | undefined;

export const LookupFlag = {
  rightToLeft: 1,
  ignoreMarks: 8,
  ignoredClasses: 14,
  useMarkSet: 16,
} as const;

export const NO_ACTION: Action = () => false;

function firstThatApplies(actions: readonly Action[]): Action {
  if (actions.length === 1) return actions[0];
  return (pass) => {
    spendWork(actions.length);
    for (let i = 0; i < actions.length; i++) if (actions[i](pass)) return true;
    return false;
  };
}

/** A lookup, compiled one glyph at a time: it finds what can start at a glyph without visiting its subtables again. */
export class Lookup {
  private readonly actions = [NO_ACTION];
  private readonly actionIndexes = new GlyphMap((glyph) => this.compile(glyph));

  constructor(
    private readonly subtables: readonly Subtable[],
    readonly flags: number,
    /** The only marks that the lookup sees, if it names a set. */
    readonly markSet?: GlyphMap,
    readonly runsBackwards = false,
  ) {}

  actionAt(glyph: number): Action {
    return this.actions[this.actionIndexes.get(glyph)];
  }

  private compile(glyph: number): number {
    spendWork(this.subtables.length);
    const actions: Action[] = [];
    for (const subtable of this.subtables) {
      const action = subtable(glyph);
      if (action) actions.push(action);
    }
    return actions.length ? this.actions.push(firstThatApplies(actions)) - 1 : 0;
  }
}

/** A subtable whose coverage is its second field, as most have it. */
export function covering(
  table: TableReader,
  start: number,
  compile: (index: number, glyph: number) => Action | undefined,
): Subtable {
  const coverage = table.follow(start, 2);
  return (glyph) => {
    const index = table.coverageIndex(coverage, glyph);
    return index < 0 ? undefined : compile(index, glyph);
  };
}
