// The Hudum letters as the analysis sees them.
export type VowelGender = 'masculine' | 'feminine' | 'neuter';

export const A = 0x1820;
export const E = 0x1821;
const I = 0x1822;
const O = 0x1823;
const U = 0x1824;
const LAST_VOWEL = 0x1827;
export const X = 0x182c;
export const G = 0x182d;
const LAST_CONSONANT = 0x1842;
/** Written as a tooth, it stands for the zero consonant that begins the second stem of a compound. */
const SYLLABLE_BOUNDARY_MARKER = 0x1807;

export function isVowel(codePoint: number): boolean {
  return codePoint >= A && codePoint <= LAST_VOWEL;
}

export function isLetter(codePoint: number): boolean {
  return (codePoint >= A && codePoint <= LAST_CONSONANT) || codePoint === SYLLABLE_BOUNDARY_MARKER;
}

/** Consonants count as neuter. */
export function genderOf(letter: number): VowelGender {
  if (!isVowel(letter) || letter === I) return 'neuter';
  return letter === A || letter === O || letter === U ? 'masculine' : 'feminine';
}
