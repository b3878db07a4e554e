// Whole numbers as printable text: base 32, high digits first. A number's last digit comes from its own alphabet.
export const DIGIT_BASE = 32;
export const LAST_DIGIT_ZERO = 0x28;
export const LEADING_DIGIT_ZERO = 0x5d;

export function unpackNumbers(packed: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  for (let i = 0; i < packed.length; i++) {
    const code = packed.charCodeAt(i);
    if (code >= LEADING_DIGIT_ZERO) {
      value = (value + code - LEADING_DIGIT_ZERO) * DIGIT_BASE;
    } else {
      numbers.push(value + code - LAST_DIGIT_ZERO);
      value = 0;
    }
  }
  return numbers;
}

/** Rows stored column by column, each cell as its difference from the cell above (odd numbers are negative). */
export function unpackRows(packed: string, width: number): number[][] {
  const numbers = unpackNumbers(packed);
  const rows = Array.from({ length: numbers.length / width }, (): number[] => []);
  let next = 0;
  for (let column = 0; column < width; column++) {
    let value = 0;
    for (const row of rows) {
      const step = numbers[next++];
      value += step & 1 ? -(step + 1) / 2 : step / 2;
      row.push(value);
    }
  }
  return rows;
}
