/** Computed CSS → layout options. */
import type { ParagraphStyle, TextDecoration, TextStyle, WritingMode } from '../../src/engine/options.js';
import { renderedParent, styleOf } from '../dom.js';

const DECORATION_LINES = ['underline', 'overline', 'line-through'] as const;
const TEXT_ALIGNMENTS = ['center', 'end', 'justify', 'left', 'right'] as const;

const LIGATURE_FEATURES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  none: { liga: 0, clig: 0, calt: 0 },
  'no-common-ligatures': { liga: 0, clig: 0 },
  'no-contextual': { calt: 0 },
  'discretionary-ligatures': { dlig: 1 },
  'historical-ligatures': { hlig: 1 },
};

/** A computed length in px. Keywords give 0, and a percentage is taken of `whole`. */
export function lengthOf(value: string, whole = 0): number {
  let sum = 0;
  for (const [, sign, number, unit] of value.matchAll(/(- )?(-?[\d.]+(?:e[+-]?\d+)?)(px|%)/g)) {
    sum += (sign ? -1 : 1) * Number(number) * (unit === '%' ? whole / 100 : 1);
  }
  return sum;
}

export function writingModeOf(css: CSSStyleDeclaration): WritingMode {
  if (css.writingMode.endsWith('-lr')) return 'vertical-lr';
  return /^(vertical|sideways|tb)/.test(css.writingMode) ? 'vertical-rl' : 'horizontal-tb';
}

export function whiteSpaceOf(css: CSSStyleDeclaration): {
  keepsSpaces: boolean;
  keepsLineFeeds: boolean;
  wrap: boolean;
} {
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

/** The lines that the boxes around an element draw on their text, as a link around it does. */
export function decorationsAround(element: Element): TextDecoration[] {
  const parent = renderedParent(element);
  if (!parent) return [];
  const css = styleOf(parent);
  const stopsLines = css.display.startsWith('inline-') || css.float !== 'none' || /absolute|fixed/.test(css.position);
  return [...(stopsLines ? [] : decorationsAround(parent)), ...decorationsOf(css)];
}

function baselineShiftOf(css: CSSStyleDeclaration, parentFontSize: number): number {
  const { verticalAlign } = css;
  if (verticalAlign === 'super') return parentFontSize / 3;
  return verticalAlign === 'sub' ? -parentFontSize / 5 : lengthOf(verticalAlign, parentFontSize);
}

export const isTransparent = (color: string): boolean => /^transparent$|^rgba\(.*, 0\)$|\/ 0\)$/.test(color);

/** The style of an element's text. `parent` is that of the element around it; the root, which paints its own box, has none. */
export function textStyleOf(css: CSSStyleDeclaration, parent?: TextStyle): TextStyle {
  // A size of 0 hides text in CSS, and a layout needs a size above it.
  const fontSize = Math.max(parseFloat(css.fontSize) || 0, 0.01);
  const { lineHeight, wordBreak, backgroundColor } = css;
  const orientation = css.writingMode.startsWith('sideways') ? 'sideways' : css.textOrientation;
  const hidden = parent !== undefined && css.visibility === 'hidden';
  return {
    fontSize,
    fontWeight: Number(css.fontWeight) || 400,
    italic: css.fontStyle !== 'normal',
    hostFontFamily: css.fontFamily,
    color: hidden ? 'transparent' : css.color,
    background: !parent || hidden || isTransparent(backgroundColor) ? parent?.background : backgroundColor,
    decorations: hidden ? [] : [...(parent?.decorations ?? []), ...decorationsOf(css)],
    lineHeight:
      lineHeight === 'normal' ? 'normal' : parseFloat(lineHeight) / (lineHeight.endsWith('px') ? fontSize : 1),
    baselineShift: parent ? (parent.baselineShift ?? 0) + baselineShiftOf(css, parent.fontSize ?? fontSize) : 0,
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

/** `lineLength` is asked for only when an indent is a percentage. */
export function paragraphStyleOf(css: CSSStyleDeclaration, lineLength: () => number): ParagraphStyle {
  const { textAlign, textIndent } = css;
  return {
    direction: css.unicodeBidi === 'plaintext' ? 'auto' : (css.direction as 'ltr' | 'rtl'),
    textAlign: TEXT_ALIGNMENTS.find((alignment) => textAlign.endsWith(alignment)) ?? 'start',
    textIndent: lengthOf(textIndent, textIndent.includes('%') ? lineLength() : 0),
  };
}

/** The lengths on the two sides of a block along an axis. */
export function sidesOf(
  css: CSSStyleDeclaration,
  property: 'margin' | 'padding' | 'border',
  axis: 'block' | 'inline',
): [number, number] {
  const suffix = property === 'border' ? '-width' : '';
  const [start, end] = ['start', 'end'].map((side) =>
    Math.max(0, lengthOf(css.getPropertyValue(`${property}-${axis}-${side}${suffix}`))),
  );
  return [start, end];
}

/** The part of `style` that differs from `parent`, or undefined if nothing does. */
export function differences(style: TextStyle, parent: TextStyle): TextStyle | undefined {
  const changed = Object.entries(style).filter(([name, value]) => {
    const inherited = parent[name as keyof TextStyle];
    return value !== inherited && (typeof value !== 'object' || JSON.stringify(value) !== JSON.stringify(inherited));
  });
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}
