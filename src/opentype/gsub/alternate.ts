import { covering, type SubtableReader } from '../lookup.js';
import type { LookupPass } from '../lookup-pass.js';

/** The feature value that asks for an alternate by chance, as `rand` does. */
export const RANDOM_ALTERNATE = -1;

/** The "minimal standard" generator, from 1 in every run, which makes the choices repeatable and the same as HarfBuzz's. */
function nextRandom(pass: LookupPass): number {
  return (pass.randomState = (Math.imul(pass.randomState, 48271) >>> 0) % 0x7fffffff);
}

/** GSUB type 3: the feature's value picks one of several glyphs, counting from 1. */
export const readAlternate: SubtableReader = (table, start) => {
  if (table.u16(start) !== 1) return undefined;
  return covering(table, start, (index) => {
    const set = table.followEntry(start, 4, index);
    const count = table.u16(set);
    if (count === 0) return undefined;
    return (pass) => {
      const choice = pass.value === RANDOM_ALTERNATE ? (nextRandom(pass) % count) + 1 : pass.value;
      if (choice > count) return false;
      pass.substitute(pass.cursor++, table.u16(set + 2 * choice));
      return true;
    };
  });
};
