import type { Line, Rectangle, TextLayout, TextView } from '../../src/layout/types.js';
import { drawText } from '../../src/render/canvas.js';
import { createElement, place } from '../dom.js';
import { grow, isVertical, type Point } from '../geometry.js';
import type { Picture } from './tile-painter.js';

/** Up to this length, finding the exact ink of a text costs less than the canvas that it saves. */
const SHORT_TEXT = 2000;

/** A layout as it now stands, in one colour. Of a lazy layout it lays out no more than is drawn. */
export class TextPicture implements Picture {
  /** The layout's own box. */
  readonly box: Rectangle;
  readonly bounds: Rectangle;
  /** Whether the layout was complete when its size was taken. */
  readonly complete: boolean;

  /** `overhang` is the most that ink may reach past its line: the largest font size will do. */
  constructor(readonly layout: TextLayout, readonly color: string, lineLength: number, private readonly overhang: number) {
    const vertical = isVertical(layout);
    this.complete = layout.complete;
    const across = layout.estimatedBlockSize;
    const along = layout.complete ? Math.max(vertical ? layout.height : layout.width, layout.minContentSize) : lineLength;
    this.box = { x: 0, y: 0, width: vertical ? across : along, height: vertical ? along : across };
    const isShort = layout.complete && layout.end <= SHORT_TEXT;
    this.bounds = isShort ? grow(layout.inkBounds, 1) : grow(this.box, overhang);
  }

  inColor(color: string): TextPicture {
    return Object.assign(Object.create(TextPicture.prototype), this, { color });
  }

  draw(context: CanvasRenderingContext2D, area: Rectangle): void {
    const { view, origin } = this.viewOf(area);
    context.translate(origin.x, origin.y);
    drawText(context, view, { color: this.color, clip: { ...area, x: area.x - origin.x, y: area.y - origin.y }, backgrounds: false });
  }

  /** A view that holds all the ink in an area, and the place of its top left. */
  private viewOf(area: Rectangle): { view: TextView; origin: Point } {
    const { layout } = this;
    if (this.complete) return { view: layout, origin: { x: 0, y: 0 } };
    const { x, y, width, height } = grow(area, this.overhang);
    if (layout.writingMode === 'horizontal-tb') return { view: layout.slice(0, y + height), origin: { x: 0, y: 0 } };
    if (layout.writingMode === 'vertical-lr') return { view: layout.slice(0, x + width), origin: { x: 0, y: 0 } };
    const view = layout.slice(0, this.box.width - x);
    return { view, origin: { x: this.box.width - view.width, y: 0 } };
  }
}

/** Shows the lines' backgrounds as boxes. They belong under the selection's highlight, and the glyphs over it. */
export function paintBackgrounds(container: HTMLElement, lines: readonly Line[]): void {
  const backgrounds = lines.flatMap((line) => line.backgrounds);
  while (container.childElementCount > backgrounds.length) container.lastElementChild?.remove();
  backgrounds.forEach((background, index) => {
    const box = container.children[index] as HTMLElement ?? container.appendChild(createElement(container.ownerDocument, 'div'));
    box.style.cssText = 'position:absolute;forced-color-adjust:none';
    box.style.backgroundColor = background.color;
    place(box, background);
  });
}
