import type { LayoutOptions, Span, TextStyle } from '../src/engine/options.js';
import { PROPAGATIONS } from '../src/hudum/analyze.js';
import type { Content } from './content/read-content.js';
import type { ChosenFonts, FontRequest } from './fonts/font-stacks.js';

/** The styles that CSS has no property for. */
export type ExtraStyle = Pick<TextStyle, 'hudumPropagation' | 'showInvisibles' | 'rotationFallback'>;

/** As in HTML, a keyword that is not known counts as the default. */
export const propagationNamed = (keyword: unknown): ExtraStyle['hudumPropagation'] =>
  PROPAGATIONS.find((known) => known === keyword);

export function fontRequestOf({ text, style, elements, annotations }: Content, urls: readonly string[]): FontRequest {
  const families = [style, ...elements.map((element) => element.style)].map(
    ({ hostFontFamily }) => hostFontFamily as string,
  );
  const readings = Array.from(annotations.values(), (annotation) => ` ${annotation.text}`).join('');
  return { text: text + readings, urls, familyLists: Array.from(new Set(families)) };
}

/** The root's colour is left out: it is given when drawing, so a change of it needs no layout. */
export function layoutOptionsOf(content: Content, { stacks }: ChosenFonts, extra: ExtraStyle): LayoutOptions {
  const { style, writingMode } = content;
  return { ...style, ...extra, color: undefined, writingMode, fonts: stacks.get(style.hostFontFamily as string) };
}

export function spansOf(content: Content, { stacks }: ChosenFonts): Span[] {
  return content.spans.map((span) => {
    const fonts = stacks.get(span.style?.hostFontFamily ?? '');
    return fonts ? { ...span, style: { ...span.style, fonts } } : span;
  });
}
