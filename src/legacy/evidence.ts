// The signs by which a run shows its encoding.
import { isLeadingJamo, isVowelJamo } from '../unicode/jamo.js';
import { jamoOfHanyang } from './hanyang.js';
import { isTypicalSyllable, type LineContext } from './line-context.js';
import {
  FIRST_MENKSOFT_CODE,
  LAST_MENKSOFT_CODE,
  isSuffixGap,
  joinsAfter,
  joinsBefore,
  letterFormOf,
} from './menksoft-codes.js';
import type { Run } from './runs.js';

/** Menksoft's codes for Todo, Sibe, Manchu and Ali Gali follow those for Hudum. We do not convert them. */
const LAST_OTHER_ALPHABET_CODE = 0xe4ff;
/** No single code reaches this, unless it is a typical syllable inside a Korean word. */
const CONVINCING_POINTS = 4;
const ARAE_A = /[ᆞᆡ]/;

/** Whether a run borders on codes that Menksoft has for its other alphabets, and so may be part of such a word. */
export function mayBeOtherAlphabet({ start, end }: Run, { text, hasKorean }: LineContext): boolean {
  const isOther = (code: number): boolean => code > LAST_MENKSOFT_CODE && code <= LAST_OTHER_ALPHABET_CODE;
  return !hasKorean && (isOther(text.charCodeAt(start - 1)) || isOther(text.charCodeAt(end)));
}

/** Menksoft's letters have first, middle and last forms that fit together. Other codes seldom do so by chance. */
export function showsMenksoft(run: Run, line: LineContext): boolean {
  const { text } = line;
  let [joins, breaks, wasOpen, isAllTypical] = [0, 0, false, line.hasKorean];
  for (let offset = run.start; offset < run.end; offset++) {
    const code = text.charCodeAt(offset);
    const form = letterFormOf(code)?.form ?? '';
    if (form && offset > run.start && isSuffixGap(text.charCodeAt(offset - 1))) joins++;
    else if (wasOpen !== joinsBefore(form)) breaks++;
    else if (wasOpen) joins++;
    wasOpen = joinsAfter(form);
    isAllTypical &&= isTypicalSyllable(code);
  }
  if (wasOpen) breaks++;
  // A row of one icon can look like a chain of middle forms, but has neither a first nor a last one.
  if (joins > 1) return joins >= breaks && (breaks < 2 || new Set(text.slice(run.start, run.end)).size > 1);
  return joins === 1 && breaks === 0 && !isAllTypical && !line.touchesKorean(run);
}

/** An icon is any code, and stands alone or before its label. A syllable is part of a word, and often has arae-a. */
function pointsOf(offset: number, line: LineContext): number {
  const code = line.text.charCodeAt(offset);
  const jamo = jamoOfHanyang(code);
  if (jamo === undefined) return -1;
  // Hanyang spells a syllable that it has no code for with its codes for single jamo.
  const nextJamo = jamoOfHanyang(line.text.charCodeAt(offset + 1)) ?? '';
  if (jamo.length === 1 && isLeadingJamo(jamo.charCodeAt(0)) && isVowelJamo(nextJamo.charCodeAt(0)))
    return 2 * CONVINCING_POINTS;
  const isKoreanAt = (at: number): boolean => line.text.charCodeAt(at) !== code && line.isKoreanAt(at);
  const [followsKorean, precedesKorean] = [isKoreanAt(offset - 1), isKoreanAt(offset + 1)];
  const sides = Number(followsKorean) + Number(precedesKorean);
  // With no Korean near it, a code that Menksoft also has says nothing.
  if (!line.hasKorean && code >= FIRST_MENKSOFT_CODE && code <= LAST_OTHER_ALPHABET_CODE) return 0;
  if (ARAE_A.test(jamo)) return sides + (isTypicalSyllable(code) ? 2 : 1);
  return followsKorean ? sides : -1;
}

/** Adds up the signs of Hanyang. Each code counts once, with its best points, so that a repeated icon adds nothing. */
export class HanyangScore {
  private total = 0;
  private readonly pointsByCode = new Map<number, number>();

  get isConvincing(): boolean {
    return this.total >= CONVINCING_POINTS;
  }

  add({ start, end }: Run, line: LineContext): void {
    for (let offset = start; offset < end; offset++) {
      const code = line.text.charCodeAt(offset);
      const [known, points] = [this.pointsByCode.get(code), pointsOf(offset, line)];
      if (known !== undefined && known >= points) continue;
      this.total += points - (known ?? 0);
      this.pointsByCode.set(code, points);
    }
  }
}
