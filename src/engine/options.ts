import type { Font } from '../font/font.js';

export type WritingMode = 'horizontal-tb' | 'vertical-lr' | 'vertical-rl';

export interface TextDecoration {
  /** In columns an underline is on the right and an overline on the left. */
  line: 'underline' | 'overline' | 'line-through';
  style?: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
  /** Default: the text's colour. */
  color?: string;
  /** Default: from the font. */
  thickness?: number;
}

/** How characters look. Lengths are in px. What a span leaves out comes from the spans before it, then from the layout. */
export interface TextStyle {
  /** Default: the engine's stack. */
  fonts?: readonly Font[];
  /** Default: 16. */
  fontSize?: number;
  /** 1 to 1000, met by a weight axis, by another face of the family, or by thickening the outlines. */
  fontWeight?: number;
  italic?: boolean;
  /** The CSS font family list for text that the host draws. Default: `sans-serif`. */
  hostFontFamily?: string;
  /** A CSS colour. Default: the one given when drawing. */
  color?: string;
  background?: string;
  decorations?: readonly TextDecoration[];
  /** A multiple of the font size. Default: `normal`, from the fonts. */
  lineHeight?: number | 'normal';
  /** Moves text towards the top of a line or the right of a column, as for a superscript. */
  baselineShift?: number;
  /** Joined scripts take it only at spaces. */
  letterSpacing?: number;
  wordSpacing?: number;
  /** The distance between tab stops, in spaces. Default: 8. */
  tabSize?: number;
  /** False allows only forced breaks. */
  wrap?: boolean;
  wordBreak?: 'normal' | 'keep-all' | 'break-all';
  /** Whether a word longer than the line is broken. Default: `break-word`. */
  overflowWrap?: 'normal' | 'break-word';
  textOrientation?: 'mixed' | 'upright' | 'sideways';
  /** Sets text across the column in one cell: all of it, or each number of up to so many digits. */
  textCombineUpright?: 'none' | 'all' | 2 | 3 | 4;
  /** Mongolian in a horizontal line: the whole `run` lies along it (the default), or each `word` stands upright. */
  rotationFallback?: 'run' | 'word';
  /** BCP 47. */
  language?: string;
  features?: Readonly<Record<string, number | boolean>>;
  hudumPropagation?: 'font' | 'bidirectional' | 'progressive' | 'none';
  showInvisibles?: boolean;
}

export interface ParagraphStyle extends TextStyle {
  /** Default: `auto`, from the first letter. */
  direction?: 'ltr' | 'rtl' | 'auto';
  /** In columns, `left` is the top. */
  textAlign?: 'start' | 'center' | 'end' | 'justify' | 'left' | 'right';
  textIndent?: number;
  /** Between two paragraphs, the larger of their block margins counts. */
  marginBlockStart?: number;
  marginBlockEnd?: number;
  marginInlineStart?: number;
  marginInlineEnd?: number;
  /** Keeps a heading on one page with the line after it. */
  keepWithNext?: boolean;
}

/** What holds for a range of the text. Spans may nest and overlap; the later in the list wins. */
export interface Span {
  start: number;
  end: number;
  style?: TextStyle;
  /** For a range of whole paragraphs, their line feeds included. */
  paragraph?: ParagraphStyle;
  /** A reading or gloss, set above the range or to its right. Its font size defaults to half. */
  ruby?: { text: string; style?: TextStyle };
  /** Room for something that the caller draws, kept by each U+FFFC in the range. It is never turned. */
  box?: { width: number; height: number };
}

export interface LayoutOptions extends ParagraphStyle {
  /** Default: `horizontal-tb`. */
  writingMode?: WritingMode;
  /** The line length. Default: as long as the longest line. */
  inlineSize?: number;
  spans?: readonly Span[];
  /** Lays out only as far as is asked for. Whatever depends on the whole text, such as `lines`, does the rest. */
  lazy?: boolean;
  /** Forgets the measurements of text that was not used lately, and takes them again when needed. */
  lowMemory?: boolean;
}

/** The host's own text API: the advance in px of `text` in `font`, a CSS font shorthand. */
export type MeasureHostText = (text: string, font: string) => number;

export interface TextEngineOptions {
  /** The font stack, in order. */
  fonts: readonly Font[];
  /** Measures text that no font covers or that we cannot shape. Without it, such text gets an estimated width. */
  measureHostText?: MeasureHostText;
  /** The most characters that the word cache holds. */
  cacheSize?: number;
}

export type HostTextReason = 'no-font' | 'no-model' | 'shaping-failed' | 'hanyang-private-use' | 'menksoft-private-use';
