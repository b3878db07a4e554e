/** Computed CSS → layout options. Each property that is read here has its entry in `supported.ts`. */
import { WEB_FONT_PREFIX } from '../../src/default-fonts/web-fonts.js';
import type { ParagraphStyle, TextDecoration, TextStyle, WritingMode } from '../../src/engine/options.js';
import { saysTheSame } from '../../src/engine/style.js';
import { styleOf } from '../platform/dom.js';
import { inherited } from '../platform/scheduler.js';

const OUR_FAMILY = new RegExp(`"?${WEB_FONT_PREFIX}[^,]*(, ?|$)`, 'g');
const DECORATION_LINES = ['underline', 'overline', 'line-through'] as const;
const TEXT_ALIGNMENTS = ['center', 'end', 'justify', 'left', 'right'] as const;
const MARGINS = ['marginBlockStart', 'marginBlockEnd', 'marginInlineStart', 'marginInlineEnd'] as const;

const LIGATURE_FEATURES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  none: { liga: 0, clig: 0, calt: 0 },
  'no-common-ligatures': { liga: 0, clig: 0 },
  'no-contextual': { calt: 0 },
  'discretionary-ligatures': { dlig: 1 },
  'historical-ligatures': { hlig: 1 },
};

/** A computed length in px. Keywords give 0, and a percentage is taken of `whole`. */
const lengthOf = (value: string, whole = 0): number =>
  (parseFloat(value) || 0) * (value.endsWith('%') ? whole / 100 : 1);

export function writingModeOf(css: CSSStyleDeclaration): WritingMode {
  if (css.writingMode.endsWith('-lr')) return 'vertical-lr';
  return /^(vertical|sideways|tb)/.test(css.writingMode) ? 'vertical-rl' : 'horizontal-tb';
}

export interface WhiteSpace {
  keepsSpaces: boolean;
  keepsLineFeeds: boolean;
  wrap: boolean;
}

export function whiteSpaceOf(css: CSSStyleDeclaration): WhiteSpace {
  const value = css.whiteSpace;
  const collapse = css.getPropertyValue('white-space-collapse') || value;
  return {
    keepsSpaces: /^(pre|pre-wrap|preserve|break-spaces)$/.test(collapse),
    keepsLineFeeds: /^(pre|break-spaces)/.test(collapse),
    wrap: !/^pre$|nowrap/.test(css.getPropertyValue('text-wrap-mode') || value),
  };
}

function featuresOf(css: CSSStyleDeclaration): Record<string, number> {
  const features: Record<string, number> = css.fontKerning === 'none' ? { kern: 0 } : {};
  for (const keyword of css.fontVariantLigatures.split(' ')) Object.assign(features, LIGATURE_FEATURES[keyword]);
  for (const [, tag, value = '1'] of css.fontFeatureSettings.matchAll(/"(.{4})"(?: (\d+|on|off))?/g)) {
    features[tag] = value === 'on' ? 1 : Number(value) || 0;
  }
  return features;
}

function decorationsOf(css: CSSStyleDeclaration): TextDecoration[] {
  const lines = css.textDecorationLine;
  return DECORATION_LINES.filter((line) => lines.includes(line)).map((line) => ({
    line,
    style: css.textDecorationStyle as TextDecoration['style'],
    // The computed colour of a line is the author's even where the reader's is forced.
    color: matchMedia('(forced-colors: active)').matches ? css.color : css.textDecorationColor,
    thickness: lengthOf(css.getPropertyValue('text-decoration-thickness'), parseFloat(css.fontSize)) || undefined,
  }));
}

/** The lines that an element and the boxes around it draw on its text, as a link does. */
export const decorationsIn = inherited<TextDecoration[]>([], (element, outer) => {
  const css = styleOf(element);
  const stopsLines = css.display.startsWith('inline-') || css.float !== 'none' || /absolute|fixed/.test(css.position);
  return [...(stopsLines ? [] : outer), ...decorationsOf(css)];
});

/** The `font-family` without our own families, which the style sheet or an element around may have put there. */
export const authorFamiliesOf = ({ fontFamily }: CSSStyleDeclaration): string =>
  fontFamily.replace(OUR_FAMILY, '').replace(/, $/, '') || 'sans-serif';

/** An element inside has them only by inheriting them. */
export const hasOurFamilies = (families: string): boolean => families.includes(WEB_FONT_PREFIX);

/** The style of an element's text. `decorations` are the lines that the boxes around it draw. */
export function textStyleOf(css: CSSStyleDeclaration, decorations: readonly TextDecoration[] = []): TextStyle {
  // A size of 0 hides text in CSS, and a layout needs a size above it.
  const fontSize = Math.max(parseFloat(css.fontSize) || 0, 0.01);
  const { lineHeight, wordBreak } = css;
  const orientation = css.writingMode.startsWith('sideways') ? 'sideways' : css.textOrientation;
  return {
    fontSize,
    fontWeight: Number(css.fontWeight) || 400,
    italic: css.fontStyle !== 'normal',
    hostFontFamily: authorFamiliesOf(css),
    color: css.color,
    decorations: [...decorations, ...decorationsOf(css)],
    lineHeight:
      lineHeight === 'normal' ? 'normal' : parseFloat(lineHeight) / (lineHeight.endsWith('px') ? fontSize : 1),
    letterSpacing: lengthOf(css.letterSpacing, fontSize),
    wordSpacing: lengthOf(css.wordSpacing, fontSize),
    tabSize: Number(css.tabSize) || 8,
    wrap: whiteSpaceOf(css).wrap,
    wordBreak: wordBreak === 'keep-all' || wordBreak === 'break-all' ? wordBreak : 'normal',
    overflowWrap: css.overflowWrap === 'normal' && wordBreak !== 'break-word' ? 'normal' : 'break-word',
    textOrientation: orientation === 'upright' || orientation === 'sideways' ? orientation : 'mixed',
    textCombineUpright: css.textCombineUpright === 'all' ? 'all' : 'none',
    features: featuresOf(css),
  };
}

export const hasRelativeIndent = (css: CSSStyleDeclaration): boolean => css.textIndent.includes('%');

/** A relative indent is taken of `lineLength`. */
export const paragraphStyleOf = (css: CSSStyleDeclaration, lineLength: number): ParagraphStyle => ({
  direction: css.unicodeBidi === 'plaintext' ? 'auto' : (css.direction as 'ltr' | 'rtl'),
  textAlign: TEXT_ALIGNMENTS.find((alignment) => css.textAlign.endsWith(alignment)) ?? 'start',
  textIndent: lengthOf(css.textIndent, lineLength),
});

export const marginsOf = (css: CSSStyleDeclaration): ParagraphStyle =>
  Object.fromEntries(MARGINS.map((name) => [name, Math.max(0, lengthOf(css[name]))]));

/** The part of `style` that differs from `parent`, or undefined if nothing does. */
export function differences(style: TextStyle, parent: TextStyle): TextStyle | undefined {
  const changed = Object.entries(style).filter(([name, value]) => !saysTheSame(value, parent[name as keyof TextStyle]));
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}
