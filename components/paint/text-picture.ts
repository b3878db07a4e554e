import type { Rectangle, TextLayout } from '../../src/layout/types.js';
import { drawText } from '../../src/render/canvas.js';
import type { ContentElement } from '../content/read-content.js';
import { createElement, place } from '../dom.js';
import { grow, isVertical, moved } from '../geometry.js';
import type { PlacedView } from '../text-layer/fit-lines.js';
import { placeFrames, type PlacedFrame } from './block-frames.js';
import type { Picture } from './tile-painter.js';

/** Up to this length, finding the exact ink of a text costs less than the canvas that it saves. */
const SHORT_TEXT = 2000;

/** A layout as it now stands, in one colour. Of a lazy layout it lays out no more than is drawn. */
export class TextPicture implements Picture {
  /** The layout's own box, with any lines that overflow. */
  readonly box: Rectangle;
  readonly bounds: Rectangle;
  /** Whether the layout was complete when its size was taken. */
  readonly complete: boolean;

  /** No line is longer than the layout or than `leastLength`. Ink reaches at most `overhang` past its line. */
  constructor(
    readonly layout: TextLayout,
    readonly color: string,
    leastLength: number,
    private readonly overhang: number,
  ) {
    const vertical = isVertical(layout);
    const across = layout.estimatedBlockSize;
    const along = Math.max(vertical ? layout.height : layout.width, leastLength);
    this.complete = layout.complete;
    this.box = { x: 0, y: 0, width: vertical ? across : along, height: vertical ? along : across };
    const isShort = layout.complete && layout.end <= SHORT_TEXT;
    this.bounds = isShort ? grow(layout.inkBounds, 1) : grow(this.box, overhang);
  }

  holds(lineLength: number): boolean {
    return lineLength <= (isVertical(this.layout) ? this.box.height : this.box.width);
  }

  inColor(color: string): TextPicture {
    return color === this.color ? this : Object.assign(Object.create(TextPicture.prototype), this, { color });
  }

  draw(context: CanvasRenderingContext2D, area: Rectangle): void {
    const { view, origin } = this.viewOf(area);
    context.translate(origin.x, origin.y);
    drawText(context, view, { color: this.color, clip: moved(area, -origin.x, -origin.y), backgrounds: false });
  }

  backgroundsIn(area: Rectangle, elements: readonly ContentElement[]): PlacedFrame[] {
    const { view, origin } = this.viewOf(area);
    const lines = view.linesIn(moved(area, -origin.x, -origin.y));
    return [...placeFrames(view, lines, elements), ...lines.flatMap((line) => line.backgrounds)].map((background) => ({
      ...background,
      ...moved(background, origin.x, origin.y),
    }));
  }

  /** How far across the lines an area reaches. */
  blockEndOf({ x, y, width, height }: Rectangle): number {
    return { 'horizontal-tb': y + height, 'vertical-lr': x + width, 'vertical-rl': this.box.width - x }[
      this.layout.writingMode
    ];
  }

  /** A view that holds all the ink in an area. */
  viewOf(area: Rectangle): PlacedView {
    const { layout } = this;
    if (this.complete) return { view: layout, origin: { x: 0, y: 0 } };
    const view = layout.slice(0, Math.max(0, this.blockEndOf(grow(area, this.overhang))));
    return { view, origin: { x: layout.writingMode === 'vertical-rl' ? this.box.width - view.width : 0, y: 0 } };
  }
}

/** Shows backgrounds as boxes. They belong under the selection's highlight, and the glyphs over it. */
export function paintBackgrounds(container: HTMLElement, backgrounds: readonly PlacedFrame[]): void {
  while (container.childElementCount > backgrounds.length) container.lastElementChild?.remove();
  backgrounds.forEach((background, index) => {
    const box =
      (container.children[index] as HTMLElement) ??
      container.appendChild(createElement(container.ownerDocument, 'div'));
    box.style.cssText = `position:absolute;box-sizing:border-box;forced-color-adjust:none;${background.border ?? ''}`;
    box.style.backgroundColor = background.color;
    place(box, background);
  });
}
