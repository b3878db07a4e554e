// Pieces of regular expressions for Mongolian text. Each goes inside a character class.
import { FREE_VARIATION_SELECTORS } from '../unicode/characters.js';

/** The letters of all the alphabets, with the Sibe syllable boundary and the nirugu. */
export const LETTERS = '\u1807\u180a\u1820-\u18aa';
export const SELECTORS = String.fromCharCode(...FREE_VARIATION_SELECTORS);
/** All that fonts look across: the letters, FVS, MVS, ZWNJ, ZWJ, NNBSP, and the birga, which has variants too. */
export const WORD_CHARACTERS = `${LETTERS}${SELECTORS}\u180e\u200c\u200d\u202f\u1800`;

export function selectorName(selector: string): string {
  return `FVS${SELECTORS.indexOf(selector) + 1}`;
}
