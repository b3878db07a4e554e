import type { LayoutOptions, Span, TextStyle } from '../../src/engine/options.js';
import type { Font } from '../../src/font/font.js';
import { identityOf } from '../../src/identity.js';
import type { TextLayout } from '../../src/layout/types.js';
import type { ChosenFonts } from '../fonts/font-choice.js';
import { engine } from '../fonts/page-fonts.js';
import type { Content } from '../source/read-content.js';
import { NO_CHANGE, changeBetween, offsetAfter, type TextChange } from '../source/text-change.js';
import type { Update } from './update.js';

/** Above this length, a text is laid out a part at a time, so that its first screen need not wait for the rest. */
export const LAZY_LENGTH = 20_000;

const keyOf = (value: unknown): string =>
  JSON.stringify(value, (name, member) => (name === 'fonts' ? (member as Font[]).map(identityOf) : member));

/** Keeps one layout up to date by the cheapest means: nothing, an edit, new line breaks, or a new layout. */
export class Typesetter {
  layout: TextLayout | undefined;
  inlineSize: number | undefined;
  private text = '';
  private optionsKey = '';
  private spans: Span[] = [];
  private change: TextChange | undefined;

  constructor(private readonly lowMemory = false) {}

  set({ content, options, fonts }: Update & { fonts: ChosenFonts }): TextLayout {
    const { text, style } = content;
    // The root's colour is given when drawing, so that a change of it needs no layout.
    const base: LayoutOptions = {
      ...style.text,
      ...style.paragraph,
      ...options.shaper,
      color: undefined,
      writingMode: style.writingMode,
      fonts: fonts.stackOf(style.text).fonts,
    };
    const [optionsKey, spans] = [keyOf(base), spansOf(content, fonts)];
    const edit = changeBetween(this.text, text);
    const replacement = text.slice(edit.start, edit.end + edit.shift);
    const [lazy, wasLazy] = [text.length > LAZY_LENGTH, this.text.length > LAZY_LENGTH];
    let { layout } = this;
    // Until this succeeds, there is no layout that could be drawn for the wrong text.
    this.layout = undefined;
    if (!layout || optionsKey !== this.optionsKey || replacement.length > LAZY_LENGTH || lazy !== wasLazy) {
      const { inlineSize, lowMemory } = this;
      layout = engine.layout(text, { ...base, spans, inlineSize, lowMemory, lazy: lazy || lowMemory });
      this.change = undefined;
    } else {
      const change = withRestyledSpans(edit, this.spans, spans);
      if (change !== NO_CHANGE) {
        const [start, end] = edit === NO_CHANGE ? [0, 0] : [edit.start, edit.end];
        layout.edit(start, end, replacement, spans.length + this.spans.length > 0 ? spans : undefined);
        this.change = this.change === NO_CHANGE ? change : undefined;
      }
    }
    [this.text, this.optionsKey, this.spans] = [text, optionsKey, spans];
    return (this.layout = layout);
  }

  resize(inlineSize: number | undefined): void {
    if (inlineSize === this.inlineSize) return;
    this.inlineSize = inlineSize;
    this.layout?.resize(inlineSize);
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
    this.layout = this.change = undefined;
    [this.text, this.spans] = ['', []];
  }
}

function spansOf({ paragraphs, elements, readings, style: root }: Content, chosen: ChosenFonts): Span[] {
  const ownStyle = (own: TextStyle | undefined, whole: TextStyle, outer: TextStyle): TextStyle | undefined => {
    const { fonts } = chosen.stackOf(whole);
    return own && fonts !== chosen.stackOf(outer).fonts ? { ...own, fonts } : own;
  };
  const spans: Span[] = [...paragraphs];
  for (const { start, end, element, parent, style, isBox } of elements) {
    const own = style.own && ownStyle(style.own, style.text, (parent?.style ?? root).text);
    if (own) spans.push({ start, end, style: own });
    if (isBox) spans.push({ start, end, box: { width: element.clientWidth, height: element.clientHeight } });
  }
  for (const { start, end, text, style } of readings) {
    const own = { ...ownStyle(style.own, style.text, root.text), fontSize: style.text.fontSize };
    spans.push({ start, end, ruby: { text, style: own } });
  }
  return spans.filter(({ start, end }) => end > start);
}

const effectOf = ({ style, paragraph, ruby, box }: Span): string => keyOf([style, paragraph, ruby, box]);

/** Widens an edit by the spans that did more than move with it. */
function withRestyledSpans(edit: TextChange, before: readonly Span[], after: readonly Span[]): TextChange {
  const moved = before.map((span) => ({
    ...span,
    start: offsetAfter(edit, span.start),
    end: offsetAfter(edit, span.end),
  }));
  const isSame = (span: Span, other: Span): boolean =>
    span.start === other.start &&
    span.end === other.end &&
    (span.paragraph && other.paragraph
      ? isShallowCopy(span.paragraph, other.paragraph)
      : effectOf(span) === effectOf(other));
  if (moved.length === after.length && moved.every((span, index) => isSame(span, after[index]))) return edit;

  const [oldNames, newNames] = [moved, after].map((spans) =>
    spans.map((span) => `${span.start} ${span.end} ${effectOf(span)}`),
  );
  const [oldSet, newSet] = [new Set(oldNames), new Set(newNames)];
  const restyled = [
    ...moved.filter((_, index) => !newSet.has(oldNames[index])),
    ...after.filter((_, index) => !oldSet.has(newNames[index])),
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

const isShallowCopy = <Kind extends object>(one: Kind, other: Kind): boolean =>
  (Object.keys({ ...one, ...other }) as (keyof Kind)[]).every((name) => one[name] === other[name]);
