// A word that touches markup or legacy codes may go on where lint cannot read it, as in `ᠨᠡᠷ<MVS><b>ᠡ</b>`. What looks
// like a fault may then be right, so it gets no replacement.
import { MAX_LINT_WORD_LENGTH } from '../limits.js';
import { HANGUL_CLASS } from '../unicode/jamo.js';
import { WORD_CHARACTERS } from './mongolian-text.js';

const WORD_CHARACTER = new RegExp(`[${WORD_CHARACTERS}${HANGUL_CLASS}]`);
/** The ends of a tag and of a character reference. */
const HIDES_START = /[>;\p{Co}]/u;
const HIDES_END = /[<&\p{Co}]/u;

function characterPastWord(text: string, from: number, step: number): string {
  let offset = from;
  while (Math.abs(offset - from) < MAX_LINT_WORD_LENGTH && WORD_CHARACTER.test(text.charAt(offset))) offset += step;
  return text.charAt(offset);
}

export function isInWholeWord(text: string, { start, end }: { start: number; end: number }): boolean {
  return !HIDES_START.test(characterPastWord(text, start - 1, -1)) && !HIDES_END.test(characterPastWord(text, end, 1));
}
