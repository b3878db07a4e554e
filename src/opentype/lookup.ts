import { identityOf } from '../identity.js';
import { remember } from '../remember.js';
import type { GlyphMap } from './glyph-map.js';
import { ABSENT, IntegerMap } from './integer-map.js';
import type { LookupPass } from './lookup-pass.js';
import type { NeighbourTest } from './neighbours.js';
import { RuleTrees, type Rule } from './rule-tree.js';
import type { TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

/** What a subtable does at one glyph. If it applies, it leaves the pass's cursor where the next attempt starts. */
export type Action = (pass: LookupPass) => boolean;

/** What a subtable holds for one glyph: the glyph that simply replaces it, rules to match there, or any other action. */
export type Entry = number | readonly Rule[] | Action;

/** Compiles a subtable's entry for one glyph, or gives nothing if it does not cover the glyph. */
export interface Subtable {
  (glyph: number): Entry | undefined;
  /** Without it, the subtable is tried beside any glyph. */
  asksForNeighbour?: NeighbourTest;
}

/** What a lookup does at a glyph is one number: a glyph, a state of its trees or an index of its actions, and two bits for which. */
export const Effect = { none: 0, replace: 1, match: 2, act: 3 } as const;

/** Opens the subtable at `start`. There is one for each lookup type. */
export type SubtableReader = (table: TableReader, start: number) => Subtable | undefined;

export const LookupFlag = {
  rightToLeft: 1,
  ignoreMarks: 8,
  ignoredClasses: 14,
  useMarkSet: 16,
} as const;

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
  readonly trees = new RuleTrees();
  readonly actions: Action[] = [];
  private readonly effects = new IntegerMap();
  /** Glyphs with the same rules share a tree. */
  private roots: Map<string, number> | undefined = undefined;

  constructor(
    private readonly subtables: readonly Subtable[],
    readonly flags: number,
    /** The only marks that the lookup sees, if it names a set. */
    readonly markSet?: GlyphMap,
    readonly runsBackwards = false,
  ) {}

  /** See `Effect`. */
  effectAt(glyph: number): number {
    const known = this.effects.get(glyph);
    return known === ABSENT ? this.learn(glyph, true) : known;
  }

  /** This is asked once for every glyph of the text, and the lookup remembers only those that it covers. */
  covers(glyph: number): boolean {
    const known = this.effects.get(glyph);
    return (known === ABSENT ? this.learn(glyph, false) : known) !== Effect.none;
  }

  asksForNeighbour(glyph: number): boolean {
    spendWork(this.subtables.length);
    return this.subtables.some((subtable) => subtable.asksForNeighbour?.(glyph) ?? true);
  }

  private learn(glyph: number, remembersNone: boolean): number {
    const effect = this.compile(glyph);
    if (effect !== Effect.none || remembersNone) this.effects.add(glyph, effect);
    return effect;
  }

  private compile(glyph: number): number {
    spendWork(this.subtables.length);
    const entries: Entry[] = [];
    for (const subtable of this.subtables) {
      const entry = subtable(glyph);
      if (entry !== undefined) entries.push(entry);
    }
    if (entries.length === 0) return Effect.none;
    const [first] = entries;
    if (typeof first === 'number') return (first << 2) | Effect.replace;
    if (typeof first === 'function') {
      const action = firstThatApplies(entries.filter((entry) => typeof entry === 'function'));
      return ((this.actions.push(action) - 1) << 2) | Effect.act;
    }
    // The subtables of a lookup are of one type, so all have rules if the first has.
    const lists = entries as (readonly Rule[])[];
    const root = remember((this.roots ??= new Map()), lists.map(identityOf).join(), () => {
      spendWork(lists.reduce((count, rules) => count + rules.length, 0));
      return this.trees.add(lists.flat());
    });
    return (root << 2) | Effect.match;
  }
}

/** A subtable whose coverage is its second field, as most have it. */
export function covering(
  table: TableReader,
  start: number,
  compile: (index: number, glyph: number) => Entry | undefined,
  asksForNeighbour?: NeighbourTest,
): Subtable {
  const coverage = table.follow(start, 2);
  const subtable: Subtable = (glyph) => {
    const index = table.coverageIndex(coverage, glyph);
    return index < 0 ? undefined : compile(index, glyph);
  };
  subtable.asksForNeighbour = asksForNeighbour;
  return subtable;
}
