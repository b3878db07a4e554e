/**
 * Lays the invisible text of lines on their glyphs. It changes only styles where it can, since the browser ties the
 * marks of a search to text nodes; a line that the browser sets otherwise than we do is cut into words.
 */
import type { TextStyle } from '../../../src/engine/options.js';
import type { Line, PlacedGlyph, Rectangle, TextView } from '../../../src/layout/types.js';
import type { Content } from '../../source/read-content.js';
import { isText, px } from '../../platform/dom.js';
import type { Steps } from '../../platform/scheduler.js';
import { LocalSpace, isVertical, moved, union, type Point } from '../../platform/geometry.js';
import { LayerFonts } from './layer-fonts.js';
import { readingAt, type LayerBlock, type LayerSpan } from './layer-block.js';

/** How far, in px, a word of the layer may lie from its glyphs. */
const TOLERANCE = 1;
/** The part of an em that lies below the baseline. */
const DESCENT = 0.15;

/** A view of some of the layer's lines, and where in the layer its top left lies. */
export interface PlacedView {
  view: TextView;
  origin: Point;
}

export interface LineReference {
  block: LayerBlock;
  index: number;
  line: Line;
}

/** Reads the selection, and returns what runs a change of text nodes without losing it. */
type SelectionKeeper = () => (change: () => void) => void;

/** A span with the place where it belongs. */
interface Fitting {
  span: LayerSpan;
  text: Text | undefined;
  /** The span's offset in the text. */
  start: number;
  line: Line;
  target: Rectangle;
  style: TextStyle;
}

export class LineFitter {
  private readonly fonts: LayerFonts;
  private readonly vertical: boolean;
  private readonly view: TextView;
  private readonly origin: Point;

  constructor(
    private readonly layer: HTMLElement,
    { view, origin }: PlacedView,
    private readonly content: Content,
  ) {
    this.view = view;
    this.origin = origin;
    this.fonts = new LayerFonts(layer.ownerDocument);
    this.vertical = isVertical(view);
  }

  *fit(lines: readonly LineReference[], keepSelection: SelectionKeeper): Steps {
    yield 'write';
    const fittings = lines.map((line) => this.prepare(line));
    yield* this.settle(fittings.flat());
    yield 'read';
    const space = new LocalSpace(this.layer);
    const astray = space.isTurned
      ? []
      : lines.filter((_, index) => fittings[index].some((fitting) => this.strays(fitting, space)));
    const keepingSelection = astray.length > 0 ? keepSelection() : undefined;
    yield 'write';
    if (keepingSelection) {
      keepingSelection(() => astray.forEach(splitIntoSegments));
      yield* this.settle(astray.flatMap((line) => this.prepare(line)));
    }
    for (const line of lines) this.placeReadings(line);
  }

  private lengthOf(area: Rectangle): number {
    return this.vertical ? area.height : area.width;
  }

  private startOf(area: Rectangle): number {
    return this.vertical ? area.y : area.x;
  }

  private prepare({ block, index, line }: LineReference): Fitting[] {
    return block.spans[index].map((span, position) => {
      const start = block.start + span.start;
      const end = block.start + span.end;
      const { firstChild, style: css } = span.element;
      const text = firstChild && isText(firstChild) ? firstChild : undefined;
      const style = (span.owner ?? this.content).style.text;
      const target = this.targetOf(line, start, end);
      css.cssText = '';
      css.fontFamily = this.familiesOf(line, start, end, style).join();
      css.fontSize = px(style.fontSize ?? 16);
      // A break's box reaches into the next line.
      css.lineHeight = px(firstChild && !text && position > 0 ? 0 : line.blockSize);
      if (position === 0) css.marginInlineStart = px(this.startOf(line.rectangle));
      if (style.letterSpacing) css.letterSpacing = px(style.letterSpacing);
      css.fontFeatureSettings = Object.entries(style.features ?? {})
        .map(([tag, value]) => `"${tag}" ${Number(value)}`)
        .join();
      const segment = line.segments.find((candidate) => candidate.start <= start && end <= candidate.end);
      if (segment?.rightToLeft) Object.assign(css, { direction: 'rtl', unicodeBidi: 'isolate' });
      return { span, text, start, line, target, style };
    });
  }

  private targetOf(line: Line, start: number, end: number): Rectangle {
    const { rectangle } = line;
    const covered = line.segments
      .filter((segment) => segment.end > start && segment.start < end)
      .flatMap((segment) =>
        segment.start >= start && segment.end <= end
          ? segment
          : this.view.rectanglesOf(Math.max(start, segment.start), Math.min(end, segment.end)),
      );
    const along = union(covered) ?? {
      x: rectangle.x + rectangle.width,
      y: rectangle.y + rectangle.height,
      width: 0,
      height: 0,
    };
    return this.vertical
      ? { ...rectangle, y: along.y, height: along.height }
      : { ...rectangle, x: along.x, width: along.width };
  }

  private familiesOf(line: Line, start: number, end: number, style: TextStyle): string[] {
    const { fonts } = this;
    const glyphs = line.glyphs.filter(({ cluster }) => cluster >= start && cluster < end);
    const hasHostText = line.hostTexts.some((text) => text.end > start && text.start < end);
    // A browser takes the spaces from the first font that has them.
    const space = glyphs.find(({ cluster }) => this.content.text[cluster] === ' ');
    const used = new Set([...(space ? [space] : []), ...glyphs].map(({ font }) => font));
    const hasCells = this.vertical && style.textOrientation !== 'sideways';
    const twins = Array.from(used, (font) => fonts.twinOf(font));
    // The cells' font would also take the joiners and spaces of a word that it has no letter of.
    const first =
      hasCells && glyphs.some(({ sideways }) => !sideways) ? [fonts.cells] : twins.length > 0 ? [] : [fonts.strut];
    return [...first, ...twins, hasHostText ? (style.hostFontFamily ?? 'sans-serif') : fonts.uniform];
  }

