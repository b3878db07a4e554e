// Tells Menksoft from Hanyang, and both from icons, which all use the same private-use codes.
//
//   Menksoft  shows in the run itself: its letters have first, middle and last forms that fit together.
//   Hanyang   shows in the line: it has old jamo or tone marks, or its codes are likely syllables in likely places.
//   A run that shows neither follows its line, then the whole text, and is otherwise left in doubt.
import {
  COMPATIBILITY_JAMO_CLASS,
  HANGUL_CLASS,
  OLD_JAMO_OR_TONE_MARK_CLASS,
  isHangul,
  isLeadingJamo,
  isVowelJamo,
} from '../unicode/jamo.js';
import { jamoOfHanyang } from './hanyang.js';
import { isMenksoftCode, isSuffixGap, joinsAfter, joinsBefore, letterFormOf } from './menksoft-codes.js';
import { findRuns, isPrivateUse, type LegacyEncoding, type Run } from './runs.js';

/** The score that shows Hanyang. No single code reaches it, unless it is a typical syllable inside a Korean word. */
const CONVINCING_SCORE = 4;
/** A text is taken for a book in one encoding if its sure lines have this many codes, and this share of all. */
const BOOK = { codes: 100, share: 0.8 };
/** How far to look, past spaces and punctuation, for the letter that a code stands beside. */
const REACH = 4;

/** Modern consonants around arae-a: a twentieth of Hanyang's codes, and those that real text uses most. */
const TYPICAL_SYLLABLE = /^[ᄀ-ᄒ][ᆞᆡ][ᆨ-ᇂ]?$/;
const OLD_KOREAN = new RegExp(`[${OLD_JAMO_OR_TONE_MARK_CLASS}]`);
const KOREAN = new RegExp(`[${HANGUL_CLASS}${COMPATIBILITY_JAMO_CLASS}]`);
const HAN = /\p{sc=Han}/u;
const OTHER_LETTER = /(?![\p{sc=Han}\p{sc=Hang}\p{sc=Mong}])\p{L}/u;
const LINE_END = /[\n\r\u2028\u2029]|$/g;

/** What a line that has private-use codes shows. */
interface Line {
  start: number;
  end: number;
  hasKorean: boolean;
  isMenksoft: boolean;
  isHanyang: boolean;
}

const isTypical = (code: number): boolean => TYPICAL_SYLLABLE.test(jamoOfHanyang(code) ?? '');

function lineAround(text: string, offset: number): Line {
  let start = offset;
  while (start > 0 && !'\n\r\u2028\u2029'.includes(text[start - 1])) start--;
  LINE_END.lastIndex = offset;
  const end = (LINE_END.exec(text) as RegExpExecArray).index;
  const content = text.slice(start, end);
  const hasKorean = KOREAN.test(content);
  return { start, end, hasKorean, isMenksoft: false, isHanyang: hasKorean && OLD_KOREAN.test(content) };
}

/** Whether the letter nearest to an offset, in one direction, is of a script that neither encoding is written with. */
function meetsOtherScript(text: string, offset: number, step: number, line: Line): boolean {
  for (let at = offset; Math.abs(at - offset) < REACH && at >= line.start && at < line.end; at += step) {
    if (/[\p{L}\p{Co}]/u.test(text[at])) return OTHER_LETTER.test(text[at]);
  }
  return false;
}

/** Reads the whole text once, and then names the encoding of each run. */
export class Detector {
  private readonly lines: Line[] = [];
  private lineIndex = 0;
  /** The codes that occur in the lines which show each encoding, and how often in all. */
  private readonly sure = {
    menksoft: { codes: new Set<number>(), count: 0 },
    hanyang: { codes: new Set<number>(), count: 0 },
  };
  private codeCount = 0;
  private readonly wholeText = new Score();

  constructor(private readonly text: string) {
    let line: Line | undefined;
    let score = new Score();
    for (const run of findRuns(text)) {
      if (!line || run.start > line.end) {
        if (line) this.closeLine(line, score);
        this.lines.push((line = lineAround(text, run.start)));
        score = new Score();
      }
      if (this.showsMenksoft(run, line)) line.isMenksoft = true;
      else this.scoreAsHanyang(run, line, score);
    }
    if (line) this.closeLine(line, score);
  }

  /** Undefined for a run that is in doubt. Runs must be asked about in the order of the text. */
  encodingOf(run: Run): LegacyEncoding | undefined {
    while (this.lines[this.lineIndex].end < run.start) this.lineIndex++;
    const line = this.lines[this.lineIndex];
    if (this.showsMenksoft(run, line)) return 'menksoft';
    if (this.couldBeMenksoft(run, line)) return 'menksoft';
    return this.couldBeHanyang(run, line) ? 'hanyang' : undefined;
  }

  private closeLine(line: Line, score: Score): void {
    if (score.total >= CONVINCING_SCORE) line.isHanyang = true;
    const sure = line.isMenksoft ? this.sure.menksoft : line.isHanyang ? this.sure.hanyang : undefined;
    for (let offset = line.start; offset < line.end; offset++) {
      const code = this.text.charCodeAt(offset);
      if (!isPrivateUse(code)) continue;
      this.codeCount++;
      if (!sure) continue;
      sure.count++;
      sure.codes.add(code);
    }
  }

