/** The last index below `count` whose key is at most `value`, or 0. Keys ascend. */
export function lastAtMost(count: number, value: number, keyAt: (index: number) => number): number {
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (keyAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
