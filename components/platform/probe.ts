/** Finds out whether the browser sets a text rightly in a list of font families. It compares lengths. */
import { remember } from '../../src/remember.js';
import {
  CONJOINING_JAMO_CLASS as JAMO,
  LEADING_JAMO_CLASS as LEADING,
  PRECOMPOSED_SYLLABLE_CLASS as SYLLABLE,
  TONE_MARK_CLASS as TONE_MARK,
  TRAILING_JAMO_CLASS as TRAILING,
  VOWEL_JAMO_CLASS as VOWEL,
} from '../../src/unicode/jamo.js';
import { createElement } from './dom.js';

/** The font size of the samples, in px. */
const SIZE = 100;
const [A, N, U, G, FVS1, MVS, NNBSP, ZWNJ] = '\u1820\u1828\u1824\u182D\u180B\u180E\u202F\u200C';
const WORD = A + N + A + G + A;
/** A syllable with an old jamo or a tone mark. */
const OLD_SYLLABLE = new RegExp(
  `[${LEADING}]+[${VOWEL}${TRAILING}]+[${TONE_MARK}]?|[${SYLLABLE}](?=[${TRAILING}${TONE_MARK}])[${TRAILING}]?[${TONE_MARK}]?`,
  'g',
);
const ENDS_IN_TONE_MARK = new RegExp(`[${TONE_MARK}]$`);
const NEEDS_A_FONT = new RegExp(
  `[\\u1800-\\u180A\\u1810-\\u18AA\\u3400-\\u9FFF\\uF900-\\uFAFF${SYLLABLE}${JAMO}]`,
  'g',
);
/** No font has it, so it shows the browser's sign for a missing glyph. */
const UNASSIGNED = '\u{10FFFE}';

const distinct = (text: string, pattern: RegExp): string[] => Array.from(new Set(text.match(pattern)));

/** Each test with the character that calls for it. `longer` gives how many px one sample is longer than others. */
const MONGOLIAN_TESTS: [RegExp, (longer: (sample: string, ...others: string[]) => number) => boolean][] = [
  [/[\u1820-\u18AA]/, (longer) => Math.abs(longer(WORD, Array.from(WORD).join(ZWNJ))) > 1],
  [/\u180B/, (longer) => Math.abs(longer(A + G + FVS1, A + G)) > 1 || Math.abs(longer(N + A + FVS1, N + A)) > 1],
  [/\u180E/, (longer) => Math.abs(longer(A + N + MVS + A, A + N + A)) > 1],
  // A suffix has no head, so it is shorter than the word with the same letters.
  [/\u202F[\u1820-\u18AA]/, (longer) => longer(A + N + NNBSP + U + N, A + N, NNBSP, U + N) < -1],
];

let answers = new WeakMap<Document, Map<string, boolean>>();

/** Call when the page's fonts change. */
export function forgetProbes(): void {
  answers = new WeakMap();
}

/** The characters whose fonts must have loaded before a probe of `text`. */
export const probedCharacters = (text: string): string =>
  (MONGOLIAN_TESTS[0][0].test(text) ? WORD : '') + distinct(text, OLD_SYLLABLE).join('');

export class Probe {
  private readonly known: Map<string, boolean>;

  /** The samples are set in `container` for a moment, so it must be rendered. */
  constructor(
    private readonly container: Element | ShadowRoot,
    private readonly families: string,
    private readonly vertical: boolean,
  ) {
    this.known = remember(answers, container.ownerDocument, () => new Map<string, boolean>());
  }

  /** A missing glyph is told by the outline of its ink, since the sign for one may show the character's code. */
  hasGlyphs(text: string): boolean {
    const context = createElement(this.container.ownerDocument, 'canvas').getContext('2d') as CanvasRenderingContext2D;
    context.font = `${SIZE}px ${this.families}`;
    const inkOf = (character: string): string => {
      const ink = context.measureText(character);
      return [ink.width, ink.actualBoundingBoxAscent, ink.actualBoundingBoxDescent, ink.actualBoundingBoxRight].join();
    };
    const missing = inkOf(UNASSIGNED);
    return distinct(text, NEEDS_A_FONT).every((character) => inkOf(character) !== missing);
  }

  /** Whether Mongolian letters join, and selectors and suffixes take effect. */
  joins(text: string): boolean {
    const longer = (...samples: string[]): number => this.measure(samples).reduce((rest, length) => rest - length);
    // A browser may shape a row and not a column.
    const turnsWhole = (): boolean => Math.abs(this.measure([WORD])[0] - this.measure([WORD], false)[0]) <= 1;
    return MONGOLIAN_TESTS.every(
      ([need, passes]) =>
        !need.test(text) || remember(this.known, this.keyOf(need.source), () => passes(longer) && turnsWhole()),
    );
  }

  /** Whether each old syllable fills one cell. Only along a horizontal line does a tone mark get room of its own. */
  composes(text: string): boolean {
    const syllables = distinct(text, OLD_SYLLABLE);
    const unknown = syllables.filter((syllable) => !this.known.has(this.keyOf(syllable)));
    this.measure(unknown).forEach((length, index) => {
      const cells = !this.vertical && ENDS_IN_TONE_MARK.test(unknown[index]) ? 1.35 : 1.05;
      this.known.set(this.keyOf(unknown[index]), length > 0.8 * SIZE && length < cells * SIZE);
    });
    return syllables.every((syllable) => this.known.get(this.keyOf(syllable)));
  }

  private keyOf(question: string): string {
    return `${this.families}|${this.vertical}|${question}`;
  }

  private measure(samples: readonly string[], vertical = this.vertical): number[] {
    const spans = samples.map((sample) => {
      const span = this.container.appendChild(createElement(this.container.ownerDocument, 'span'));
      span.style.cssText = `all:initial;position:fixed;visibility:hidden;white-space:pre;font:${SIZE}px ${this.families};writing-mode:${vertical ? 'vertical-lr' : 'horizontal-tb'}`;
      span.textContent = sample;
      return span;
    });
    const lengths = spans.map((span) => (vertical ? span.offsetHeight : span.offsetWidth));
    spans.forEach((span) => span.remove());
    return lengths;
  }
}
