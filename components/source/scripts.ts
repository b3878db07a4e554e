/** What is decided from the script of a text. */
import * as jamo from '../../src/unicode/jamo.js';
import type { Content } from './read-content.js';

export const MONGOLIAN_CLASS = '\\u1800-\\u18AF\\u{11660}-\\u{1167F}';
/** The joiners and the NNBSP, which shape with the word around them. */
export const WORD_GLUE_CLASS = '\\u200C\\u200D\\u202F';
export const MONGOLIAN = new RegExp(`[${MONGOLIAN_CLASS}]`, 'u');
export const MONGOLIAN_LETTER = /[\u1820-\u18AA]/;
export const HANGUL = new RegExp(`[${jamo.HANGUL_CLASS}]`);
export const OLD_KOREAN = new RegExp(`[${jamo.OLD_JAMO_OR_TONE_MARK_CLASS}]`);

const EAST_ASIAN_LETTER = new RegExp(
  `[${jamo.LEADING_JAMO_CLASS}${jamo.PRECOMPOSED_SYLLABLE_CLASS}\\u3041-\\u9FFF]`,
  'g',
);
const MONGOLIAN_WORD = /[\u1820-\u18AA][\u180A-\u180F\u1820-\u18AA\u200C\u200D\u202F]*/g;
const OTHER_WORD = /[A-Za-z\u00C0-\u10FF\u1200-\u17FF]+/g;
/** How much of a text decides its writing mode. */
export const OPENING_LENGTH = 2000;

/** Whether the opening of a text has as many words in the Mongolian script as in all others. */
export function isMainlyMongolian(text: string): boolean {
  const count = (pattern: RegExp): number => text.slice(0, OPENING_LENGTH).match(pattern)?.length ?? 0;
  const words = count(MONGOLIAN_WORD);
  // Words of Chinese and Korean have about two characters.
  return words > 0 && words >= count(EAST_ASIAN_LETTER) / 2 + count(OTHER_WORD);
}

/** Languages that may be written in the Mongolian script, or in Hangul. */
const MONGOLIAN_LANGUAGES = /^(mn|mon|khk|mvf|cmg|mnc|sjo|xal|xwo|bua|evn|dta|sa|bo)\b|-mong\b/i;
const KOREAN_LANGUAGES = /^(ko|kor|okm|oko|jje)\b|-(kore|hang|jamo)\b/i;

/** The language to give screen readers. An inherited one gives way to the script, if it is never written in it. */
export function spokenLanguage({ root, text, style }: Content): string {
  const { language = '' } = style.text;
  if (root.hasAttribute('lang') || root.hasAttribute('xml:lang')) return language;
  if (isMainlyMongolian(text)) return MONGOLIAN_LANGUAGES.test(language) ? language : 'mn-Mong';
  const opening = text.slice(0, OPENING_LENGTH);
  const isKorean = HANGUL.test(opening) && !/[A-Za-z\u3041-\u30FF]/.test(opening);
  return isKorean && !KOREAN_LANGUAGES.test(language) ? 'ko' : language;
}
