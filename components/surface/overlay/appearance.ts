/** What the reader can see of a document that may lie in frames, and of the text in it. */
import type { Rectangle } from '../../../src/layout/types.js';
import { isWebKit, renderedParent, styleOf } from '../../platform/dom.js';
import { grow, inViewport, intersection, transformOf, zoomOf } from '../../platform/geometry.js';

/** The frames around a document, from the inside out, as far as they have its origin. */
export function framesAround(document: Document): Element[] {
  const frame = document.defaultView?.frameElement;
  return frame ? [frame, ...framesAround(frame.ownerDocument)] : [];
}

/**
 * The part of a window's viewport that is on the screen or within `screens` of it. Hosts often make a frame as long as
 * its whole chapter, and scroll the frame.
 */
export function areaNearScreen(view: Window, screens: number): Rectangle | undefined {
  const viewport = { x: 0, y: 0, width: view.innerWidth, height: view.innerHeight };
  const frame = view.frameElement as HTMLElement | null;
  const outerView = frame?.ownerDocument.defaultView;
  if (!frame || !outerView) return grow(viewport, screens * Math.max(viewport.width, viewport.height));
  const outer = areaNearScreen(outerView, screens);
  const box = inViewport(frame.getBoundingClientRect(), frame);
  const scale = box.width / frame.offsetWidth || 1;
  return (
    outer &&
    intersection(grow(viewport, screens * Math.max(viewport.width, viewport.height)), {
      x: (outer.x - box.x) / scale,
      y: (outer.y - box.y) / scale,
      width: outer.width / scale,
      height: outer.height / scale,
    })
  );
}

/** What an element's own and its ancestors' styles do to its text. */
export interface Appearance {
  /** `none` for text that has a place but is not shown. */
  color: string;
  /** In the viewport. */
  clip: Rectangle | undefined;
  opacity: number;
  /** The filters of the element and its ancestors, from the inside out. */
  filter: string;
  /** By `zoom` and transforms. */
  scale: number;
  /** That of the outermost element that has one. */
  zIndex: number | undefined;
}

const NOTHING: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
const PLAIN: Appearance = { color: 'none', clip: undefined, opacity: 1, filter: '', scale: 1, zIndex: undefined };

/** It remembers its answers, so it serves one frame. */
export class Appearances {
  private readonly known = new Map<Element, Appearance>();

  /** Our own drawing lies in `outermost`, and so shares its effects. */
  constructor(private readonly outermost: Element) {}

  of(element: Element): Appearance {
    const appearance = this.known.get(element) ?? this.find(element);
    this.known.set(element, appearance);
    return appearance;
  }

  /** What `::first-letter` changes. In WebKit the letter has no room for another size. */
  ofFirstLetter(block: Element): { color?: string; fontSize?: number } {
    const [own, first] = [styleOf(block), styleOf(block, '::first-letter')];
    const isResized = first.fontSize !== own.fontSize && !isWebKit;
    return {
      ...(first.color !== own.color && { color: first.color }),
      ...(isResized && { fontSize: parseFloat(first.fontSize) }),
    };
  }

  private find(element: Element): Appearance {
    const css = styleOf(element);
    const color = isShown(element, css) ? css.getPropertyValue('-webkit-text-fill-color') || css.color : 'none';
    const parent = renderedParent(element);
    const own = parent && clips(element, css) ? inViewport(element.getBoundingClientRect(), element) : undefined;
    if (!parent || element === this.outermost) return { ...PLAIN, color, clip: own };
    const outer = this.of(parent);
    const inherited = css.position === 'fixed' ? undefined : outer.clip;
    return {
      color,
      clip: own && inherited ? (intersection(own, inherited) ?? NOTHING) : (own ?? inherited),
      opacity: outer.opacity * Number(css.opacity),
      filter: css.filter === 'none' ? outer.filter : `${css.filter} ${outer.filter}`,
      scale: outer.scale * scaleOf(css),
      zIndex: outer.zIndex ?? (css.zIndex === 'auto' ? undefined : Number(css.zIndex)),
    };
  }
}

/**
 * Our drawing lies over the document in one colour for each element. So it cannot follow text that is turned, lifted
 * into the top layer, or filled with a background. The root's own transform and layer are ours too.
 */
export function isOutOfReach(element: Element, isRoot: boolean): boolean {
  const css = styleOf(element);
  const isTurned =
    !/^(none)?$/.test(css.getPropertyValue('rotate')) ||
    /^matrix\((-|[^,]+, (?!0, 0,)|[^,]+, 0, 0, -)/.test(css.transform);
  return css.backgroundClip.includes('text') || (!isRoot && (isTurned || element.matches('dialog, [popover]')));
}

/** Where the two axes differ, the lesser, so that a word stays within its room. */
function scaleOf(css: CSSStyleDeclaration): number {
  const zoom = zoomOf(css);
  if (/^(inline|contents)$/.test(css.display)) return zoom;
  const { a, d } = transformOf(css);
  const [x, y = x] = css
    .getPropertyValue('scale')
    .split(' ')
    .map((factor) => parseFloat(factor) || 1);
  return zoom * Math.min(a * x, d * y);
}

/** The text of a closed <details> has a place too. */
function isShown(element: Element, css: CSSStyleDeclaration): boolean {
  const isSkipped =
    element.matches('details:not([open])') || (element.checkVisibility?.() === false && css.display !== 'contents');
  return css.visibility === 'visible' && !isSkipped;
}

export const hasBlockBox = ({ display }: CSSStyleDeclaration): boolean => !/^(inline|contents|ruby.*)$/.test(display);

function clips(element: Element, css: CSSStyleDeclaration): boolean {
  const { body, documentElement } = element.ownerDocument;
  // The body's overflow passes to the viewport, unless the root has one of its own.
  if (element === body && styleOf(documentElement).overflow === 'visible') return false;
  return css.overflow !== 'visible' && hasBlockBox(css);
}
