import { ShapedTextError } from '../errors.js';
import type { Font } from './font.js';
import { remember } from '../remember.js';

/** The space, joiners, NNBSP and dotted circle. They shape with the word around them, so no range leaves them out. */
const SHARED_CHARACTERS = [0x20, 0x200c, 0x200d, 0x202f, 0x25cc];

const parsed = new Map<string, UnicodeRange>();

/** A CSS `unicode-range`, such as `U+1800-18AF, U+11??`. */
export class UnicodeRange {
  private readonly ranges: [first: number, last: number][];
  private readonly pattern: RegExp;

  static of(css: string): UnicodeRange {
    return remember(parsed, css, () => new UnicodeRange(css));
  }

  private constructor(css: string) {
    this.ranges = String(css)
      .split(',')
      .map((part) => {
        const [, from, to = from] = /^u\+([\da-f]*\?*)(?:-([\da-f]+))?$/i.exec(part.trim()) ?? [];
        const [first, last] = [parseInt(from?.replace(/\?/g, '0'), 16), parseInt(to?.replace(/\?/g, 'f'), 16)];
        if (first <= last && first <= 0x10ffff) return [first, Math.min(last, 0x10ffff)];
        throw new ShapedTextError('invalid-option', `"${part.trim()}" is not a Unicode range such as U+1800-18AF.`);
      });
    const classes = this.ranges.map((range) => range.map((codePoint) => `\\u{${codePoint.toString(16)}}`).join('-'));
    this.pattern = new RegExp(`[${classes.join('')}]`, 'u');
  }

  occursIn(text: string): boolean {
    return this.pattern.test(text);
  }

  /** The font, as if it had only these characters. */
  restrict(font: Font, instances = new WeakMap<Font, Font>()): Font {
    const has = (codePoint: number): boolean =>
      SHARED_CHARACTERS.includes(codePoint) ||
      this.ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
    const restricted: Font =
      instances.get(font) ??
      Object.assign(Object.create(font), {
        glyphFor: (codePoint: number) => (has(codePoint) ? font.glyphFor(codePoint) : 0),
        withVariations: (values: Record<string, number>) => this.restrict(font.withVariations(values), instances),
      });
    instances.set(font, restricted);
    return restricted;
  }
}
