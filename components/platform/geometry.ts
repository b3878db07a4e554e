/** Where things are on the screen, under any zoom or flat transform. */
import { grow, intersection, moved, scaled, union, type Point } from '../../src/layout/rectangles.js';
import type { Rectangle } from '../../src/layout/types.js';
import { selfAndAncestors, styleOf, windowOf } from './dom.js';

export * from '../../src/layout/rectangles.js';
export type { Rectangle };

/** Past this many device pixels to a px, pinching in further gains nothing. */
const MAX_ZOOM = 8;

export const zoomOf = (css: CSSStyleDeclaration): number => parseFloat(css.zoom) || 1;

/** An element that is not rendered gives its transform as it was written, and has no matrix. */
export const transformOf = ({ transform }: CSSStyleDeclaration): DOMMatrix =>
  new DOMMatrix(transform.startsWith('matrix') ? transform : undefined);

/** The turning and scaling that an element gets from its own transforms and those around it. */
function linearTransformOf(element: Element): DOMMatrix {
  const matrix = new DOMMatrix();
  for (const css of selfAndAncestors(element).map((ancestor) => styleOf(ancestor))) {
    matrix.preMultiplySelf(transformOf(css));
    if (/^\S+deg$/.test(css.rotate)) matrix.preMultiplySelf(new DOMMatrix(`rotate(${css.rotate})`));
  }
  return new DOMMatrix([matrix.a, matrix.b, matrix.c, matrix.d, 0, 0]);
}

/** WebKit, and Chromium before 128, give an element's rectangles in px that CSS `zoom` has scaled. This is that scale. */
const hiddenZoomOf = (element: Element): number =>
  'currentCSSZoom' in element ? 1 : selfAndAncestors(element).reduce((zoom, one) => zoom * zoomOf(styleOf(one)), 1);

/** In the viewport's own px. */
export const boundsOf = (element: Element): Rectangle => scaled(element.getBoundingClientRect(), hiddenZoomOf(element));

/** In the viewport's own px, one for each line or column. `holder` is the element that a range lies in. */
export function rectanglesOf(subject: Element | Range, holder = subject as Element): Rectangle[] {
  const zoom = hiddenZoomOf(holder);
  return Array.from(subject.getClientRects(), (rectangle) => scaled(rectangle, zoom));
}

/** The same without the empty ones, such as that which a range at a line's start has at the end of the line before. */
export const roomOf = (subject: Element | Range, holder?: Element): Rectangle[] =>
  rectanglesOf(subject, holder).filter(({ width, height }) => width > 0.1 && height > 0.1);

export const isRendered = (element: Element): boolean => element.getClientRects().length > 0;
export const viewportOf = (view: Window): Rectangle => new DOMRect(0, 0, view.innerWidth, view.innerHeight);

/** A frame's own visual viewport is never scaled, so a pinch shows only in that of the window at the top. */
export function pinchOf(element: Element): number {
  const { frameElement, visualViewport } = windowOf(element);
  return frameElement ? pinchOf(frameElement) : (visualViewport?.scale ?? 1);
}

/** The part of a viewport that is on the screen or within a screen of it. A frame may be far longer than the screen. */
export function areaNearScreen(view: Window): Rectangle | undefined {
  const own = grow(viewportOf(view), Math.max(view.innerWidth, view.innerHeight));
  const frame = view.frameElement as HTMLElement | null;
  if (!frame) return own;
  const outer = areaNearScreen(windowOf(frame));
  const box = boundsOf(frame);
  return outer && intersection(own, scaled(moved(outer, -box.x, -box.y), frame.offsetWidth / box.width || 1));
}

/** Converts from the viewport to the px of an element without border or padding. */
export class LocalSpace {
  readonly scaleX: number;
  readonly scaleY: number;
  /** Turned or mirrored, so that the browser's rectangles only bound the true ones. */
  readonly isTurned: boolean = false;
  readonly point: (point: Point) => Point;
  private readonly hiddenZoom: number;

  constructor(element: Element) {
    this.hiddenZoom = hiddenZoomOf(element);
    const box = scaled(element.getBoundingClientRect(), this.hiddenZoom);
    const css = styleOf(element);
    const [width, height] = [parseFloat(css.width), parseFloat(css.height)];
    // Computed lengths have only six digits, and the browser's rectangles hardly more.
    const scale = (shown: number, own: number): number =>
      own > 0 ? (Math.abs(shown - own) < 0.05 + own * 1e-5 ? 1 : shown / own) : 0;
    this.scaleX = scale(box.width, width) || scale(box.height, height) || 1;
    this.scaleY = scale(box.height, height) || this.scaleX;
    this.point = ({ x, y }) => ({ x: (x - box.x) / this.scaleX, y: (y - box.y) / this.scaleY });

    const matrix = this.scaleX === 1 && this.scaleY === 1 ? undefined : linearTransformOf(element);
    if (!matrix || Math.abs(matrix.b) + Math.abs(matrix.c) < 1e-4) return;
    this.isTurned = true;
    this.scaleX = this.scaleY = Math.hypot(matrix.a, matrix.b);
    // A transform keeps the middle of a box in the middle of its bounds.
    const toMiddle = new DOMMatrix().translate(width / 2, height / 2).multiply(matrix.inverse());
    const inverse = toMiddle.translate(-box.x - box.width / 2, -box.y - box.height / 2);
    this.point = ({ x, y }) => inverse.transformPoint({ x, y }).toJSON();
  }

  /** Where something inside the element is. */
  boundsOf(part: Element | Range): Rectangle {
    return this.rectangle(scaled(part.getBoundingClientRect(), this.hiddenZoom));
  }

  rectangle({ x, y, width, height }: Rectangle): Rectangle {
    const corner = (x: number, y: number): Rectangle => ({ ...this.point({ x, y }), width: 0, height: 0 });
    const others = this.isTurned ? [corner(x + width, y), corner(x, y + height)] : [];
    return union([corner(x, y), corner(x + width, y + height), ...others]) as Rectangle;
  }
}

/** The viewport and a margin around it in an element's px, and how many device pixels one of those takes. */
export function viewportIn(element: Element, margin: number): { area: Rectangle; ratio: number } {
  const view = windowOf(element);
  const space = new LocalSpace(element);
  const { offsetLeft: x = 0, offsetTop: y = 0, scale = 1 } = view.visualViewport ?? {};
  const { width, height } = view.visualViewport ?? viewportOf(view);
  const zoom = Math.max(space.scaleX, space.scaleY) * pinchOf(element);
  // Steps keep an animated scale from repainting at every frame.
  const steppedZoom = Math.abs(zoom - 1) < 0.02 ? 1 : Math.min(Math.ceil(zoom * 4 - 0.05) / 4 || 0.25, MAX_ZOOM);
  const area = space.rectangle(grow({ x, y, width, height }, margin / scale));
  return { area, ratio: view.devicePixelRatio * steppedZoom };
}
