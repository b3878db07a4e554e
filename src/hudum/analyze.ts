// The form of Hudum g, after Shen Yilei, "Filling the gap between orthographic patterns and shaping specs" (2019).
//
//   onset   before a vowel        masculine before a, o and u, else feminine
//   coda    else, after a vowel   masculine after a, o and u; feminine after e, ö, ü and ë; after i, by propagation
//   stray   neither               feminine
import { check, checkOptions, checkText, oneOf } from '../check.js';
import { G, genderOf, isVowel, type VowelGender, X } from './letters.js';
import { PROPAGATIONS } from './propagations.js';
import { type WordLetter, wordsOf } from './words.js';

/** Where a g after i looks for its gender: to the vowels before it and then to those after, only before, or nowhere. */
export type HudumPropagation = 'bidirectional' | 'progressive' | 'none';
export type HudumGender = 'masculine' | 'feminine' | 'neuter' | 'bigender';
export type HudumRole = 'vowel' | 'onset' | 'coda' | 'stray';
export type HudumForm = 'dotted-masculine' | 'dotless-masculine' | 'feminine';

export interface HudumLetter {
  /** The letter's UTF-16 offset. */
  index: number;
  role: HudumRole;
  /** For g and x: the default form, before any FVS. */
  form?: HudumForm;
}

export interface HudumAnalysis {
  gender: HudumGender;
  letters: HudumLetter[];
}

export interface HudumOptions {
  /** Default: `bidirectional`. */
  propagation?: HudumPropagation;
}

export { PROPAGATIONS };

/** For each letter, the gender of the nearest gendered vowel that reaches it. */
function propagateGender(word: readonly WordLetter[], propagation: HudumPropagation): VowelGender[] {
  const genders = word.map(({ codePoint }) => genderOf(codePoint));
  if (propagation === 'none') return genders;
  for (let i = 1; i < word.length; i++) if (genders[i] === 'neuter') genders[i] = genders[i - 1];
  if (propagation === 'progressive') return genders;
  // A suffix takes its gender from the stem and gives none back: its u and ü look alike, and typists mix them up.
  for (let i = word.length - 2; i >= 0; i--) {
    if (genders[i] === 'neuter' && word[i].suffix === word[i + 1].suffix) genders[i] = genders[i + 1];
  }
  return genders;
}

function isVowelBeside(letter: WordLetter, neighbour: WordLetter | undefined): boolean {
  return neighbour !== undefined && neighbour.piece === letter.piece && isVowel(neighbour.codePoint);
}

function roleOf(word: readonly WordLetter[], i: number): HudumRole {
  if (isVowel(word[i].codePoint)) return 'vowel';
  if (isVowelBeside(word[i], word[i + 1])) return 'onset';
  return isVowelBeside(word[i], word[i - 1]) ? 'coda' : 'stray';
}

export function analyzeWord(word: readonly WordLetter[], propagation: HudumPropagation): HudumLetter[] {
  const genders = propagateGender(word, propagation);
  return word.map(({ index, codePoint }, i) => {
    const role = roleOf(word, i);
    if (codePoint !== G && codePoint !== X) return { index, role };
    const isMasculine =
      role === 'onset'
        ? genderOf(word[i + 1].codePoint) === 'masculine'
        : role === 'coda' && genders[i - 1] === 'masculine';
    if (!isMasculine) return { index, role, form: 'feminine' };
    // The dots are what tells a masculine g from a masculine x.
    return { index, role, form: role === 'onset' && codePoint === G ? 'dotted-masculine' : 'dotless-masculine' };
  });
}

function genderOfStems(letters: readonly WordLetter[]): HudumGender {
  const has = (gender: VowelGender): boolean =>
    letters.some(({ codePoint, suffix }) => suffix === 0 && genderOf(codePoint) === gender);
  if (has('masculine')) return has('feminine') ? 'bigender' : 'masculine';
  return has('feminine') ? 'feminine' : 'neuter';
}

/** The gender of a word's stem, and the role and form of each of its letters. */
export function analyzeHudum(word: string, options: HudumOptions = {}): HudumAnalysis {
  checkText(word, Infinity);
  checkOptions(options);
  const { propagation = 'bidirectional' } = options;
  check('propagation', propagation, oneOf(...PROPAGATIONS));
  const words = wordsOf(word);
  return {
    gender: genderOfStems(words.flat()),
    letters: words.flatMap((letters) => analyzeWord(letters, propagation)),
  };
}
