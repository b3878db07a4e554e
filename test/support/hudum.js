const LETTERS = 'aeiouöüënŋbpxgmlsštdčjyrw';
const OTHERS = {
  '?': '\u1807',
  1: '\u180b',
  2: '\u180c',
  3: '\u180d',
  4: '\u180f',
  _: '\u180e',
  '-': '\u202f',
  '=': '\u180a',
  '+': '\u200d',
  '|': '\u200c',
};

/** Hudum from Latin letters. Digits are FVS; `_` is MVS, `-` NNBSP, `?` U+1807, `=` nirugu, `+` ZWJ and `|` ZWNJ. */
export function hudum(latin) {
  return Array.from(latin, (letter) =>
    LETTERS.includes(letter) ? String.fromCharCode(0x1820 + LETTERS.indexOf(letter)) : (OTHERS[letter] ?? letter),
  ).join('');
}
