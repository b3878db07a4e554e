import type { LayoutOptions, Span } from '../src/engine/options.js';
import type { Font } from '../src/font/font.js';
import { identityOf } from '../src/identity.js';
import type { TextLayout } from '../src/layout/types.js';
import { fontLibrary } from './fonts/font-library.js';
import { NO_CHANGE, changeBetween, offsetAfter, type TextChange } from './text-change.js';

/** Above this length, a text is laid out a part at a time, so that its first screen need not wait for the rest. */
export const LAZY_LENGTH = 20_000;

const keyOf = (value: unknown): string =>
  JSON.stringify(value, (name, member) => (name === 'fonts' ? (member as Font[]).map(identityOf) : member));

/** A span, with a key for all that it does. */
interface KeyedSpan {
  start: number;
  end: number;
  key: string;
}

/** Keeps one layout up to date by the cheapest means: nothing, an edit, new line breaks, or a new layout. */
export class Typesetter {
  layout: TextLayout | undefined;
  inlineSize: number | undefined;
  private text = '';
  private optionsKey = '';
  private spans: KeyedSpan[] = [];
  private change: TextChange | undefined;

  set(text: string, options: LayoutOptions, spans: readonly Span[]): TextLayout {
    const optionsKey = keyOf(options);
    const keyed = spans.map(({ start, end, ...effect }) => ({ start, end, key: keyOf(effect) }));
    const edit = changeBetween(this.text, text);
    const replacement = text.slice(edit.start, edit.end + edit.shift);
    let { layout } = this;
    // Until it succeeds, there is no layout that could be drawn for the wrong text.
    this.layout = undefined;
    if (
      !layout ||
      optionsKey !== this.optionsKey ||
      replacement.length > LAZY_LENGTH ||
      text.length > LAZY_LENGTH !== this.text.length > LAZY_LENGTH
    ) {
      layout = fontLibrary().engine.layout(text, {
        ...options,
        spans,
        inlineSize: this.inlineSize,
        lazy: text.length > LAZY_LENGTH,
      });
      this.change = undefined;
    } else {
      const change = withRestyledSpans(edit, this.spans, keyed);
      if (change !== NO_CHANGE) {
        const [start, end] = edit === NO_CHANGE ? [0, 0] : [edit.start, edit.end];
        layout = layout.edit(start, end, replacement, spans.length + this.spans.length > 0 ? spans : undefined);
        this.change = this.change === NO_CHANGE ? change : undefined;
      }
    }
    Object.assign(this, { layout, text, optionsKey, spans: keyed });
    return layout;
  }

  resize(inlineSize: number | undefined): void {
    if (inlineSize === this.inlineSize) return;
    this.inlineSize = inlineSize;
    this.layout = this.layout?.resize(inlineSize);
    this.change = undefined;
  }

  /** Whether `takeChange` has anything to tell. */
  get hasChanged(): boolean {
    return this.change !== NO_CHANGE;
  }

  /** What has changed since the last call, or undefined if any line may have. */
  takeChange(): TextChange | undefined {
    const { change } = this;
    this.change = NO_CHANGE;
    return change;
  }

  clear(): void {
    Object.assign(this, { layout: undefined, change: undefined, text: '', spans: [] });
  }
}

/** Widens an edit by the spans that did more than move with it. */
function withRestyledSpans(edit: TextChange, before: readonly KeyedSpan[], after: readonly KeyedSpan[]): TextChange {
  const moved = before.map(({ start, end, key }) => ({
    start: offsetAfter(edit, start),
    end: offsetAfter(edit, end),
    key,
  }));
  const isSame = (span: KeyedSpan, other?: KeyedSpan): boolean =>
    span.start === other?.start && span.end === other.end && span.key === other.key;
  if (moved.length === after.length && moved.every((span, index) => isSame(span, after[index]))) return edit;

  const nameOf = ({ start, end, key }: KeyedSpan): string => `${start} ${end} ${key}`;
  const [oldNames, newNames] = [new Set(moved.map(nameOf)), new Set(after.map(nameOf))];
  const restyled = [
    ...moved.filter((span) => !newNames.has(nameOf(span))),
    ...after.filter((span) => !oldNames.has(nameOf(span))),
  ];
  // The same spans in another order may win otherwise anywhere.
  if (restyled.length === 0) return { start: 0, end: Infinity, shift: edit.shift };
  return restyled.reduce<TextChange>(
    ({ start, end, shift }, span) => ({
      start: Math.min(start, span.start),
      end: Math.max(end, span.end - shift),
      shift,
    }),
    edit,
  );
}
