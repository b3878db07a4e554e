import { STRING, check } from '../check.js';
import { END_OF_SYLLABLE, type KeyboardLayout, characterOf, checkLayout } from './layouts.js';
import { isConsonant, isVowel, spellSyllable } from './syllable.js';

export const BACKSPACE = '\b';

/** What a key makes of the open syllable, the one that later keys can still change. */
export interface Keystroke {
  /** Text that is now final. It stands before the open syllable. */
  finished: string;
  /** The jamo of the open syllable, one for each key. Always empty in the Mongolian-script layouts. */
  open: string;
}

export function textOf(open: string): string {
  return spellSyllable(open) as string;
}

/** With no layout, the key types its own character. Backspace takes back the last key of the open syllable. */
export function pressKey(layout: KeyboardLayout | undefined, open: string, key: string): Keystroke {
  if (key === BACKSPACE) return { finished: '', open: open.slice(0, -1) };
  const character = layout && characterOf(layout, key);
  if (character === END_OF_SYLLABLE) return { finished: textOf(open), open: '' };
  if (character && spellSyllable(open + character)) return { finished: '', open: open + character };
  if (!character || !spellSyllable(character)) return { finished: textOf(open) + (character ?? key), open: '' };
  // A vowel takes the last key of a final consonant into its own syllable.
  const kept = isVowel(character) && isConsonant(open.slice(-1)) ? open.length - 1 : open.length;
  return { finished: textOf(open.slice(0, kept)), open: open.slice(kept) + character };
}

/**
 * The text that `keys` type in a layout. Keys are written as on a US keyboard, so `Q` is Shift and q, and `\b` is
 * Backspace. Any other character stands for itself.
 */
export function typeKeys(layout: KeyboardLayout, keys: string): string {
  checkLayout(layout);
  check('The keys', keys, STRING);
  const characters: string[] = [];
  let open = '';
  for (const key of keys) {
    if (key === BACKSPACE && !open) characters.pop();
    const keystroke = pressKey(layout, open, key);
    characters.push(...keystroke.finished);
    open = keystroke.open;
  }
  return characters.join('') + textOf(open);
}
