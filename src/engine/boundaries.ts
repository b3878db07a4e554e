// Where text may be divided: Unicode's rules, tailored for Mongolian (mlreq) and by the style.
import { MVS, NNBSP, SPACE, ZWJ, ZWNJ } from '../unicode/characters.js';
import { codePointBefore, findGraphemeStarts } from '../unicode/graphemes.js';
import { LineBreak, findLineBreaks, lineBreakClassOf } from '../unicode/line-break.js';
import { Category, categoryOf, isLetter, isMark } from '../unicode/properties.js';
import type { StyleRun } from './style-runs.js';

export const SOFT_HYPHEN = 0xad;
const TODO_SOFT_HYPHEN = 0x1806;
const MONGOLIAN_COLON = 0x1804;
const ZERO_WIDTH_SPACE = 0x200b;
const WORD_JOINER = 0x2060;
const SUFFIX = /(?:\u202f|\u180e(?![\u1820\u1821](?![\u180b-\u180d\u180f]?[\u1820-\u18aa])))[\u1820-\u18aa]/y;
const PARAGRAPH_END = /\r\n|[\n\r\u2029]/g;

export function endsParagraph(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x2029;
}

export function endsLine(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** The offset after the line feed that ends the paragraph, or the end of the text. */
export function paragraphEndAfter(text: string, offset: number): number {
  PARAGRAPH_END.lastIndex = offset;
  return PARAGRAPH_END.test(text) ? PARAGRAPH_END.lastIndex : text.length;
}

/** The start of the paragraph that holds an offset, or the start of the text. */
export function paragraphStartBefore(text: string, offset: number): number {
  let start = text[offset] === '\n' && text[offset - 1] === '\r' ? offset - 1 : offset;
  while (start > 0 && !endsParagraph(text.charCodeAt(start - 1))) start--;
  return start;
}

/** The letters of all the Mongolian alphabets, with the nirugu and the Sibe syllable boundary. */
export function isMongolianLetter(code: number): boolean {
  return (code >= 0x1820 && code <= 0x18aa) || code === 0x1807 || code === 0x180a;
}

/** The two gaps that tie a suffix or a final vowel to its word. */
export function isWordGap(code: number): boolean {
  return code === NNBSP || code === MVS;
}

/** Invisible characters and gaps that belong to the word around them. */
export function isWordGlue(code: number): boolean {
  return isWordGap(code) || code === ZWJ || code === ZWNJ || code === SOFT_HYPHEN || code === WORD_JOINER;
}

export function isWordCharacter(codePoint: number): boolean {
  const category = categoryOf(codePoint);
  return (
    isLetter(codePoint) ||
    isMark(codePoint) ||
    category === Category.digit ||
    category === Category.privateUse ||
    codePoint === 0x180a
  );
}

export function isClosingPunctuation(codePoint: number): boolean {
  const type = lineBreakClassOf(codePoint);
  return (type >= LineBreak.CL && type <= LineBreak.IN) || type === LineBreak.finalQuote || isMongolianStop(codePoint);
}

export function isOpeningPunctuation(codePoint: number): boolean {
  const type = lineBreakClassOf(codePoint);
  return type === LineBreak.OP || type === LineBreak.initialQuote || codePoint === TODO_SOFT_HYPHEN;
}

/** Mongolian punctuation is often typed after a space, where UAX #14 would let these start a line. */
function isMongolianStop(code: number): boolean {
  return (code >= 0x1801 && code <= 0x1805) || code === 0x203c || (code >= 0x2047 && code <= 0x2049);
}

/** The dashes that are written twice to make one long dash, lying or standing. */
function isLongDash(code: number): boolean {
  return (
    code === 0x2014 ||
    code === 0x2015 ||
    code === 0x2e3a ||
    code === 0x2e3b ||
    code === 0xfe31 ||
    code === 0xfe32 ||
    code === 0xfe58
  );
}

function isColon(code: number): boolean {
  return code === 0x3a || code === MONGOLIAN_COLON || code === 0xfe13 || code === 0xfe55 || code === 0xff1a;
}

/** In Mongolian, no line starts with a dash, an ellipsis, or the bracket or quote that follows a colon. */
export function clingsInMongolian(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  const type = lineBreakClassOf(code);
  if (isLongDash(code) || type === LineBreak.IN) return true;
  // A straight quote may open or close, but after a colon it opens.
  if (!isOpeningPunctuation(code) && type !== LineBreak.QU) return false;
  let before = offset - 1;
  while (text.charCodeAt(before) === SPACE) before--;
  return isColon(text.charCodeAt(before));
}

/** Gives a test of whether the last letter before an offset, in its paragraph, is Mongolian. Offsets must be asked in order. */
function mongolianTracker(text: string): (offset: number) => boolean {
  let searched = 0;
  let isMongolian = false;
  return (offset) => {
    for (let i = offset - 1; i >= searched; i--) {
      const code = text.charCodeAt(i);
      if (!isLetter(code) && !endsParagraph(code) && code !== MONGOLIAN_COLON) continue;
      isMongolian = isMongolianLetter(code) || code === MONGOLIAN_COLON;
      break;
    }
    searched = offset;
    return isMongolian;
  };
}

/** Whether a suffix starts at an offset, with its gap. An MVS before a lone a or e only sets off the word's own last letter. */
export function startsSuffix(text: string, offset: number): boolean {
  SUFFIX.lastIndex = offset;
  return SUFFIX.test(text);
}

/** Grapheme clusters, except that a joiner in front of a word goes with that word. */
export function findClusterStarts(text: string): Uint8Array {
  const starts = findGraphemeStarts(text);
  for (let i = text.indexOf('\u200d', 1); i > 0; i = text.indexOf('\u200d', i + 1)) {
    const before = codePointBefore(text, i);
    if (before === SPACE || (isMongolianLetter(text.charCodeAt(i + 1)) && !isWordCharacter(before))) starts[i] = 1;
  }
  return starts;
}

function isBetweenLetters(text: string, offset: number): boolean {
  return (
    offset < text.length &&
    isWordCharacter(codePointBefore(text, offset)) &&
    isWordCharacter(text.codePointAt(offset) as number)
  );
}

/** 1 at each offset where a line may wrap. The style of the character before the offset decides. */
export function findWrapPoints(text: string, clusterStarts: Uint8Array, runs: readonly StyleRun[]): Uint8Array {
  const points = findLineBreaks(text);
  const followsMongolian = mongolianTracker(text);
  const isHeld = (offset: number): boolean => {
    const code = text.charCodeAt(offset);
    if (offset === text.length || isLetter(code)) return false;
    const before = text.charCodeAt(offset - 1);
    if (before === ZERO_WIDTH_SPACE) return false;
    if (isWordGap(code) || isMongolianStop(code) || (isLongDash(code) && isLongDash(before))) return true;
    return !endsLine(before) && clingsInMongolian(text, offset) && followsMongolian(offset);
  };
  for (const [index, { start, style, ruby }] of runs.entries()) {
    const end = runs[index + 1]?.start ?? text.length;
    if (!style.wrap || ruby) {
      const endsRuby = style.wrap && runs[index + 1]?.ruby !== ruby;
      points.fill(0, start + 1, endsRuby ? end : end + 1);
    }
    const breaksAll = style.wordBreak === 'break-all' && style.wrap && !ruby;
    for (let i = start + 1; i <= end; i++) {
      if (points[i]) {
        if (!clusterStarts[i] || isHeld(i) || (style.wordBreak === 'keep-all' && isBetweenLetters(text, i)))
          points[i] = 0;
      } else if (breaksAll && clusterStarts[i] && isBetweenLetters(text, i)) {
        points[i] = 1;
      }
    }
  }
  return points;
}
