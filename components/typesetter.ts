import type { LayoutOptions, Span } from '../src/engine/options.js';
import type { Font } from '../src/font/font.js';
import type { TextLayout } from '../src/layout/types.js';
import { fontLibrary } from './fonts/font-library.js';
import { identityOf } from './identity.js';

/** Above this length, a text is laid out a part at a time, so that its first screen need not wait for the rest. */
const LAZY_LENGTH = 20_000;

const keyOf = (value: unknown): string =>
  JSON.stringify(value, (name, member) => (name === 'fonts' ? (member as Font[]).map(identityOf) : member));

/** Keeps one layout up to date by the cheapest means: nothing, an edit, new line breaks, or a new layout. */
export class Typesetter {
  layout: TextLayout | undefined;
  /** Rises with every change to the layout. */
  version = 0;
  inlineSize: number | undefined;
  private text = '';
  private optionsKey = '';
  private spansKey = '';

  set(text: string, options: LayoutOptions, spans: readonly Span[]): TextLayout {
    const [optionsKey, spansKey] = [keyOf(options), keyOf(spans)];
    const [start, end, replacement] = difference(this.text, text);
    let { layout } = this;
    // Until it succeeds, there is no layout that could be drawn for the wrong text.
    this.layout = undefined;
    if (!layout || optionsKey !== this.optionsKey || replacement.length > LAZY_LENGTH) {
      layout = fontLibrary().engine.layout(text, { ...options, spans, inlineSize: this.inlineSize, lazy: text.length > LAZY_LENGTH });
      this.version++;
    } else if (text !== this.text || spansKey !== this.spansKey) {
      layout = layout.edit(start, end, replacement, spans.length > 0 || spansKey !== this.spansKey ? spans : undefined);
      this.version++;
    }
    Object.assign(this, { layout, text, optionsKey, spansKey });
    return layout;
  }

  resize(inlineSize: number | undefined): void {
    if (inlineSize === this.inlineSize) return;
    this.inlineSize = inlineSize;
    this.layout = this.layout?.resize(inlineSize);
    this.version++;
  }

  clear(): void {
    this.layout = undefined;
    this.text = '';
  }
}

/** The one replacement that turns `before` into `after`, cut between code points. */
export function difference(before: string, after: string): [start: number, end: number, replacement: string] {
  if (before === after) return [0, 0, ''];
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (/[\uD800-\uDBFF]/.test(before.charAt(start - 1))) start--;
  let tail = 0;
  while (tail < shorter - start && before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)) tail++;
  if (tail > 0 && /[\uDC00-\uDFFF]/.test(before[before.length - tail])) tail--;
  return [start, before.length - tail, after.slice(start, after.length - tail)];
}