  /** Hanyang's codes in Menksoft's range are syllables with n, and seldom look like two letters that join. */
  private showsMenksoft(run: Run, line: Line): boolean {
    let [joins, breaks, wasOpen, isAllTypical] = [0, 0, false, line.hasKorean];
    for (let offset = run.start; offset < run.end; offset++) {
      const code = this.text.charCodeAt(offset);
      const form = letterFormOf(code)?.form ?? '';
      if (form && offset > run.start && isSuffixGap(this.text.charCodeAt(offset - 1))) joins++;
      else if (wasOpen !== joinsBefore(form)) breaks++;
      else if (wasOpen) joins++;
      wasOpen = joinsAfter(form);
      isAllTypical &&= isTypical(code);
    }
    if (wasOpen) breaks++;
    if (joins > 1) return joins >= breaks;
    return joins === 1 && breaks === 0 && !isAllTypical && !this.touchesKorean(run, line);
  }

  /** An icon stands alone or before its label, and is any code. A syllable is part of a word, and often a typical one. */
  private scoreAsHanyang(run: Run, line: Line, score: Score): void {
    const { text } = this;
    // On their own, these may as well be Menksoft's.
    if (isMenksoftCode(text.charCodeAt(run.start)) && !line.hasKorean && !this.touchesKorean(run, line)) return;
    for (let offset = run.start; offset < run.end; offset++) {
      const code = text.charCodeAt(offset);
      if (!isPrivateUse(code)) continue;
      const [followsKorean, precedesKorean] = [this.isKoreanAt(offset - 1, line), this.isKoreanAt(offset + 1, line)];
      const sides = Number(followsKorean) + Number(precedesKorean);
      let points = followsKorean ? sides : -1;
      if (isTypical(code)) points = 2 + sides;
      else if (jamoOfHanyang(code) === undefined) points = -1;
      else if (startsSpelledSyllable(code, text.charCodeAt(offset + 1))) points = CONVINCING_SCORE + 2;
      score.add(code, points);
      this.wholeText.add(code, points);
    }
  }

  private couldBeMenksoft(run: Run, line: Line): boolean {
    const code = this.text.charCodeAt(run.end - 1);
    if (!isMenksoftCode(code) && !isMenksoftCode(this.text.charCodeAt(run.start))) return false;
    if (line.isHanyang && (!line.isMenksoft || this.touchesKorean(run, line))) return false;
    const form = letterFormOf(code)?.form ?? '';
    const isLoneFragment = run.end - run.start === 1 && (joinsBefore(form) || joinsAfter(form));
    if (isLoneFragment && this.isBesideOtherScript(run, line) && !this.isBook('menksoft')) return false;
    if (line.isMenksoft) return true;
    if (line.hasKorean) return false;
    return this.isBook('menksoft') || (this.sure.menksoft.count > 0 && !this.isBesideOtherScript(run, line));
  }

  private couldBeHanyang(run: Run, line: Line): boolean {
    const code = this.text.charCodeAt(run.start);
    const touches = this.touchesKorean(run, line);
    if (this.sure.hanyang.codes.has(code) && (line.isHanyang || touches || this.isBook('hanyang'))) return true;
    if (!touches && this.isBesideOtherScript(run, line)) return false;
    if (line.isHanyang || this.isBook('hanyang')) return true;
    const hasHanyang = this.sure.hanyang.count > 0 || this.wholeText.total >= CONVINCING_SCORE;
    return hasHanyang && touches && (isTypical(code) || this.isKoreanAt(run.start - 1, line));
  }

  private isBook(encoding: LegacyEncoding): boolean {
    return this.sure[encoding].count >= Math.max(BOOK.codes, BOOK.share * this.codeCount);
  }

  /** Han characters count only in a Korean line, as Chinese pages have icons too. */
  private isKoreanAt(offset: number, line: Line): boolean {
    return line.hasKorean && (isHangul(this.text.charCodeAt(offset)) || HAN.test(this.text.charAt(offset)));
  }

  private touchesKorean({ start, end }: Run, line: Line): boolean {
    return [start - 1, end].some((offset) => {
      const code = this.text.charCodeAt(offset);
      return isPrivateUse(code) ? isTypical(code) : this.isKoreanAt(offset, line);
    });
  }

  private isBesideOtherScript({ start, end }: Run, line: Line): boolean {
    return meetsOtherScript(this.text, start - 1, -1, line) || meetsOtherScript(this.text, end, 1, line);
  }
}

/** Hanyang spells a syllable that it has no code for with its codes for single jamo. */
function startsSpelledSyllable(code: number, nextCode: number): boolean {
  const [first, second] = [jamoOfHanyang(code) ?? '', jamoOfHanyang(nextCode) ?? ''];
  return first.length === 1 && isLeadingJamo(first.charCodeAt(0)) && isVowelJamo(second.charCodeAt(0));
}

/** Each code counts once, with its best points, so that a repeated icon adds up to nothing. */
class Score {
  total = 0;
  private readonly pointsByCode = new Map<number, number>();

  add(code: number, points: number): void {
    const known = this.pointsByCode.get(code);
    if (known !== undefined && known >= points) return;
    this.total += points - (known ?? 0);
    this.pointsByCode.set(code, points);
  }
}
