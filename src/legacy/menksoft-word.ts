// Reads a word in Menksoft's codes as letters, the forms that they must have, and the controls that join or part them.
import { NIRUGU_FORM, isSuffixGap, joinsAfter, joinsBefore, letterFormOf, type LetterForm } from './menksoft-codes.js';

export const ZWJ = '\u200d';
const ZWNJ = '\u200c';
const MVS = '\u180e';
const NNBSP = '\u202f';
/** The a or e that stands apart at the end of a word. */
const SEPARATED_VOWEL = 'Aa';
/** The first form of g before a consonant, which also serves inside a word. */
const G_BEFORE_CONSONANT = 0xe2ef;
/** The long tooth that starts a word as j, and a suffix as i or y. */
const FIRST_LONG_TOOTH = 0xe319;
/** These have one code for all places in a word, and so join as their neighbours do. */
const ONE_FORM_LETTERS = `ᡁᡂ${NIRUGU_FORM.letter}`;

/** What one code becomes: `before + letter + selector + after`. A suffix gap has only `before`. */
export interface Spelling {
  before: string;
  letter: string;
  selector: string;
  after: string;
  /** The form that the letter must be drawn with; '' if any will do. */
  form: string;
}

function letterAt(word: string, index: number): string {
  const code = word.charCodeAt(index);
  const { letter } = letterFormOf(code) as LetterForm;
  if (code !== FIRST_LONG_TOOTH) return letter;
  const next = letterFormOf(word.charCodeAt(index + 1))?.letter;
  if (next === 'ᠶ') return 'ᠢ';
  return next === 'ᠢ' && isSuffixGap(word.charCodeAt(index - 1)) ? 'ᠶ' : letter;
}

function formAt(word: string, index: number, previous: Spelling | undefined): string {
  const code = word.charCodeAt(index);
  const { letter, form } = letterFormOf(code) as LetterForm;
  if (ONE_FORM_LETTERS.includes(letter)) return '';
  if (code === G_BEFORE_CONSONANT && previous && joinsAfter(previous.form)) return `<${form}`;
  // Menksoft has no codes for the crownless vowels that start a suffix, and borrows those from inside a word.
  if (previous?.before === NNBSP && /^<[IOU]>?$/.test(form)) return form.slice(1);
  return form;
}

/** Unicode letters join whenever they touch. Controls keep them from it, or stand in for a missing neighbour. */
function addControls(previous: Spelling | undefined, next: Spelling | undefined): void {
  const reachesForward = previous && joinsAfter(previous.form);
  const reachesBack = next && joinsBefore(next.form);
  if (previous?.letter && next?.letter) {
    if ((reachesForward || !previous.form) && (reachesBack || !next.form)) return;
    next.before = next.form === SEPARATED_VOWEL && !reachesForward ? MVS : ZWNJ;
  }
  if (reachesForward) previous.after = ZWJ;
  if (reachesBack) next.before += ZWJ;
}

/** `word` has only letters and suffix gaps. The result has one item for each, and no selectors yet. */
export function readWord(word: string): Spelling[] {
  const spellings: Spelling[] = [];
  let previous: Spelling | undefined;
  for (let index = 0; index < word.length; index++) {
    const spelling = isSuffixGap(word.charCodeAt(index))
      ? { before: NNBSP, letter: '', selector: '', after: '', form: '' }
      : { before: '', letter: letterAt(word, index), selector: '', after: '', form: formAt(word, index, previous) };
    addControls(previous, spelling);
    spellings.push((previous = spelling));
  }
  addControls(previous, undefined);
  return spellings;
}
