import { check, checkOptions, checkText, oneOf } from '../check.js';
import { MAX_LAYOUT_TEXT_LENGTH } from '../limits.js';
import { remember } from '../remember.js';
import { Detector } from './detect.js';
import { jamoOfHanyang } from './hanyang.js';
import { isMenksoftCode, isSuffixGap, letterFormOf, signOf } from './menksoft-codes.js';
import { respell } from './respell.js';
import { Rewriter, type RewrittenText } from './rewriter.js';
import { findRuns, isPrivateUse, type LegacyEncoding, type CodeRun } from './runs.js';

/** A book has fewer distinct words. The bound is for a text that repeats none. */
const MAX_REMEMBERED_WORDS = 100_000;
/** A list of tens of millions would not fit in memory. The last range takes in all the later ones. */
const MAX_UNCONVERTED_RANGES = 1_000_000;

export interface LegacyOptions {
  /** The encoding of the text. Default: `auto`, which decides passage by passage. */
  from?: 'auto' | 'menksoft' | 'hanyang';
}

/** Private-use codes that were left as they are. The offsets are those of the source. */
export interface UnconvertedRange {
  start: number;
  end: number;
  /** `unknown`: the encoding has no such code. `ambiguous`: `auto` could not tell the encoding, or these may be icons. */
  reason: 'unknown' | 'ambiguous';
}

export interface LegacyConversion extends RewrittenText {
  unconverted: UnconvertedRange[];
}

class Converter {
  private readonly rewriter: Rewriter;
  private readonly unconverted: UnconvertedRange[] = [];
  private readonly words = new Map<string, string[]>();

  constructor(private readonly source: string) {
    this.rewriter = new Rewriter(source);
  }

  convert(run: CodeRun, encoding: LegacyEncoding | undefined): void {
    if (encoding === 'menksoft') return this.convertMenksoft(run);
    for (let offset = run.start; offset < run.end; offset++) {
      const code = this.source.charCodeAt(offset);
      const jamo = jamoOfHanyang(code);
      if (jamo !== undefined && encoding) this.rewriter.replace(offset, [jamo]);
      else if (isPrivateUse(code)) this.keep(offset, jamo === undefined ? 'unknown' : 'ambiguous');
    }
  }

  finish(): LegacyConversion {
    return { ...this.rewriter.finish(), unconverted: this.unconverted };
  }

  private convertMenksoft(run: CodeRun): void {
    const { source, rewriter, words } = this;
    for (let start = run.start, end = start; start < run.end; start = end = Math.max(end, start + 1)) {
      while (end < run.end && isPartOfWord(source.charCodeAt(end))) end++;
      if (end > start) {
        if (words.size === MAX_REMEMBERED_WORDS) words.clear();
        const word = source.slice(start, end);
        const spelling = remember(words, word, () => respell(word));
        rewriter.replace(start, spelling);
      } else if (isMenksoftCode(source.charCodeAt(start))) rewriter.replace(start, [signOf(source.charCodeAt(start))]);
      else this.keep(start, 'unknown');
    }
  }

  private keep(offset: number, reason: UnconvertedRange['reason']): void {
    const last = this.unconverted[this.unconverted.length - 1];
    const isFull = this.unconverted.length === MAX_UNCONVERTED_RANGES;
    if (isFull || (last?.end === offset && last.reason === reason)) last.end = offset + 1;
    else this.unconverted.push({ start: offset, end: offset + 1, reason });
  }
}

const isPartOfWord = (code: number): boolean => letterFormOf(code) !== undefined || isSuffixGap(code);

/** Converts Mongolian in Menksoft's private-use codes, and Old Korean in Hanyang's, to Unicode. All else stays. */
export function convertLegacy(text: string, options: LegacyOptions = {}): LegacyConversion {
  checkText(text, MAX_LAYOUT_TEXT_LENGTH);
  checkOptions(options);
  const { from = 'auto' } = options;
  check('from', from, oneOf('auto', 'menksoft', 'hanyang'));
  const detector = from === 'auto' ? new Detector(text) : { encodingOf: () => from };
  const converter = new Converter(text);
  for (const run of findRuns(text)) converter.convert(run, detector.encodingOf(run));
  return converter.finish();
}
