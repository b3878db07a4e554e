import { windowOf, type DocumentWindow } from '../dom.js';

type Callbacks<Value> = WeakMap<Element, (value: Value) => void>;

const sizeCallbacks: Callbacks<void> = new WeakMap();
const sizeObservers = new WeakMap<DocumentWindow, ResizeObserver | Promise<ResizeObserver>>();
const nearCallbacks: Callbacks<boolean> = new WeakMap();
const nearObservers = new WeakMap<DocumentWindow, IntersectionObserver>();

/** How far outside the viewport, in px, text is drawn ahead. */
export const NEAR = 300;
const NEAR_MARGINS = { rootMargin: `${NEAR}px`, scrollMargin: `${NEAR}px` };

// The observers outlive every element, so their callbacks must not be closures made beside one.
const notifyOfSizes = (entries: readonly { target: Element }[]): void =>
  entries.forEach(({ target }) => sizeCallbacks.get(target)?.());
const notifyOfNearness = (entries: readonly IntersectionObserverEntry[]): void =>
  entries.forEach(({ target, isIntersecting }) => nearCallbacks.get(target)?.(isIntersecting));

/** Calls back when an element's size changes, and returns the function that stops it. One observer serves a window. */
export function watchSize(element: Element, callback: () => void): () => void {
  const view = windowOf(element);
  const observer =
    sizeObservers.get(view) ??
    (view.ResizeObserver ? new view.ResizeObserver(notifyOfSizes) : loadPolyfill(notifyOfSizes));
  sizeObservers.set(view, observer);
  sizeCallbacks.set(element, callback);
  const use = (action: (loaded: ResizeObserver) => void): void => {
    // Should the polyfill fail to load, a change of the window's size is still noticed. It also refuses the elements of a closed frame.
    if (observer instanceof Promise) observer.then(action).catch(() => undefined);
    else action(observer);
  };
  use((loaded) => loaded.observe(element));
  return () => {
    sizeCallbacks.delete(element);
    use((loaded) => loaded.unobserve(element));
  };
}

/** Watches a set of elements that changes. `watch` starts on one, and returns the function that stops it. */
export class WatchedElements {
  private readonly stops = new Map<Element, () => void>();

  constructor(private readonly watch: (element: Element) => () => void) {}

  set(elements: readonly Element[]): void {
    const added = new Set(elements);
    for (const [element, stop] of this.stops) {
      if (added.delete(element)) continue;
      stop();
      this.stops.delete(element);
    }
    for (const element of added) this.stops.set(element, this.watch(element));
  }
}

async function loadPolyfill(callback: ResizeObserverCallback): Promise<ResizeObserver> {
  const { default: Polyfill } = await import('resize-observer-polyfill');
  return new (Polyfill as unknown as typeof ResizeObserver)(callback);
}

/** Calls back when an element comes near the viewport or leaves it, and returns the function that stops it. */
export function watchNearness(element: Element, callback: (isNear: boolean) => void): () => void {
  const view = windowOf(element);
  const observer = nearObservers.get(view) ?? new view.IntersectionObserver(notifyOfNearness, NEAR_MARGINS);
  nearObservers.set(view, observer);
  nearCallbacks.set(element, callback);
  observer.observe(element);
  return () => {
    nearCallbacks.delete(element);
    observer.unobserve(element);
  };
}
