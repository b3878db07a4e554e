import type { HostTextReason, Span, TextDecoration, WritingMode } from '../engine/options.js';
import type { Font } from '../font/font.js';

/** In px from the top left of the view that it came from, as are all positions here. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextRange {
  start: number;
  end: number;
}

/** Where a line wraps, one offset has two places: `upstream` at the end of that line, and `downstream` at the start of the next. */
export type Affinity = 'upstream' | 'downstream';

export interface Caret {
  offset: number;
  affinity: Affinity;
}

export interface PlacedGlyph {
  font: Font;
  id: number;
  /** The offset in the text of the glyph's first character. */
  cluster: number;
  /** The outline's origin. */
  x: number;
  y: number;
  /** Turned 90° clockwise. */
  sideways: boolean;
  fontSize: number;
  /** Undefined for the colour given when drawing. */
  color: string | undefined;
  /** Below 1 where text is narrowed to fit across a column. */
  scaleX: number;
  syntheticBold: boolean;
  syntheticItalic: boolean;
  /** Only in a ligature whose characters differ in colour: it is drawn once for each part, clipped to that. */
  colorParts?: readonly ColorPart[];
}

export interface ColorPart extends Rectangle {
  color: string | undefined;
}

/** Text for the host's own text API to draw. */
export interface PlacedHostText extends TextRange {
  text: string;
  /** A CSS font shorthand. */
  font: string;
  fontSize: number;
  color: string | undefined;
  /** The middle of the text's advance, on its alphabetic baseline. */
  x: number;
  y: number;
  advance: number;
  sideways: boolean;
  rightToLeft: boolean;
}

/** The rectangle is that of a solid line. */
export interface PlacedDecoration extends Rectangle {
  line: TextDecoration['line'];
  style: NonNullable<TextDecoration['style']>;
  color: string | undefined;
  vertical: boolean;
}

export interface PlacedBackground extends Rectangle {
  color: string;
}

export interface PlacedBox extends Rectangle {
  /** The offset of its U+FFFC. */
  offset: number;
}

/** A stretch of a line in one style and direction with no break inside: a word, a syllable, a space or a box. */
export interface LineSegment extends TextRange, Rectangle {
  rightToLeft: boolean;
}

/** Lines cover the text exactly once, so each includes its trailing spaces and line feed. Their lists are built on demand. */
export interface Line extends TextRange {
  /** The distance from the layout's edge at which lines begin: the top, the left, or the right in `vertical-rl`. */
  readonly blockStart: number;
  readonly blockSize: number;
  /** The line's text without trailing spaces, by the line's full thickness. */
  readonly rectangle: Rectangle;
  /** The y of the alphabetic baseline, or the x of a column's stem. */
  readonly baseline: number;
  readonly glyphs: readonly PlacedGlyph[];
  readonly rubyGlyphs: readonly PlacedGlyph[];
  readonly hostTexts: readonly PlacedHostText[];
  readonly decorations: readonly PlacedDecoration[];
  readonly backgrounds: readonly PlacedBackground[];
  readonly boxes: readonly PlacedBox[];
  /** In the order of the text. */
  readonly segments: readonly LineSegment[];
}

export interface HostRange extends TextRange {
  reason: HostTextReason;
  /** The reason and its remedy, for people. */
  message: string;
}

/** Lines in a rectangle with its own origin: a whole layout, a slice of one, or a page. The renderers draw any of them. */
export interface TextView extends Readonly<TextRange> {
  readonly writingMode: WritingMode;
  readonly width: number;
  readonly height: number;
  /** The characters from `start` to `end`. */
  readonly text: string;
  readonly lines: readonly Line[];
  /** The view's rectangle, grown to hold all that is drawn. It visits every glyph, so ask a slice of a long text. */
  readonly inkBounds: Rectangle;
  /** The lines that cross a rectangle. */
  linesIn(area: Rectangle): readonly Line[];
  /** The caret position nearest to a point. */
  offsetAt(x: number, y: number): number;
  /** `offsetAt`, with the affinity that keeps the caret on the line of the point. */
  caretAt(x: number, y: number): Caret;
  /** The rectangles that a selection of the range covers. An empty range gives the caret, which has no length. */
  rectanglesOf(start: number, end: number, affinity?: Affinity): Rectangle[];
}

/** `edit` and `resize` work in place. Lines, slices and pages taken before them must be taken again. */
export interface TextLayout extends TextView {
  /** The least line length that breaks no word, and the least that wraps no line. */
  readonly minContentSize: number;
  readonly maxContentSize: number;
  /** The text that is left to the host, and why. */
  readonly hostRanges: readonly HostRange[];
  /** False while a lazy layout has text left. */
  readonly complete: boolean;
  /** The size across the lines: exact once complete, and until then scaled up from what is laid out. */
  readonly estimatedBlockSize: number;
  /** Lays out about so many more characters of a lazy layout, and returns `complete`. */
  advance(characters: number): boolean;
  /** Replaces a range. `spans`, if given, replace all spans and refer to the new text; if not, the old ones move with it. */
  edit(start: number, end: number, replacement: string, spans?: readonly Span[]): TextLayout;
  /** Breaks the lines at a new length, or at none. */
  resize(inlineSize: number | undefined): TextLayout;
  /** A window on the layout, measured as `Line.blockStart` is. A lazy layout goes only as far as its end. */
  slice(blockStart: number, blockSize: number): TextView;
  /** The line that holds an offset, or undefined if there is no text. */
  lineAt(offset: number, affinity?: Affinity): Line | undefined;
  /** What a double click at an offset selects: a word with its suffixes, a run of spaces, or one other character. */
  wordAt(offset: number): TextRange;
}

export interface PageOptions {
  /** A page's size across the lines. */
  blockSize: number;
  /** The fewest lines of a paragraph to leave at the end of a page, and to carry to the next. Default: 2 each. */
  orphans?: number;
  widows?: number;
}

export interface Page extends TextView {
  readonly index: number;
}
