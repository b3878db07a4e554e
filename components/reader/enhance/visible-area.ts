/** What the reader can see of a document that may lie in frames, and of an element that others may clip. */
import type { Rectangle } from '../../../src/layout/types.js';
import { renderedParent, styleOf } from '../../dom.js';
import { grow, intersection } from '../../geometry.js';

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
  const box = frame.getBoundingClientRect();
  const scale = box.width / frame.offsetWidth || 1;
  return outer && intersection(
    grow(viewport, screens * Math.max(viewport.width, viewport.height)),
    { x: (outer.x - box.x) / scale, y: (outer.y - box.y) / scale, width: outer.width / scale, height: outer.height / scale },
  );
}

/** What an element's own and its ancestors' styles do to all that is drawn in it. */
export interface Surroundings {
  /** In the viewport. */
  clip: Rectangle | undefined;
  opacity: number;
  /** That of the outermost element that has one. */
  zIndex: number | undefined;
}

const NOTHING: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

/** `known` holds the answers of one frame. `outermost` is the element whose effects our own drawing shares. */
export function surroundingsOf(element: Element | undefined, outermost: Element, known: Map<Element, Surroundings>): Surroundings {
  if (!element || element === outermost) return { clip: undefined, opacity: 1, zIndex: undefined };
  let found = known.get(element);
  if (found) return found;
  const outer = surroundingsOf(renderedParent(element), outermost, known);
  const css = styleOf(element);
  const inherited = css.position === 'fixed' ? undefined : outer.clip;
  const own = clips(element, css) ? element.getBoundingClientRect() : undefined;
  known.set(element, found = {
    clip: own && inherited ? intersection(own, inherited) ?? NOTHING : own ?? inherited,
    opacity: outer.opacity * Number(css.opacity),
    zIndex: outer.zIndex ?? (css.zIndex === 'auto' ? undefined : Number(css.zIndex)),
  });
  return found;
}

function clips(element: Element, css: CSSStyleDeclaration): boolean {
  const { body, documentElement } = element.ownerDocument;
  // The body's overflow passes to the viewport, unless the root has one of its own.
  if (element === body && styleOf(documentElement).overflow === 'visible') return false;
  return css.overflow !== 'visible' && !/^(inline|contents|ruby.*)$/.test(css.display);
}
