/**
 * Draws a layout over the author's own nodes, which stand in for the text layer: the browser lays them out in the same
 * fonts, with clear glyphs. So links, targets and `:hover` are real. The browser paints links itself, since it alone may
 * know which were visited, and with them all text that has a line.
 */
import type { Line, LineSegment, Rectangle, TextLayout, TextRange } from '../../../src/layout/types.js';
import { drawText } from '../../../src/render/canvas.js';
import { firstIndexWhere } from '../../../src/search.js';
import { createElement, styleOf } from '../../platform/dom.js';
import { ElementRules } from '../../platform/element-rules.js';
import {
  LocalSpace,
  ascentShareOf,
  contains,
  grow,
  intersection,
  isVertical,
  moved,
  union,
  viewportIn,
  type Point,
} from '../../platform/geometry.js';
import { NEAR } from '../../platform/observers.js';
import { oncePerFrame, type Steps } from '../../platform/scheduler.js';
import { remember } from '../../../src/remember.js';
import type { Content, ContentElement } from '../../source/read-content.js';
import type { Typesetter } from '../typesetter.js';
import type { Update } from '../update.js';
import { TilePainter, type Drawing } from './tile-painter.js';

/**
 * Chromium on Linux rounds advances to whole pixels unless it is asked for precision. Selected text would be painted in
 * the colours of the selection, on top of ours, unless the selection has a colour of the author's.
 */
export const OWN_BOXES_STYLES = `
slot.exact { text-rendering: geometricPrecision; }
slot.clear { -webkit-text-fill-color: transparent; }
slot.clear::selection { background-color: var(--shaped-text-selection, rgba(70, 140, 255, 0.38)); }
.over { position: absolute; left: 0; top: 0; width: 1px; height: 1px; }
.over::before { content: ''; display: block; transition: all 1ms; transition-behavior: allow-discrete; }
.over.quiet::before { transition: none; }
`;

/** How far, in px, the browser's text may lie from ours. */
const TOLERANCE = 1.5;

/** A line, or a part of one, and where the layout's top left must lie to put it on the browser's text. */
interface Placement extends TextRange {
  line: Line;
  origin: Point;
}

const ascentSharesOf = oncePerFrame<Document, Map<string, number>>(() => new Map());

/** The length of an element's content box along its lines, or undefined if it has no such box. */
export function contentLengthOf(element: Element): number | undefined {
  const css = styleOf(element);
  const sides = ['padding-inline-start', 'padding-inline-end', 'border-inline-start-width', 'border-inline-end-width'];
  const insets = css.boxSizing === 'border-box' ? sides.map((side) => parseFloat(css.getPropertyValue(side))) : [];
  // The browser rounds a box that fits its text to 1/64 px, which may leave it a little short of our length.
  return css.inlineSize.endsWith('px')
    ? insets.reduce((rest, inset) => rest - inset, parseFloat(css.inlineSize) + 0.1)
    : undefined;
}

export class OwnBoxesCanvas {
  /** It reports each change of an inherited style by a transition. */
  readonly element: HTMLElement;
  readonly rules = new ElementRules();
  isWhole = false;
  private readonly painter: TilePainter;
  private drawing: (Drawing & { key: string }) | undefined;

  constructor(
    private readonly slot: HTMLSlotElement,
    private readonly typesetter: Typesetter,
  ) {
    this.painter = new TilePainter(slot.ownerDocument);
    this.element = createElement(slot.ownerDocument, 'span', 'over');
    this.element.append(this.painter.element);
  }

  /** For reading styles: our rules would hide the author's, and a change that is being read needs no report. */
  suspend(): void {
    this.rules.clear();
    this.element.classList.add('quiet');
  }

  /** Returns false if the browser's lines are not ours. */
  *show({ content, isNew }: Update): Steps<boolean> {
    const { typesetter, element, painter } = this;
    const layout = typesetter.layout as TextLayout;
    const byBrowser = content.elements.filter(
      ({ element, style }) => element.localName === 'a' || style.text.decorations?.length,
    );
    yield 'write';
    if (!element.parentNode) this.slot.after(element);
    element.classList.toggle('quiet', false);
    this.slot.classList.toggle('exact', true);
    yield 'read';
    if (element.getClientRects().length === 0) return true;
    typesetter.resize(contentLengthOf(content.root));
    if (typesetter.hasChanged || isNew || !this.drawing) {
      const placements = this.findPlacements(layout, content);
      if (!placements) return false;
      const { color } = content.style.text;
      const origins = placements.map(({ origin }) => origin);
      const key = JSON.stringify([color, byBrowser.map(({ start, end }) => [start, end]), origins]);
      if (typesetter.hasChanged || key !== this.drawing?.key)
        this.drawing = { key, ...drawingOf(layout, placements, byBrowser, color) };
      typesetter.takeChange();
      yield 'write';
      this.slot.classList.toggle('clear', true);
      this.rules.clear();
      for (const entry of byBrowser) this.rules.add(entry.element, ['-webkit-text-fill-color:currentcolor']);
      this.rules.apply();
      yield 'read';
    }
    const { area, ratio } = viewportIn(painter.element, NEAR);
    yield 'write';
    const drawing = this.drawing as Drawing;
    const { x, y, width, height } = drawing.bounds;
    painter.paint(drawing, area, ratio);
    this.isWhole = contains(area, { x, y }) && contains(area, { x: x + width, y: y + height });
    return true;
  }

