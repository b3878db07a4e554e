import { axesOf, blockStartOf, grow, moved, union, type Point } from '../layout/rectangles.js';
import type { Rectangle, TextLayout, TextView } from '../layout/types.js';
import { drawText, type DrawingContext } from './canvas.js';
import type { Drawing } from './tiles.js';

/** Up to this length, finding the exact ink of a text costs less than the canvas that it saves. */
const SHORT_TEXT = 2000;

/** The size and the ink of a layout as it now stands. Of a lazy layout it lays out no more than is drawn. */
export class LayoutImage {
  /** The layout's own box, with any lines that overflow. */
  readonly box: Rectangle;
  /** Holds all of the ink. */
  readonly bounds: Rectangle;
  /** Whether the layout was complete when its size was taken. */
  readonly complete: boolean;
  private drawing: (Drawing & { color?: string }) | undefined;

  /** No line is longer than the layout or than `leastLength`. Ink reaches at most `overhang` past its line. */
  constructor(
    readonly layout: TextLayout,
    leastLength: number,
    private readonly overhang: number,
  ) {
    const { length, thickness } = axesOf(layout);
    this.box = { x: 0, y: 0, width: 0, height: 0, [thickness]: layout.estimatedBlockSize };
    this.box[length] = Math.max(layout[length], leastLength);
    this.complete = layout.complete;
    this.bounds = layout.complete && layout.end <= SHORT_TEXT ? grow(layout.inkBounds, 1) : grow(this.box, overhang);
  }

  holds(lineLength: number): boolean {
    return lineLength <= this.box[axesOf(this.layout).length];
  }

  /** The same object while the colour stays the same, so that the painter keeps its tiles. */
  inColor(color?: string): Drawing {
    const draw = (context: DrawingContext, area: Rectangle): void => {
      const { view, origin } = this.viewOf(area);
      context.translate(origin.x, origin.y);
      drawText(context, view, { color, clip: moved(area, -origin.x, -origin.y) });
    };
    return (this.drawing =
      this.drawing && this.drawing.color === color ? this.drawing : { color, bounds: this.bounds, draw });
  }

  /** Holds the ink of the lines between two places across them, or is undefined if `earlier` had such lines elsewhere. */
  areaSince(earlier: LayoutImage, start: number, end: number): Rectangle | undefined {
    const { layout, box } = this;
    if (layout.writingMode === 'vertical-rl' && box.width !== earlier.box.width) return undefined;
    const { across, thickness } = axesOf(layout);
    const whole = union([this.bounds, earlier.bounds]) as Rectangle;
    const size = Math.min(end, whole[across] + whole[thickness]) - start;
    const from = layout.writingMode === 'vertical-rl' ? box.width - start - size : start;
    return grow({ ...whole, [across]: from, [thickness]: size }, Math.max(this.overhang, earlier.overhang));
  }

  /** How far across the lines an area reaches. */
  blockEndOf(area: Rectangle): number {
    const { writingMode } = this.layout;
    return blockStartOf(area, { writingMode, width: this.box.width }) + area[axesOf(this.layout).thickness];
  }

  /** A view that holds all the ink in an area, and where its top left lies. */
  viewOf(area: Rectangle): { view: TextView; origin: Point } {
    const { layout } = this;
    if (this.complete) return { view: layout, origin: { x: 0, y: 0 } };
    const view = layout.slice(0, Math.max(0, this.blockEndOf(grow(area, this.overhang))));
    return { view, origin: { x: layout.writingMode === 'vertical-rl' ? this.box.width - view.width : 0, y: 0 } };
  }
}
