// Finds the letters that bear on one another.
//
//   word   = stem (connector suffix)*
//   piece  = the letters that are written without a break, and so can share a syllable
//
// FVS, ZWJ, nirugu and marks are passed over. ZWNJ starts a new piece. Anything else ends the word.
import { isFreeVariationSelector, MVS, NIRUGU, NNBSP, ZWJ, ZWNJ } from '../unicode/characters.js';
import { isMark } from '../unicode/properties.js';
import { A, E, isLetter } from './letters.js';

export interface WordLetter {
  readonly index: number;
  readonly codePoint: number;
  /** Counts the pieces of the text. */
  readonly piece: number;
  /** 0 in the stem, and one more for each suffix. */
  readonly suffix: number;
}

/** MVS parts a last a or e from its consonant. Before anything else it connects a suffix, as it may since Unicode 16. */
function separatesVowel(text: string, index: number): boolean {
  const vowel = text.charCodeAt(index + 1);
  const after = text.charCodeAt(index + (isFreeVariationSelector(text.charCodeAt(index + 2)) ? 3 : 2));
  return (vowel === A || vowel === E) && !isLetter(after);
}

function isPassedOver(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  return unit === MVS ? separatesVowel(text, index) : unit === ZWJ || unit === NIRUGU || isMark(unit);
}

export function wordsOf(text: string): WordLetter[][] {
  const words: WordLetter[][] = [];
  let word: WordLetter[] = [];
  let piece = 0;
  let suffix = 0;
  for (let index = 0; index < text.length; index++) {
    const codePoint = text.charCodeAt(index);
    if (isLetter(codePoint)) {
      if (word.length === 0) words.push(word);
      word.push({ index, codePoint, piece, suffix });
    } else if (!isPassedOver(text, index)) {
      piece++;
      if (codePoint === NNBSP || codePoint === MVS) {
        if (word.length > 0) suffix++;
      } else if (codePoint !== ZWNJ) {
        word = [];
        suffix = 0;
      }
    }
  }
  return words;
}
