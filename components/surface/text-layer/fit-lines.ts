/**
 * Lays the invisible text of lines on their glyphs. It changes only styles where it can, since the browser ties the
 * marks of a search to text nodes; a line that the browser sets otherwise than we do is cut into words.
 */
import type { TextStyle } from '../../../src/engine/options.js';
import type { Line, PlacedGlyph, TextRange, TextView } from '../../../src/layout/types.js';
import { isText, px } from '../../platform/dom.js';
import { LocalSpace, axesOf, blockStartOf, moved, union } from '../../platform/geometry.js';
import type { Axes, Point, Rectangle } from '../../platform/geometry.js';
import type { Steps } from '../../platform/scheduler.js';
import { ownerAt, readingAt, type Content } from '../../source/read-content.js';
import type { LayerBlock } from './layer-block.js';
import { layerFontsOf, type LayerFonts } from './layer-fonts.js';
import type { TextLayer } from './text-layer.js';

/** How far, in px, a word of the layer may lie from its glyphs. */
const TOLERANCE = 1;
/** The part of an em that lies below the baseline. */
const DESCENT = 0.15;
const STARTING_SIDES = { 'horizontal-tb': 'top', 'vertical-lr': 'left', 'vertical-rl': 'right' };

export type LineReference = { block: LayerBlock; index: number; line: Line };

/** A span with its range of the text, and the place where it belongs. A line break has no `text`. */
interface Fitting extends TextRange {
  element: HTMLElement;
  text: Text | undefined;
  line: Line;
  target: Rectangle;
  style: TextStyle;
}

const within = (glyphs: readonly PlacedGlyph[], { start, end }: TextRange): PlacedGlyph[] =>
  glyphs.filter(({ cluster }) => cluster >= start && cluster < end);

export class LineFitter {
  private readonly fonts: LayerFonts;
  private readonly axes: Axes;

  constructor(
    private readonly layer: TextLayer,
    private readonly view: TextView,
    private readonly origin: Point,
    private readonly content: Content,
  ) {
    this.fonts = layerFontsOf(layer.element.ownerDocument);
    this.axes = axesOf(view);
  }

  *fit(lines: readonly LineReference[]): Steps {
    yield 'write';
    const fittings = lines.map((line) => this.prepare(line));
    yield* this.settle(fittings.flat());
    yield 'read';
    const space = new LocalSpace(this.layer.element);
    const astray = lines.filter(
      (_, index) => !space.isTurned && fittings[index].some((one) => this.strays(one, space)),
    );
    const selection = astray.length > 0 ? this.layer.noteSelection() : [];
    yield 'write';
    for (const { block, index, line } of astray) block.split(index, line.segments);
    this.layer.restoreSelection(selection);
    if (astray.length > 0) yield* this.settle(astray.flatMap((line) => this.prepare(line)));
    for (const line of lines) this.placeReadings(line);
  }

  private prepare({ block, index, line }: LineReference): Fitting[] {
    return block.spans[index].map(({ element, ...span }, position) => {
      const [start, end] = [block.start + span.start, block.start + span.end];
      const { firstChild, style: css } = element;
      const text = firstChild && isText(firstChild) ? firstChild : undefined;
      const style = ownerAt(this.content, start).style.text;
      css.cssText = '';
      css.fontFamily = this.familiesOf(line, { start, end }, style).join();
      css.fontSize = px(style.fontSize ?? 16);
      // A break's box reaches into the next line.
      css.lineHeight = px(!text && position > 0 ? 0 : line.blockSize);
      if (position === 0) css.marginInlineStart = px(line.rectangle[this.axes.along]);
      if (style.letterSpacing) css.letterSpacing = px(style.letterSpacing);
      css.fontFeatureSettings = String(
        Object.entries(style.features ?? {}).map(([tag, on]) => `"${tag}" ${Number(on)}`),
      );
      const segment = line.segments.find((candidate) => candidate.start <= start && end <= candidate.end);
      if (segment?.rightToLeft) [css.direction, css.unicodeBidi] = ['rtl', 'isolate'];
      return { element, text, start, end, line, style, target: this.targetOf(line, start, end) };
    });
  }

  /** Text that takes no room belongs at the end of its line. */
  private targetOf({ rectangle, segments }: Line, start: number, end: number): Rectangle {
    const { along, length } = this.axes;
    const parts = segments
      .filter((segment) => segment.end > start && segment.start < end)
      .flatMap((segment) =>
        segment.start >= start && segment.end <= end
          ? segment
          : this.view.rectanglesOf(Math.max(start, segment.start), Math.min(end, segment.end)),
      );
    const covered = union(parts);
    const position = covered?.[along] ?? rectangle[along] + rectangle[length];
    return { ...rectangle, [along]: position, [length]: covered?.[length] ?? 0 };
  }

