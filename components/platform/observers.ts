/** One ResizeObserver and one IntersectionObserver serve all the elements of a window. */
import { remember } from '../../src/remember.js';
import { windowOf, type DocumentWindow, type Stop } from './dom.js';

type Callbacks = WeakMap<Element, Set<(entry: never) => void>>;

/** How far outside the viewport, in px, text is drawn ahead. */
export const NEAR = 300;
const NEAR_MARGINS = { rootMargin: `${NEAR}px`, scrollMargin: `${NEAR}px` };

const sizeCallbacks: Callbacks = new WeakMap();
const sizeObservers = new WeakMap<DocumentWindow, ResizeObserver | Promise<ResizeObserver>>();
const nearCallbacks: Callbacks = new WeakMap();
const nearObservers = new WeakMap<DocumentWindow, IntersectionObserver>();

// An observer outlives its elements. Its callback is made here, where no element can be caught in the closure.
const [notifyOfSizes, notifyOfNearness] = [sizeCallbacks, nearCallbacks].map(
  (callbacks) => (entries: readonly { target: Element }[]) =>
    entries.forEach((entry) => callbacks.get(entry.target)?.forEach((callback) => callback(entry as never))),
);

export function watchSize(element: Element, callback: () => void): Stop {
  const view = windowOf(element);
  const observer = remember(sizeObservers, view, () =>
    view.ResizeObserver ? new view.ResizeObserver(notifyOfSizes) : loadPolyfill(),
  );
  const use = (method: 'observe' | 'unobserve'): void => {
    // The polyfill may fail to load, and it refuses the elements of a closed frame. A resized window is still noticed.
    if (observer instanceof Promise) observer.then((loaded) => loaded[method](element)).catch(() => undefined);
    else observer[method](element);
  };
  const callbacks = remember(sizeCallbacks, element, () => new Set()).add(callback);
  use('observe');
  return () => void (callbacks.delete(callback) && callbacks.size === 0 && use('unobserve'));
}

async function loadPolyfill(): Promise<ResizeObserver> {
  const { default: Polyfill } = await import('resize-observer-polyfill');
  return new (Polyfill as unknown as typeof ResizeObserver)(notifyOfSizes);
}

/** Calls back when an element comes near the viewport or leaves it. */
export function watchNearness(element: Element, callback: (entry: IntersectionObserverEntry) => void): Stop {
  const view = windowOf(element);
  const observer = remember(nearObservers, view, () => new view.IntersectionObserver(notifyOfNearness, NEAR_MARGINS));
  nearCallbacks.set(element, new Set([callback]));
  observer.observe(element);
  return () => {
    nearCallbacks.delete(element);
    observer.unobserve(element);
  };
}

/** In ms. */
const REST = 120;
const putOff = new Map<object, () => void>();
let restTimer: ReturnType<typeof setTimeout> | undefined;

/** Runs each owner's latest task once the calls have paused, as they do when scrolling ends. With no task, forgets it. */
export function whenAtRest(owner: object, task?: () => void): void {
  if (!task) return void putOff.delete(owner);
  putOff.set(owner, task);
  clearTimeout(restTimer);
  restTimer = setTimeout(() => {
    putOff.forEach((run) => run());
    putOff.clear();
  }, REST);
}
