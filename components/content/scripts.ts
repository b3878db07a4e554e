/** What the element decides from the script of its text. */
import type { Content } from './read-content.js';

export const MONGOLIAN_LETTER = /[\u1820-\u18AA]/;
export const HANGUL = /[\u1100-\u11FF\uA960-\uA97F\uAC00-\uD7FF]/;
const EAST_ASIAN_LETTER = /[\u1100-\u115F\u3041-\u9FFF\uA960-\uA97F\uAC00-\uD7A3]/g;
const MONGOLIAN_WORD = /[\u1820-\u18AA][\u180A-\u180F\u1820-\u18AA\u200C\u200D\u202F]*/g;
const OTHER_WORD = /[A-Za-z\u00C0-\u17FF]+/g;
const SAMPLE_LENGTH = 2000;

/** Whether the start of a text is mainly in the Mongolian script: it has as many words in it as in all others. */
export function isMainlyMongolian(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const count = (pattern: RegExp, inside = sample): number => inside.match(pattern)?.length ?? 0;
  const words = count(MONGOLIAN_WORD);
  // Words of Chinese and Korean have about two characters.
  return words > 0 && words >= count(EAST_ASIAN_LETTER) / 2 + count(OTHER_WORD, sample.replace(/[\u1100-\u11FF]/g, ''));
}

/** Languages that are written in the Mongolian script, or in Hangul. */
const MONGOLIAN_LANGUAGES = /^(mn|mon|khk|mvf|cmg|mnc|sjo|xal|xwo|bua|evn|dta|sa|bo)\b|-mong\b/i;
const KOREAN_LANGUAGES = /^(ko|kor|okm|oko|jje)\b|-(kore|hang|jamo)\b/i;

/** The language to give screen readers. One that is merely inherited gives way to the script, if it is never written in it. */
export function spokenLanguage({ root, text, style: { language = '' } }: Content): string {
  if (root.hasAttribute('lang') || root.hasAttribute('xml:lang')) return language;
  if (isMainlyMongolian(text)) return MONGOLIAN_LANGUAGES.test(language) ? language : 'mn-Mong';
  const sample = text.slice(0, SAMPLE_LENGTH);
  const isKorean = HANGUL.test(sample) && !/[A-Za-z\u3041-\u30FF]/.test(sample);
  return isKorean && !KOREAN_LANGUAGES.test(language) ? 'ko' : language;
}