  clear(): void {
    this.painter.clear();
    this.rules.clear();
    this.element.remove();
    this.slot.classList.remove('clear', 'exact');
  }

  /**
   * Browsers differ from us in the room that they give ruby, so lines may move, and in the width of some spaces, so words
   * may move along their line. Undefined if the browser's text differs in any other way.
   */
  private findPlacements(layout: TextLayout, content: Content): Placement[] | undefined {
    const { root, text, offsets } = content;
    const [space, range] = [new LocalSpace(this.element), root.ownerDocument.createRange()];
    /** Where the layout's top left must lie for each end of a word. */
    const originsOf = (line: Line, segment: LineSegment): Point[] => {
      const found = space.boundsOf(offsets.rangeOf(segment, range));
      if (isVertical(layout)) {
        const x = found.x + found.width / 2 - line.baseline;
        return [
          { x, y: found.y - segment.y },
          { x, y: found.y + found.height - segment.y - segment.height },
        ];
      }
      const { fontFamily } = styleOf(range.startContainer.parentElement ?? root);
      const share = remember(ascentSharesOf(root.ownerDocument), fontFamily, () =>
        ascentShareOf(root.ownerDocument, fontFamily),
      );
      const y = found.y + found.height * share - line.baseline;
      return [
        { x: found.x - segment.x, y },
        { x: found.x + found.width - segment.x - segment.width, y },
      ];
    };
    const across = isVertical(layout) ? 'x' : 'y';
    const placements: Placement[] = [];
    if (space.isTurned) return undefined;
    for (const line of layout.lines) {
      const inked = line.segments.filter(({ start, end }) => /\S/.test(text.slice(start, end)));
      // A base may be spread under its reading, so a line is placed by the words outside ruby.
      const words = inked.filter(({ start }) => !overlaps(content.readings, start));
      if (inked.length === 0) continue;
      if (words.length === 0) return undefined;
      const ends = [...new Set([words[0], words[words.length - 1]])].flatMap((word) => originsOf(line, word));
      if (agree(ends)) {
        placements.push({ line, start: line.start, end: line.end, origin: ends[0] });
        continue;
      }
      if (words.length < inked.length) return undefined;
      for (const word of words) {
        const [origin, other] = originsOf(line, word);
        if (!agree([origin, other]) || Math.abs(origin[across] - ends[0][across]) > TOLERANCE) return undefined;
        placements.push({ line, start: word.start, end: word.end, origin });
      }
    }
    return placements;
  }
}

const agree = ([first, ...others]: readonly Point[]): boolean =>
  others.every(({ x, y }) => Math.max(Math.abs(x - first.x), Math.abs(y - first.y)) <= TOLERANCE);

/** The ranges are in order, and do not overlap. */
const overlaps = (ranges: readonly TextRange[], offset: number): boolean =>
  ranges[firstIndexWhere(ranges, ({ end }) => end > offset)]?.start <= offset;

/** All but the text of `elements`. */
function drawingOf(
  layout: TextLayout,
  placements: readonly Placement[],
  elements: readonly ContentElement[],
  color?: string,
): Drawing {
  const outermost = elements.filter(({ parent }) => !elements.includes(parent as ContentElement));
  const viewOf = ({ line, start, end }: Placement): TextLayout => {
    const isOurs = (offset: number): boolean => offset >= start && offset < end && !overlaps(outermost, offset);
    const ours = <Item extends { cluster: number } | TextRange>(items: readonly Item[]): PropertyDescriptor => ({
      value: items.filter((item) => isOurs('cluster' in item ? item.cluster : item.start)),
    });
    const part = Object.create(line, {
      glyphs: ours(line.glyphs),
      rubyGlyphs: ours(line.rubyGlyphs),
      hostTexts: ours(line.hostTexts),
      decorations: { value: [] },
    });
    return Object.create(layout, { lines: { value: [part] } });
  };
  const draw = (context: CanvasRenderingContext2D, area: Rectangle): void => {
    for (const placement of placements) {
      const { line, origin } = placement;
      if (!intersection(moved(grow(line.rectangle, line.blockSize), origin.x, origin.y), area)) continue;
      context.save();
      context.translate(origin.x, origin.y);
      drawText(context, viewOf(placement), { color });
      context.restore();
    }
  };
  const { inkBounds } = layout;
  return {
    draw,
    bounds: grow(union(placements.map(({ origin }) => moved(inkBounds, origin.x, origin.y))) ?? inkBounds, 1),
  };
}
