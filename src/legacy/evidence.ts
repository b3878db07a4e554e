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
import type { CodeRun } from './runs.js';

/** Menksoft's codes for Todo, Sibe, Manchu and Ali Gali follow those for Hudum. We do not convert them. */
const LAST_OTHER_ALPHABET_CODE = 0xe4ff;
/** No single code reaches this, unless it is a typical syllable inside a Korean word. */
const CONVINCING_POINTS = 4;
const ARAE_A = /[ᆞᆡ]/;
/** The old consonants that Middle Korean uses most. */
const COMMON_OLD_CONSONANT = /[ᄫᅀᅌᅙᄠᄡᄢᄣᄧᄭᄯᄲᄶᇰᇙᇫ]/;

/** Whether a run borders on codes that Menksoft has for its other alphabets, and so may be part of such a word. */
export function mayBeOtherAlphabet({ start, end }: CodeRun, { text, hasKorean }: LineContext): boolean {
  const isOther = (code: number): boolean => code > LAST_MENKSOFT_CODE && code <= LAST_OTHER_ALPHABET_CODE;
  return !hasKorean && (isOther(text.charCodeAt(start - 1)) || isOther(text.charCodeAt(end)));
}

/** Menksoft's letters have first, middle and last forms that fit together. Other codes seldom do so by chance. */
export function showsMenksoft(run: CodeRun, line: LineContext): boolean {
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

/** An icon is any code, but a syllable of real text often has arae-a, or gives the reading of a Han character. */
function pointsOf(offset: number, line: LineContext): number {
  const code = line.text.charCodeAt(offset);
  const jamo = jamoOfHanyang(code);
  if (jamo === undefined) return -1;
  // Hanyang spells a syllable that it has no code for with its codes for single jamo.
  const nextJamo = jamoOfHanyang(line.text.charCodeAt(offset + 1)) ?? '';
  if (jamo.length === 1 && isLeadingJamo(jamo.charCodeAt(0)) && isVowelJamo(nextJamo.charCodeAt(0)))
    return 2 * CONVINCING_POINTS;
  if (mayBeMenksoftsOwn(code, line)) return 0;
  if (isTypicalSyllable(code)) return 2;
  if (ARAE_A.test(jamo) || line.isHanAt(offset - 1)) return 1;
  return COMMON_OLD_CONSONANT.test(jamo) ? 0 : -1;
}

/** With no Korean near it, a code that Menksoft also has says nothing. */
function mayBeMenksoftsOwn(code: number, line: LineContext): boolean {
  return !line.hasKorean && code >= FIRST_MENKSOFT_CODE && code <= LAST_OTHER_ALPHABET_CODE;
}

/** On how many sides a code touches Korean, or a different syllable of Hanyang's. */
export function koreanSidesOf(offset: number, line: LineContext): number {
  const code = line.text.charCodeAt(offset);
  if (jamoOfHanyang(code) === undefined || mayBeMenksoftsOwn(code, line)) return 0;
  const isKoreanAt = (at: number): boolean => {
    const neighbour = line.text.charCodeAt(at);
    return neighbour !== code && (line.isKoreanAt(at) || jamoOfHanyang(neighbour) !== undefined);
  };
  return Number(isKoreanAt(offset - 1)) + Number(isKoreanAt(offset + 1));
}

/**
 * Adds up the signs of Hanyang. Each distinct code counts once, so that a repeated icon adds nothing. Standing inside a
 * word counts once in all, since every icon of a menu does so if its labels have no spaces between them.
 */
export class HanyangScore {
  private total = 0;
  private mostSides = 0;
  private readonly pointsByCode = new Map<number, number>();

  get isConvincing(): boolean {
    return this.total + this.mostSides >= CONVINCING_POINTS;
  }

  add(offset: number, line: LineContext, sides: number): void {
    const code = line.text.charCodeAt(offset);
    const [known, points] = [this.pointsByCode.get(code), pointsOf(offset, line)];
    this.mostSides = Math.max(this.mostSides, sides);
    if (known !== undefined && known >= points) return;
    this.total += points - (known ?? 0);
    this.pointsByCode.set(code, points);
  }
}
