// The ranges of Hangul, and the arithmetic of precomposed syllables (The Unicode Standard, section 3.12).

// Each `_CLASS` goes between the brackets of a regular expression: new RegExp(`[${VOWEL_JAMO_CLASS}]`).
// The leading and the vowel jamo include their fillers.
export const LEADING_JAMO_CLASS = '\\u1100-\\u115F\\uA960-\\uA97C';
export const VOWEL_JAMO_CLASS = '\\u1160-\\u11A7\\uD7B0-\\uD7C6';
export const TRAILING_JAMO_CLASS = '\\u11A8-\\u11FF\\uD7CB-\\uD7FB';
export const TONE_MARK_CLASS = '\\u302E\\u302F';
export const PRECOMPOSED_SYLLABLE_CLASS = '\\uAC00-\\uD7A3';
/** The letters that stand alone, as on a keyboard, and never join into a syllable. */
export const COMPATIBILITY_JAMO_CLASS = '\\u3131-\\u318E';
export const CONJOINING_JAMO_CLASS = LEADING_JAMO_CLASS + VOWEL_JAMO_CLASS + TRAILING_JAMO_CLASS;
/** The conjoining jamo that no precomposed syllable has. */
export const OLD_JAMO_CLASS =
  '\\u1113-\\u1160\\u1176-\\u11A7\\u11C3-\\u11FF\\uA960-\\uA97C\\uD7B0-\\uD7C6\\uD7CB-\\uD7FB';
export const OLD_JAMO_OR_TONE_MARK_CLASS = OLD_JAMO_CLASS + TONE_MARK_CLASS;
/** All that can be part of a syllable: conjoining jamo, precomposed syllables and tone marks. */
export const HANGUL_CLASS = CONJOINING_JAMO_CLASS + PRECOMPOSED_SYLLABLE_CLASS + TONE_MARK_CLASS;

/** These stand in for the missing part of a syllable. */
export const LEADING_FILLER = '\u115F';
export const VOWEL_FILLER = '\u1160';

export const FIRST_SYLLABLE = 0xac00;
const FIRST_LEADING = 0x1100;
const FIRST_VOWEL = 0x1161;
/** One before the first trailing consonant: index 0 stands for none. */
const TRAILING_ZERO = 0x11a7;
const LEADING_COUNT = 19;
const VOWEL_COUNT = 21;
const TRAILING_COUNT = 28;

function within(codePoint: number, first: number, count: number): boolean {
  return codePoint >= first && codePoint < first + count;
}

export function isLeadingJamo(codePoint: number): boolean {
  return (codePoint >= 0x1100 && codePoint <= 0x115f) || (codePoint >= 0xa960 && codePoint <= 0xa97c);
}

export function isVowelJamo(codePoint: number): boolean {
  return (codePoint >= 0x1160 && codePoint <= 0x11a7) || (codePoint >= 0xd7b0 && codePoint <= 0xd7c6);
}

export function isTrailingJamo(codePoint: number): boolean {
  return (codePoint >= 0x11a8 && codePoint <= 0x11ff) || (codePoint >= 0xd7cb && codePoint <= 0xd7fb);
}

export function isToneMark(codePoint: number): boolean {
  return codePoint === 0x302e || codePoint === 0x302f;
}

export function isPrecomposedSyllable(codePoint: number): boolean {
  return within(codePoint, FIRST_SYLLABLE, LEADING_COUNT * VOWEL_COUNT * TRAILING_COUNT);
}

export function isConjoiningJamo(codePoint: number): boolean {
  return isLeadingJamo(codePoint) || isVowelJamo(codePoint) || isTrailingJamo(codePoint);
}

/** Whether the character is in `HANGUL_CLASS`. */
export function isHangul(codePoint: number): boolean {
  return isPrecomposedSyllable(codePoint) || isConjoiningJamo(codePoint) || isToneMark(codePoint);
}

/** The precomposed syllable, or 0 if a jamo is not a modern one. `trailing` is 0 where there is none. */
export function composeSyllable(leading: number, vowel: number, trailing: number): number {
  if (!within(leading, FIRST_LEADING, LEADING_COUNT) || !within(vowel, FIRST_VOWEL, VOWEL_COUNT)) return 0;
  if (trailing && !within(trailing, TRAILING_ZERO + 1, TRAILING_COUNT - 1)) return 0;
  const open = FIRST_SYLLABLE + ((leading - FIRST_LEADING) * VOWEL_COUNT + vowel - FIRST_VOWEL) * TRAILING_COUNT;
  return trailing ? open + trailing - TRAILING_ZERO : open;
}

export function leadingJamoOf(syllable: number): number {
  return FIRST_LEADING + Math.floor((syllable - FIRST_SYLLABLE) / (VOWEL_COUNT * TRAILING_COUNT));
}

export function vowelJamoOf(syllable: number): number {
  return FIRST_VOWEL + (Math.floor((syllable - FIRST_SYLLABLE) / TRAILING_COUNT) % VOWEL_COUNT);
}

/** 0 for an open (LV) syllable. */
export function trailingJamoOf(syllable: number): number {
  const index = (syllable - FIRST_SYLLABLE) % TRAILING_COUNT;
  return index ? TRAILING_ZERO + index : 0;
}
