// Binary search.

/** The first of `count` indices that passes a test, or `count`. All later indices must pass it too. */
export function firstPassing(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    // A damaged font can give a count past 32 bits.
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const firstIndexWhere = <Item>(items: readonly Item[], passes: (item: Item) => boolean): number =>
  firstPassing(items.length, (index) => passes(items[index]));

/** The first index whose key is at least `value`, or `count`. Keys ascend. */
export const firstAtLeast = (count: number, value: number, keyAt: (index: number) => number): number =>
  firstPassing(count, (index) => keyAt(index) >= value);

/** The last index whose key is at most `value`, or 0. Keys ascend. */
export const lastAtMost = (count: number, value: number, keyAt: (index: number) => number): number =>
  Math.max(0, firstPassing(count, (index) => keyAt(index) > value) - 1);
