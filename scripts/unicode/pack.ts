// The writing side of src/unicode/packed-numbers.ts and src/unicode/range-table.ts.
import { DIGIT_BASE, LAST_DIGIT_ZERO, LEADING_DIGIT_ZERO } from '../../src/unicode/packed-numbers.js';

function packNumber(value: number): string {
  let text = String.fromCharCode(LAST_DIGIT_ZERO + (value % DIGIT_BASE));
  for (let rest = Math.floor(value / DIGIT_BASE); rest > 0; rest = Math.floor(rest / DIGIT_BASE)) {
    text = String.fromCharCode(LEADING_DIGIT_ZERO + (rest % DIGIT_BASE)) + text;
  }
  return text;
}

export function packNumbers(numbers: readonly number[]): string {
  return numbers.map(packNumber).join('');
}

/** For `RangeTable`. */
export function packRanges(values: Uint8Array): string {
  const lengths: number[] = [];
  const runValues: number[] = [];
  for (let start = 0, end = 1; end <= values.length; end++) {
    if (values[end] === values[start]) continue;
    lengths.push(end - start);
    runValues.push(values[start]);
    start = end;
  }
  return packNumbers([...lengths, ...runValues]);
}

/** For `unpackRows`. */
export function packRows(rows: readonly (readonly number[])[]): string {
  const steps = rows[0].flatMap((_, column) => rows.map((row, i) => row[column] - (i ? rows[i - 1][column] : 0)));
  return packNumbers(steps.map((step) => (step < 0 ? -2 * step - 1 : 2 * step)));
}
