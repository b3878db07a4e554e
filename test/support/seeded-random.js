import { pick, randomFrom } from '../../scripts/random.ts';

export function seededRandom(seed) {
  const below = randomFrom(seed);
  const between = (low, high) => low + below(high - low + 1);
  return {
    below,
    between,
    pick: (items) => pick(items, below),
    list: (low, high, make) => Array.from({ length: between(low, high) }, make),
  };
}
