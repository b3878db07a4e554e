import { coveragePattern } from '../contextual.js';
import { covering, type SubtableReader } from '../lookup.js';

/** GSUB type 8: a single substitution in context, run from the end so that each result is context for the glyph before. */
export const readReverseChain: SubtableReader = (table, start) => {
  if (table.u16(start) !== 1) return undefined;
  const listAfter = (list: number): number => list + 2 + 2 * table.u16(list);
  const lookaheadList = listAfter(start + 4);
  const substitutes = listAfter(lookaheadList);
  const [behind, ahead] = [start + 4, lookaheadList].map((list) =>
    coveragePattern(table, start, table.numbers(list + 2, table.u16(list))),
  );
  return covering(table, start, (index) => {
    if (index >= table.u16(substitutes)) return undefined;
    const glyph = table.u16(substitutes + 2 + 2 * index);
    return [{ ahead, behind, inputLength: 1, apply: (pass) => pass.substitute(pass.cursor, glyph) }];
  });
};
