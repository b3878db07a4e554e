import { grow } from '../../src/layout/ink.js';
import type { Rectangle, TextView } from '../../src/layout/types.js';
import { createElement, selfAndAncestors, styleOf, windowOf } from './dom.js';

export interface Point {
  x: number;
  y: number;
}

export { grow };

export function intersection(first: Rectangle, second: Rectangle): Rectangle | undefined {
  const x = Math.max(first.x, second.x);
  const y = Math.max(first.y, second.y);
  const width = Math.min(first.x + first.width, second.x + second.width) - x;
  const height = Math.min(first.y + first.height, second.y + second.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function union(rectangles: readonly Rectangle[]): Rectangle | undefined {
  return rectangles.reduce<Rectangle | undefined>((sum, next) => {
    const x = Math.min(next.x, (sum ?? next).x);
    const y = Math.min(next.y, (sum ?? next).y);
    const right = Math.max(next.x + next.width, sum ? sum.x + sum.width : -Infinity);
    const bottom = Math.max(next.y + next.height, sum ? sum.y + sum.height : -Infinity);
    return { x, y, width: right - x, height: bottom - y };
  }, undefined);
}

export function contains({ x, y, width, height }: Rectangle, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

export function moved(area: Rectangle, x: number, y: number): Rectangle {
  return { x: area.x + x, y: area.y + y, width: area.width, height: area.height };
}

export const isVertical = (view: Pick<TextView, 'writingMode'>): boolean => view.writingMode !== 'horizontal-tb';

export const zoomOf = (css: CSSStyleDeclaration): number => parseFloat(css.zoom) || 1;

/** An element that is not rendered gives its transform as it was written, and has no matrix. */
export const transformOf = ({ transform }: CSSStyleDeclaration): DOMMatrix =>
  new DOMMatrix(transform.startsWith('matrix') ? transform : undefined);

/** The turning and scaling that an element gets from its own transforms and those around it. */
function linearTransformOf(element: Element): DOMMatrix {
  const matrix = new DOMMatrix();
  for (const ancestor of selfAndAncestors(element)) {
    const css = styleOf(ancestor);
    const { rotate = 'none' } = css;
    matrix.preMultiplySelf(transformOf(css));
    if (/^\S+deg$/.test(rotate)) matrix.preMultiplySelf(new DOMMatrix(`rotate(${rotate})`));
  }
  return new DOMMatrix([matrix.a, matrix.b, matrix.c, matrix.d, 0, 0]);
}

/** WebKit, and Chromium before 128, give an element's rectangles in px that CSS `zoom` has scaled. This is that scale. */
function hiddenZoomOf(element: Element): number {
  if ('currentCSSZoom' in element) return 1;
  return Array.from(selfAndAncestors(element)).reduce((zoom, ancestor) => zoom * zoomOf(styleOf(ancestor)), 1);
}

export const scaled = ({ x, y, width, height }: Rectangle, factor: number): Rectangle => ({
  x: x * factor,
  y: y * factor,
  width: width * factor,
  height: height * factor,
});

/** A rectangle that the browser gave for an element or its text, in the viewport's own px. */
export const inViewport = (rectangle: Rectangle, element: Element): Rectangle =>
  scaled(rectangle, hiddenZoomOf(element));

/** The same for many, with one look at the element's ancestors. */
export function allInViewport(rectangles: ArrayLike<Rectangle>, element: Element): Rectangle[] {
  const zoom = hiddenZoomOf(element);
  return Array.from(rectangles, (rectangle) => scaled(rectangle, zoom));
}

/** Converts from the viewport to the px of an element without border or padding, under any zoom or flat transform. */
export class LocalSpace {
  readonly scaleX: number;
  readonly scaleY: number;
  /** Turned or mirrored, so that the browser's rectangles only bound the true ones. */
  readonly isTurned: boolean = false;
  private readonly hiddenZoom: number;
  private readonly toLocal: (point: Point) => Point;

  constructor(element: Element) {
    this.hiddenZoom = hiddenZoomOf(element);
    const box = scaled(element.getBoundingClientRect(), this.hiddenZoom);
    const style = styleOf(element);
    const [width, height] = [parseFloat(style.width), parseFloat(style.height)];
    // Computed lengths have only six digits, and the browser's rectangles hardly more.
    const scale = (shown: number, own: number): number =>
      own > 0 && Math.abs(shown - own) < 0.05 + own * 1e-5 ? 1 : shown / own;
    const [scaleX, scaleY] = [scale(box.width, width), scale(box.height, height)].map((factor) =>
      factor < Infinity ? factor : 0,
    );
    this.scaleX = scaleX || scaleY || 1;
    this.scaleY = scaleY || scaleX || 1;
    this.toLocal = ({ x, y }) => ({ x: (x - box.x) / this.scaleX, y: (y - box.y) / this.scaleY });

    const matrix = this.scaleX === 1 && this.scaleY === 1 ? undefined : linearTransformOf(element);
    if (!matrix || Math.abs(matrix.b) + Math.abs(matrix.c) < 1e-4) return;
    this.isTurned = true;
    this.scaleX = this.scaleY = Math.hypot(matrix.a, matrix.b);
    // A transform keeps the middle of a box in the middle of its bounds.
    const inverse = new DOMMatrix()
      .translate(width / 2, height / 2)
      .multiply(matrix.inverse())
      .translate(-box.x - box.width / 2, -box.y - box.height / 2);
    this.toLocal = (point) => inverse.transformPoint(point);
  }

  point({ x, y }: Point): Point {
    return this.toLocal({ x, y });
  }

  /** Where something inside the element is. */
  boundsOf(part: Element | Range): Rectangle {
    return this.rectangle(scaled(part.getBoundingClientRect(), this.hiddenZoom));
  }

  rectangle({ x, y, width, height }: Rectangle): Rectangle {
    const corners = [
      { x, y },
      { x: x + width, y: y + height },
      ...(this.isTurned
        ? [
            { x: x + width, y },
            { x, y: y + height },
          ]
        : []),
    ];
    return union(
      corners.map(this.toLocal).map((corner) => ({ x: corner.x, y: corner.y, width: 0, height: 0 })),
    ) as Rectangle;
  }
}

/** Past this many device pixels to a px, pinching in further gains nothing. */
const MAX_ZOOM = 8;

/** The viewport and a margin around it in an element's px, and how many device pixels one of those takes. */
export function viewportIn(element: Element, margin: number): { area: Rectangle; ratio: number } {
  const view = windowOf(element);
  const space = new LocalSpace(element);
  const { offsetLeft: x = 0, offsetTop: y = 0, scale = 1 } = view.visualViewport ?? {};
  const { width = view.innerWidth, height = view.innerHeight } = view.visualViewport ?? {};
  // A frame's own visual viewport is never scaled, so a pinch shows only in that of the window at the top.
  const zoom = Math.max(space.scaleX, space.scaleY) * (view.frameElement ? topScaleOf(view) : scale);
  // Steps keep an animated scale from repainting at every frame.
  const steppedZoom = Math.abs(zoom - 1) < 0.02 ? 1 : Math.min(Math.ceil(zoom * 4 - 0.05) / 4 || 0.25, MAX_ZOOM);
  const area = space.rectangle(grow({ x, y, width, height }, margin / scale));
  return { area, ratio: view.devicePixelRatio * steppedZoom };
}

const topScaleOf = (view: Window): number =>
  view.frameElement ? topScaleOf(view.parent) : (view.visualViewport?.scale ?? 1);

/** Where the baseline crosses the rectangle that the browser gives for horizontal text, as a share of its height. */
export function ascentShareOf(document: Document, families: string): number {
  const context = createElement(document, 'canvas').getContext('2d');
  if (context) context.font = `1000px ${families}`;
  const { fontBoundingBoxAscent: ascent = 0, fontBoundingBoxDescent: descent = 0 } = context?.measureText(' ') ?? {};
  // Chromium before 87 does not tell, and most fonts are near this.
  return ascent / (ascent + descent) || 0.8;
}
