// Hudum letters that are drawn alike. Most are so only in some places in a word.

const ALIKE = ['ᠠᠡ', 'ᠣᠤᠥᠦ', 'ᠲᠳ', 'ᠬᠭ', 'ᠰᠱ', 'ᠧᠸ', 'ᠢᠶ'];
/** No word, with its suffixes, needs more characters than this to show the place of a letter. */
const REACH = 32;
const SELECTORS = /[\u180b-\u180d\u180f]/g;

/** For each letter that can look like others: the first of them. */
export const FIRST_ALIKE: ReadonlyMap<number, number> = new Map(
  ALIKE.flatMap((letters) => Array.from(letters, (letter) => [letter.charCodeAt(0), letters.charCodeAt(0)] as const)),
);

/** Whether the letter at `offset` would look the same if it were `other`, which shares its `FIRST_ALIKE`. */
export function looksLike(text: string, offset: number, other: number): boolean {
  const pair = [text[offset], String.fromCharCode(other)].sort().join('');
  if (['ᠣᠤ', 'ᠥᠦ', 'ᠲᠳ'].includes(pair)) return true;
  const before = text.slice(Math.max(0, offset - REACH), offset).replace(SELECTORS, '');
  const after = text.slice(offset + 1, offset + 3).replace(SELECTORS, '');
  switch (pair) {
    case 'ᠬᠭ':
      return /^[ᠡᠢᠥᠦᠧ]/.test(after);
    case 'ᠰᠱ':
      return after[0] === 'ᠢ';
    case 'ᠧᠸ':
      return /[ᠠ-ᡂ]$/.test(before);
    case 'ᠢᠶ':
      return /[ᠠ-ᡂ]$/.test(before) && !/^[ᠠ-ᡂ]/.test(after);
  }
  // What remains is a back vowel and a front one, and x and g take different forms before them.
  if (/[ᠬᠭ]$/.test(before)) return false;
  // a differs from e only at the start of a word, and o from ö only in the first syllable.
  return (pair === 'ᠠᠡ' ? /[ᠠ-ᡂ\u180e\u202f]$/ : /[ᠠ-ᠧ][ᠠ-ᡂ\u180e]*$|[\u180e\u202f][ᠠ-ᡂ]*$/).test(before);
}

/** A diphthong's two long teeth are typed as i by some and as yi by others. Gives the query in each way. */
export function diphthongSpellings(query: string): Set<string> {
  const diphthong = /([ᠠᠡᠣ-ᠦ])(?:ᠶ[\u180b-\u180d]?)?ᠢ(?=[\u180b-\u180d]?[ᠠ-ᡂ])/g;
  return new Set([query, query.replace(diphthong, '$1ᠢ'), query.replace(diphthong, '$1ᠶᠢ')]);
}
