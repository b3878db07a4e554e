// Punctuation whose font or place depends on the text around it.
import { mirrorOf } from '../unicode/properties.js';
import { isOpeningPunctuation } from './boundaries.js';

/**
 * Stops and pauses that fonts put in a corner of their cell or on the baseline. In a Mongolian column they belong on
 * the stem (mlreq). Brackets and quotation marks are lopsided by design, and ASCII stays with the Latin that it is made for.
 */
export const STEM_MARKS = '‥…‼⁇⁈⁉⋯、。・︐︑︒︓︔︕︖︙︰﹐﹑﹒﹔﹕﹖﹗！，．：；？';
/** Those of the CJK blocks, which stand upright in a column. */
export const STANDING_STEM_MARKS = Array.from(STEM_MARKS, (mark) => mark.charCodeAt(0)).filter((code) => code > 0x3000);
/** In ems. A mark that is no further from the stem is where its designer wanted it. */
export const NEAR_STEM = 0.04;

const PAIRED_WITH_NEXT_CODE = /[‘“〝︗︵︷︹︻︽︿﹁﹃﹇]/;

/** The bracket or quotation mark that closes a character, or 0 if it opens nothing. */
export function closingOf(codePoint: number): number {
  if (!isOpeningPunctuation(codePoint)) return 0;
  if (PAIRED_WITH_NEXT_CODE.test(String.fromCodePoint(codePoint))) return codePoint + 1;
  const mirror = mirrorOf(codePoint);
  return mirror === codePoint ? 0 : mirror;
}
