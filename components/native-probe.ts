/** Finds out whether the browser sets a text rightly by itself, with the fonts that it has. */
import type { TextStyle } from '../src/engine/options.js';
import type { Content } from './content/read-content.js';
import { MONGOLIAN_LETTER } from './content/scripts.js';
import { createElement } from './dom.js';
import { isVertical } from './geometry.js';

const PROBE_SIZE = 100;
/** More distinct syllables or characters than this say nothing new. */
const MAX_SAMPLES = 200;
const [A, N, U, G] = ['\u1820', '\u1828', '\u1824', '\u182D'];
const [FVS1, MVS, NNBSP, ZWNJ] = ['\u180B', '\u180E', '\u202F', '\u200C'];
/** A syllable with an old jamo or a tone mark. */
const OLD_SYLLABLE =
  /[\u1100-\u115F\uA960-\uA97F]+[\u1160-\u11FF\uD7B0-\uD7FF]+[\u302E\u302F]?|[\uAC00-\uD7A3](?:[\u11A8-\u11FF\uD7CB-\uD7FB][\u302E\u302F]?|[\u302E\u302F])/g;
const NEEDS_A_FONT = /[\u1800-\u180A\u1810-\u18AA\u3400-\u9FFF\uAC00-\uD7A3\uF900-\uFAFF]/g;
/** No font has it, so it shows the browser's sign for a missing glyph. */
const UNASSIGNED = '\u{10FFFE}';

const distinct = (text: string, pattern: RegExp): string[] =>
  Array.from(new Set(text.match(pattern))).slice(0, MAX_SAMPLES);

/** Measures in `container`, which must be rendered and have the content's writing mode. */
export function browserSetsRightly(content: Content, container: Element): boolean {
  // Nothing is downloaded for a hidden text. It is probed when it is shown.
  if (container.getClientRects().length === 0) return true;
  const styles = [content.style, ...content.elements.map(({ style }) => style)];
  const text = content.text + Array.from(content.annotations.values(), (annotation) => annotation.text).join(' ');
  const vertical = isVertical(content);
  const hasMongolian = MONGOLIAN_LETTER.test(text);
  // Browsers draw the lines of a vertical-lr column on the wrong side, and part the letters of upright text.
  const isMisdrawn = ({ decorations, textOrientation }: TextStyle): boolean =>
    Boolean(decorations?.length) || textOrientation === 'upright';
  if (vertical && hasMongolian && styles.some(isMisdrawn)) return false;

  return Array.from(new Set(styles.map((style) => style.hostFontFamily ?? 'sans-serif'))).every((family) => {
    const probe = new Probe(container, family, vertical);
    return (
      probe.hasGlyphs(distinct(text, NEEDS_A_FONT)) &&
      (!hasMongolian || probe.joinsMongolian(text)) &&
      probe.composes(distinct(text, OLD_SYLLABLE))
    );
  });
}

const answers = new Map<string, number | string>();

/** Call when the page's fonts change. */
export const forgetProbes = (): void => answers.clear();

class Probe {
  constructor(
    private readonly container: Element,
    private readonly family: string,
    private readonly vertical: boolean,
  ) {}

  hasGlyphs(characters: readonly string[]): boolean {
    return characters.every((character) => this.picture(character) !== this.picture(UNASSIGNED));
  }

  joinsMongolian(text: string): boolean {
    const differ = (first: number, second: number): boolean => Math.abs(first - second) > 1;
    const word = A + N + A + G + A;
    const length = (sample: string): number => this.length(sample);
    return (
      differ(length(word), length(Array.from(word).join(ZWNJ))) &&
      !differ(length(word), this.length(word, false)) &&
      (!text.includes(FVS1) ||
        differ(length(A + G + FVS1), length(A + G)) ||
        differ(length(N + A + FVS1), length(N + A))) &&
      (!text.includes(MVS) || differ(length(A + N + MVS + A), length(A + N + A))) &&
      // A suffix has no head, so it is shorter than the word with the same letters.
      (!text.includes(NNBSP) || length(A + N + NNBSP + U + N) < length(A + N) + length(NNBSP) + length(U + N) - 1)
    );
  }

  /** Each syllable must fill one cell. Only along a horizontal line does its tone mark get room of its own. */
  composes(syllables: readonly string[]): boolean {
    return syllables.every((syllable) => {
      const cells = this.length(syllable) / PROBE_SIZE;
      const room = !this.vertical && /[\u302E\u302F]/.test(syllable) ? 1.35 : 1.05;
      return cells > 0.8 && cells < room && this.hasGlyphs(Array.from(syllable));
    });
  }

  private remember<Answer extends number | string>(question: string, find: () => Answer): Answer {
    const key = `${this.family}|${question}`;
    if (!answers.has(key)) answers.set(key, find());
    return answers.get(key) as Answer;
  }

  private length(sample: string, vertical = this.vertical): number {
    return this.remember(`${vertical}|${sample}`, () => {
      const span = this.container.appendChild(createElement(this.container.ownerDocument, 'span'));
      span.style.cssText = `all:initial;position:absolute;visibility:hidden;white-space:pre;font-size:${PROBE_SIZE}px`;
      Object.assign(span.style, { fontFamily: this.family, writingMode: vertical ? 'vertical-lr' : 'horizontal-tb' });
      span.textContent = sample;
      const length = vertical ? span.offsetHeight : span.offsetWidth;
      span.remove();
      return length;
    });
  }

  /** The outline of a character's ink. It tells a missing glyph even where the sign for one shows the character's code. */
  private picture(character: string): string {
    return this.remember(character, () => {
      const context = createElement(this.container.ownerDocument, 'canvas').getContext(
        '2d',
      ) as CanvasRenderingContext2D;
      context.font = `${PROBE_SIZE}px ${this.family}`;
      const { width, actualBoundingBoxAscent, actualBoundingBoxDescent, actualBoundingBoxRight } =
        context.measureText(character);
      return [width, actualBoundingBoxAscent, actualBoundingBoxDescent, actualBoundingBoxRight].join();
    });
  }
}