  private familiesOf(line: Line, range: TextRange, style: TextStyle): string[] {
    const { cells, strut, uniform, twinOf } = this.fonts;
    const glyphs = within(line.glyphs, range);
    const hasHostText = line.hostTexts.some(({ start, end }) => end > range.start && start < range.end);
    // A browser takes the spaces from the first font that has them.
    const spaces = glyphs.filter(({ cluster }) => this.content.text[cluster] === ' ').slice(0, 1);
    const twins = Array.from(new Set([...spaces, ...glyphs].map(({ font }) => font)), twinOf);
    // The cells' font would also take the joiners and spaces of a word that it has no letter of.
    const hasCells = this.axes.vertical && style.textOrientation !== 'sideways' && glyphs.some((one) => !one.sideways);
    const first = hasCells ? [cells] : twins.length > 0 ? [] : [strut];
    return [...first, ...twins, hasHostText ? (style.hostFontFamily ?? 'sans-serif') : uniform];
  }

  /** Stretches each span to its length, then moves it to its place. */
  private *settle(fittings: readonly Fitting[]): Steps {
    const { vertical, along, across, length, thickness } = this.axes;
    yield* this.measureAndAdjust(fittings, (fitting, found) => this.stretch(fitting, found[length]));
    yield* this.measureAndAdjust(fittings, ({ element: { style: css }, target }, found) => {
      const [forwards, aside] = [target[along] - found[along], target[across] - found[across]];
      const toMiddle = aside + (target[thickness] - found[thickness]) / 2;
      if (Math.abs(forwards) > 0.1) css[vertical ? 'top' : 'left'] = px(forwards);
      // Less than a pixel across the line is the browser's rounding of the font's height, which a highlight does not show.
      if (Math.abs(toMiddle) > TOLERANCE) css[vertical ? 'left' : 'top'] = px(toMiddle);
      // Thousands of positioned spans make each click take WebKit most of a second.
      if (css.left || css.top) css.position = 'relative';
    });
  }

  private *measureAndAdjust(fittings: readonly Fitting[], adjust: (fitting: Fitting, found: Rectangle) => void): Steps {
    yield 'read';
    const space = new LocalSpace(this.layer.element);
    const found = space.isTurned ? [] : fittings.map(({ element }) => space.boundsOf(element));
    yield 'write';
    found.forEach((bounds, index) => adjust(fittings[index], moved(bounds, -this.origin.x, -this.origin.y)));
  }

  private stretch({ element: { style: css }, text, target, style, line }: Fitting, found: number): void {
    const { along, length } = this.axes;
    const { fontSize = 16, wordSpacing } = style;
    const wanted = target[length];
    if (!text || found === 0 || Math.abs(wanted - found) < 0.1) return;
    // Spaces at the end of a line hang, and may have no length in the layout.
    const endsLine = Math.abs(target[along] + wanted - line.rectangle[along] - line.rectangle[length]) <= 0.1;
    if (endsLine && text.data.endsWith(' ') && !wordSpacing && found > wanted && found - wanted < fontSize / 2) return;
    const spaces = text.data.match(/[ \u00A0]/g)?.length ?? 0;
    if (spaces > 0) css.wordSpacing = px((wanted - found) / spaces);
    else if (text.data === '\t') css.tabSize = px(wanted);
    else css.fontSize = px((fontSize * wanted) / found);
  }

  private strays({ text, start, end, line }: Fitting, space: LocalSpace): boolean {
    if (!text) return false;
    const range = text.ownerDocument.createRange();
    return line.segments.some((segment) => {
      const isPart = segment.start >= start && segment.end <= end && segment.end - segment.start < text.length;
      if (!isPart || this.content.text[segment.start] === ' ') return false;
      range.setStart(text, segment.start - start);
      range.setEnd(text, segment.end - start);
      const found = space.boundsOf(range);
      return [this.axes.along, this.axes.length].some((name) => Math.abs(found[name] - segment[name]) > TOLERANCE);
    });
  }

  /** A reading is centred on its base, and lies across the line where its first glyph does. */
  private placeReadings({ block, line }: LineReference): void {
    const { view, fonts } = this;
    const { vertical, along, length } = this.axes;
    for (const [offset, element] of block.readings) {
      const reading = readingAt(this.content, block.start + offset);
      if (!reading || reading.end <= line.start || reading.end > line.end) continue;
      const { fontSize: size = 0 } = reading.style.text;
      const glyphs = within(line.rubyGlyphs, reading);
      const { x, y, width } = line.rectangle;
      const left = glyphs[0] ? glyphs[0].x - (glyphs[0].sideways ? DESCENT * size : 0) : x + width - size;
      const cell = { x: left, y: glyphs[0] ? glyphs[0].y - (1 - DESCENT) * size : y, width: size, height: size };
      const depth = blockStartOf(cell, view) - blockStartOf(line.rectangle, view);
      const base = this.targetOf(line, Math.max(reading.start, line.start), reading.end);
      const twins = new Set(glyphs.map(({ font }) => fonts.twinOf(font)));
      Object.assign(element.style, {
        font: `${px(size)}/1 ${[...(vertical ? [fonts.cells] : []), ...twins, fonts.uniform]}`,
        [STARTING_SIDES[view.writingMode]]: px(line.blockStart - block.extent.start + depth),
        [vertical ? 'top' : 'left']: px(base[along] + base[length] / 2),
        transform: `translate${along.toUpperCase()}(-50%)`,
      });
    }
  }
}
