/** Observers and listeners that serve all the elements of a window. */
import { remember } from '../../src/remember.js';
import { stopAll, windowOf, type DocumentWindow, type Stop, type Timer } from './dom.js';

/** How far outside the viewport, in px, text is drawn ahead. */
export const NEAR = 300;
const NEAR_MARGINS = { rootMargin: `${NEAR}px`, scrollMargin: `${NEAR}px` };
/** In ms. */
const REST = 120;

/**
 * Gives a function that adds a member to a subject. `start` runs for the subject's first member, and is undone after
 * its last. It is given here, and not with a member, so that its listeners cannot keep a removed member alive.
 */
export function sharedWatch<Subject extends object, Member>(
  start: (subject: Subject, members: Set<Member>) => Stop[],
): (subject: Subject, member: Member) => Stop {
  const watched = new WeakMap<Subject, { members: Set<Member>; stops?: Stop[] }>();
  return (subject, member) => {
    const watch = remember(watched, subject, () => ({ members: new Set<Member>(), stops: undefined }));
    watch.stops ??= start(subject, watch.members);
    watch.members.add(member);
    return () => {
      if (!watch.members.delete(member) || watch.members.size > 0) return;
      stopAll(watch.stops);
      watch.stops = undefined;
    };
  };
}

type Observer = Pick<IntersectionObserver, 'observe' | 'unobserve'>;

/** Gives a function that watches an element with the one observer that `create` makes for its window. */
function sharedObserver<Entry extends { target: Element }>(
  create: (view: DocumentWindow, notify: (entries: Entry[]) => void) => Observer,
): (element: Element, callback: (entry: Entry) => void) => Stop {
  const observers = new WeakMap<DocumentWindow, Observer>();
  const callbacks = new WeakMap<Element, Set<(entry: Entry) => void>>();
  const notify = (entries: Entry[]): void =>
    entries.forEach((entry) => callbacks.get(entry.target)?.forEach((callback) => callback(entry)));
  return (element, callback) => {
    const observer = remember(observers, windowOf(element), () => create(windowOf(element), notify));
    const own = remember(callbacks, element, () => new Set()).add(callback);
    observer.observe(element);
    return () => void (own.delete(callback) && own.size === 0 && observer.unobserve(element));
  };
}

export const watchSize = sharedObserver<ResizeObserverEntry>((view, notify) => {
  if (view.ResizeObserver) return new view.ResizeObserver(notify);
  const loading = import('resize-observer-polyfill').then(
    ({ default: Polyfill }) => new (Polyfill as unknown as typeof ResizeObserver)(notify),
  );
  // The polyfill may fail to load, and it refuses the elements of a closed frame. A resized window is still noticed.
  const later = (method: keyof Observer) => (element: Element) =>
    void loading.then((observer) => observer[method](element)).catch(() => undefined);
  return { observe: later('observe'), unobserve: later('unobserve') };
});

/** Calls back when an element comes near the viewport or leaves it. */
export const watchNearness = sharedObserver<IntersectionObserverEntry>(
  (view, notify) => new view.IntersectionObserver(notify, NEAR_MARGINS),
);

const putOff = new Map<object, () => void>();
let restTimer: Timer;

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