  /** Stretches each span to its length, then moves it to its place. */
  private *settle(fittings: readonly Fitting[]): Steps {
    const measure = (): Rectangle[] => {
      const space = new LocalSpace(this.layer);
      return fittings.map(({ span, target }) =>
        space.isTurned ? target : moved(space.boundsOf(span.element), -this.origin.x, -this.origin.y),
      );
    };
    yield 'read';
    const natural = measure();
    yield 'write';
    fittings.forEach((fitting, index) => this.stretch(fitting, this.lengthOf(natural[index])));
    yield 'read';
    const stretched = measure();
    yield 'write';
    fittings.forEach(({ span, target }, index) => {
      const { x, y, width, height } = stretched[index];
      const left = target.x - x + (this.vertical ? (target.width - width) / 2 : 0);
      const top = target.y - y + (this.vertical ? 0 : (target.height - height) / 2);
      // Less than a pixel across the line is the browser's rounding of the font's height, which a highlight does not show.
      const css = span.element.style;
      if (Math.abs(left) > (this.vertical ? TOLERANCE : 0.1)) css.left = px(left);
      if (Math.abs(top) > (this.vertical ? 0.1 : TOLERANCE)) css.top = px(top);
      // Thousands of positioned spans make each click take WebKit most of a second.
      if (css.left || css.top) css.position = 'relative';
    });
  }

  private stretch({ span, text, target, style, line }: Fitting, length: number): void {
    if (!text || length === 0) return;
    const css = span.element.style;
    const wanted = this.lengthOf(target);
    if (Math.abs(wanted - length) < 0.1) return;
    // Spaces at the end of a line hang, and may have no length in the layout.
    const endsLine =
      Math.abs(this.startOf(target) + wanted - this.startOf(line.rectangle) - this.lengthOf(line.rectangle)) <= 0.1;
    const isLongerByASpace = !style.wordSpacing && length > wanted && length - wanted < (style.fontSize ?? 16) / 2;
    if (endsLine && text.data.endsWith(' ') && isLongerByASpace) return;
    const spaces = text.data.match(/[ \u00A0]/g)?.length ?? 0;
    if (spaces > 0) css.wordSpacing = px((wanted - length) / spaces);
    else if (text.data === '\t') css.tabSize = px(wanted);
    else css.fontSize = px(((style.fontSize ?? 16) * wanted) / length);
  }

  private strays({ text, start, line }: Fitting, space: LocalSpace): boolean {
    if (!text) return false;
    const end = start + text.length;
    const range = text.ownerDocument.createRange();
    return line.segments.some((segment) => {
      const isPart = segment.start >= start && segment.end <= end && segment.end - segment.start < text.length;
      if (!isPart || this.content.text[segment.start] === ' ') return false;
      range.setStart(text, segment.start - start);
      range.setEnd(text, segment.end - start);
      const found = space.boundsOf(range);
      return (
        Math.abs(this.startOf(found) - this.startOf(segment)) > TOLERANCE ||
        Math.abs(this.lengthOf(found) - this.lengthOf(segment)) > TOLERANCE
      );
    });
  }

  private placeReadings({ block, line }: LineReference): void {
    for (const [offset, element] of block.readings) {
      const baseEnd = block.start + offset;
      const reading = readingAt(this.content, baseEnd);
      if (!reading || baseEnd <= line.start || baseEnd > line.end) continue;
      const { fontSize = 0 } = reading.style.text;
      const glyphs = line.rubyGlyphs.filter(({ cluster }) => cluster >= reading.start && cluster < baseEnd);
      const base = this.targetOf(line, Math.max(reading.start, line.start), baseEnd);
      const twins = Array.from(new Set(glyphs.map(({ font }) => this.fonts.twinOf(font))));
      const across = line.blockStart - block.extent.start + this.depthOfReading(line, glyphs[0], fontSize);
      const before = { 'horizontal-tb': 'top', 'vertical-lr': 'left', 'vertical-rl': 'right' }[this.view.writingMode];
      Object.assign(element.style, {
        fontFamily: [...(this.vertical ? [this.fonts.cells] : []), ...twins, this.fonts.uniform].join(),
        fontSize: px(fontSize),
        lineHeight: '1',
        [before]: px(across),
        [this.vertical ? 'top' : 'left']: px(this.startOf(base) + this.lengthOf(base) / 2),
        transform: this.vertical ? 'translateY(-50%)' : 'translateX(-50%)',
      });
    }
  }

  /** How far a reading lies from the edge at which its line begins. */
  private depthOfReading({ rectangle, blockSize }: Line, glyph: PlacedGlyph | undefined, fontSize: number): number {
    if (!this.vertical) return glyph ? glyph.y - (1 - DESCENT) * fontSize - rectangle.y : 0;
    const fromLeft = glyph ? glyph.x - (glyph.sideways ? DESCENT * fontSize : 0) - rectangle.x : blockSize - fontSize;
    return this.view.writingMode === 'vertical-lr' ? fromLeft : blockSize - fromLeft - fontSize;
  }
}

function splitIntoSegments({ block, index, line }: LineReference): void {
  for (const { start, end } of line.segments) {
    block.split(index, start - block.start);
    block.split(index, end - block.start);
  }
}
