// Unicode to the legacy encodings, to make samples for the demo, the benchmark and the tests.
import { drawnForms } from '../../src/legacy/drawn-forms.js';
import { jamoOfHanyang } from '../../src/legacy/hanyang.js';
import { FIRST_MENKSOFT_CODE, LAST_MENKSOFT_CODE, letterFormOf, signOf } from '../../src/legacy/menksoft-codes.js';
import { remember } from '../../src/remember.js';
import { LEADING_JAMO_CLASS, TRAILING_JAMO_CLASS, VOWEL_JAMO_CLASS } from '../../src/unicode/jamo.js';

const codesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

const MENKSOFT_CODES = codesFrom(FIRST_MENKSOFT_CODE, LAST_MENKSOFT_CODE);

/** The letter's own code for a form; else another letter's; else that of the form with a stem before it. */
function menksoftCodeOf(letter: string, form: string): number {
  const withForm = (wanted: string): number[] => MENKSOFT_CODES.filter((code) => letterFormOf(code)?.form === wanted);
  const isOwn = (code: number): boolean => letterFormOf(code)?.letter === letter;
  const [exact, joined] = [withForm(form), withForm(`<${form}`)];
  return exact.find(isOwn) ?? joined.find(isOwn) ?? exact[0] ?? joined[0] ?? (MENKSOFT_CODES.find(isOwn) as number);
}

export function toMenksoft(text: string): string {
  const codes = new Map<string, number>();
  const signs = new Map(MENKSOFT_CODES.filter(signOf).map((code) => [signOf(code), String.fromCharCode(code)]));
  const encodeWord = (word: string): string => {
    const forms = drawnForms(word);
    return word.replace(/[\u180b-\u180f]/g, '').replace(/[^\u202f]/g, (letter) => {
      const form = (forms.shift() as string).replace('!', '');
      return String.fromCharCode(remember(codes, letter + form, () => menksoftCodeOf(letter, form)));
    });
  };
  return text
    .replace(/[\u180a-\u180f\u1820-\u1842\u202f]+/g, encodeWord)
    .replace(/[^ ]/gu, (sign) => signs.get(sign) ?? sign);
}

/** Modern syllables stay as they are. */
export function toHanyang(text: string): string {
  const codes = new Map(codesFrom(0xe000, 0xf8ff).map((code) => [jamoOfHanyang(code), String.fromCharCode(code)]));
  const syllable = new RegExp(`[${LEADING_JAMO_CLASS}][${VOWEL_JAMO_CLASS}][${TRAILING_JAMO_CLASS}]?`, 'g');
  return text
    .normalize('NFD')
    .replace(syllable, (jamo) => codes.get(jamo) ?? jamo)
    .normalize('NFC');
}
