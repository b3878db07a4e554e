// Contextual and chained contextual rules: GSUB types 5 and 6, GPOS types 7 and 8.
import { MAX_RULE_LENGTH } from '../limits.js';
import { remember } from '../remember.js';
import type { GlyphMap } from './glyph-map.js';
import { covering, type Subtable, type SubtableReader } from './lookup.js';
import type { LookupPass } from './lookup-pass.js';
import { neighboursOfRuleSets, type NeighbourTest } from './neighbours.js';
import { type Pattern, patternOf, patternOfSets } from './pattern.js';
import type { Rule } from './rule-tree.js';
import { NOWHERE, type TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

/** A rule's lists as the font stores them. `calls` holds pairs of an input position and a lookup index. */
interface RuleLists {
  backtrack: number[];
  input: number[];
  lookahead: number[];
  calls: number[];
}

/** `omitted` is 1 where the input list leaves out its first glyph. Each list is cut short at `most` items. */
type ListReader = (table: TableReader, position: number, omitted: 0 | 1, most?: number) => RuleLists;

const readPlainLists: ListReader = (table, position, omitted, most = Infinity) => {
  const input = table.numbers(position + 4, Math.min(table.u16(position) - omitted, most));
  return {
    backtrack: [],
    input,
    lookahead: [],
    calls: table.numbers(position + 4 + 2 * input.length, Math.min(2 * table.u16(position + 2), most)),
  };
};

const readChainedLists: ListReader = (table, position, omitted, most = Infinity) => {
  let next = position;
  const read = (count: number): number[] => {
    const list = table.numbers(next + 2, Math.min(count, most));
    next += 2 + 2 * Math.max(count, 0);
    return list;
  };
  const backtrack = read(table.u16(next));
  const input = read(table.u16(next) - omitted);
  const lookahead = read(table.u16(next));
  return { backtrack, input, lookahead, calls: read(2 * table.u16(next)) };
};

export const readContext: SubtableReader = (table, start) => readRules(table, start, readPlainLists, [4, 4, 4], 6);
export const readChainedContext: SubtableReader = (table, start) =>
  readRules(table, start, readChainedLists, [4, 6, 8], 10);

/** A pattern of coverage tables, from their offsets in the subtable at `start`. */
export function coveragePattern(table: TableReader, start: number, offsets: readonly number[]): Pattern {
  return patternOfSets(offsets.map((offset) => table.coverage(offset ? start + offset : NOWHERE)));
}

/** `classFields` and `setsField` say where format 2 keeps its backtrack, input and lookahead classes, and its rule sets. */
function readRules(
  table: TableReader,
  start: number,
  readLists: ListReader,
  classFields: number[],
  setsField: number,
): Subtable | undefined {
  const ruleSets = new Map<number, Rule[]>();
  const ruleSet = (position: number, classes: GlyphMap[]): Rule[] | undefined => {
    if (table.u16(position) === 0) return undefined;
    return remember(ruleSets, position, () =>
      rulesOf(
        table.followAll(position, 0).map((rule) => readLists(table, rule, 1)),
        (values, part) => patternOf(values, classes[part]),
      ),
    );
  };
  const neighbours = (field: number, classes: GlyphMap[]): NeighbourTest =>
    neighboursOfRuleSets(table, start, field, (rule) => {
      const [list, part] = firstList(readLists(table, rule, 1, 1));
      return patternOf(list, classes[part])[0];
    });
  switch (table.u16(start)) {
    case 1:
      return covering(table, start, (index) => ruleSet(table.followEntry(start, 4, index), []), neighbours(4, []));
    case 2: {
      const classes = classFields.map((field) => table.classes(table.follow(start, field)));
      return covering(
        table,
        start,
        (_, glyph) => ruleSet(table.followEntry(start, setsField, classes[1].get(glyph)), classes),
        neighbours(setsField, classes),
      );
    }
    case 3:
      return readCoverageRule(table, start, readLists(table, start + 2, 0));
    default:
      return undefined;
  }
}

/** The list that a rule is matched against first, and its part as `rulesOf` numbers them. */
function firstList({ backtrack, input, lookahead }: RuleLists): [number[], number] {
  return input.length > 0 ? [input, 1] : lookahead.length > 0 ? [lookahead, 2] : [backtrack, 0];
}

function readCoverageRule(table: TableReader, start: number, lists: RuleLists): Subtable | undefined {
  const [first, ...input] = lists.input;
  if (!first) return undefined;
  let rules: Rule[] | undefined;
  const subtable: Subtable = (glyph) => {
    if (table.coverageIndex(start + first, glyph) < 0) return undefined;
    return (rules ??= rulesOf([{ ...lists, input }], (offsets) => coveragePattern(table, start, offsets)));
  };
  const [[nearest]] = firstList({ ...lists, input });
  if (nearest) subtable.asksForNeighbour = (glyph) => table.coverageIndex(start + nearest, glyph) >= 0;
  return subtable;
}

/** `toPattern` gets each list with its part: 0 for the backtrack, 1 for the input and 2 for the lookahead. */
function rulesOf(allLists: readonly RuleLists[], toPattern: (list: number[], part: number) => Pattern): Rule[] {
  return allLists
    .filter(({ input }) => input.length < MAX_RULE_LENGTH)
    .map(({ backtrack, input, lookahead, calls }) => {
      const inputLength = input.length + 1;
      return {
        ahead: [...toPattern(input, 1), ...toPattern(lookahead, 2)],
        behind: toPattern(backtrack, 0),
        inputLength,
        apply: (pass) => runCalls(pass, calls, pass.matchedIndexes, inputLength),
      };
    });
}

/** Each call sees the input as the calls before it left it. */
function runCalls(pass: LookupPass, calls: readonly number[], indexes: number[], matchedCount: number): void {
  const { buffer } = pass;
  let count = matchedCount;
  let end = indexes[count - 1] + 1;
  spendWork(calls.length);
  for (let i = 0; i < calls.length; i += 2) {
    const place = calls[i];
    if (place >= count || indexes[place] >= buffer.length) continue;
    const lengthBefore = buffer.length;
    pass.runNested(calls[i + 1], indexes[place]);
    // A nested ligature can take glyphs from beyond the input, which still ends no earlier than the call's own place.
    const growth = Math.max(buffer.length - lengthBefore, indexes[place] - end);
    if (growth === 0) continue;
    end += growth;
    if (count + growth > MAX_RULE_LENGTH) break;
    count = renumber(indexes, count, place, growth);
  }
  pass.cursor = end;
}

/** New glyphs join the input right after `place`; lost ones are taken to be those that followed it. Gives the new count. */
function renumber(indexes: number[], count: number, place: number, growth: number): number {
  const firstLater = Math.min(count, place + 1 + Math.max(-growth, 0));
  const target = place + 1 + Math.max(growth, 0);
  const newCount = target + count - firstLater;
  if (growth > 0) {
    while (indexes.length < newCount) indexes.push(0);
    for (let i = newCount - 1; i >= target; i--) indexes[i] = indexes[i - growth] + growth;
    for (let i = place + 1; i < target; i++) indexes[i] = indexes[i - 1] + 1;
  } else {
    for (let i = target; i < newCount; i++) indexes[i] = indexes[i - growth] + growth;
  }
  return newCount;
}
