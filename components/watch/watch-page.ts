/** What happens around an element that may change its text's look. One set of listeners serves a document or shadow root. */
import { isShadowRoot, listen, selfAndAncestors, shadowRootsAround, windowOf } from '../dom.js';
import { runScheduled } from '../frame-scheduler.js';
import { SharedWatch } from './shared-watch.js';

export interface PageListener {
  readonly host: Element;
  /** An attribute of an ancestor, or a style sheet, has changed. `attribute` is the former's name. */
  onRestyle(attribute?: string): void;
  /** The window's size or pixel ratio, or a preference of the reader's, has changed. */
  onMediaChange(): void;
  /** `isZoom` tells of a pinch. */
  onScroll(isZoom?: boolean): void;
  onHostFontsChange(): void;
  onPrint(printing: boolean): void;
}

const MEDIA_QUERIES = ['(prefers-color-scheme: dark)', '(forced-colors: active)', '(prefers-contrast: more)'];

type Root = Document | ShadowRoot;

const watch = new SharedWatch<Root, PageListener>((root, listeners) => [
  ...watchTree(root, listeners),
  ...(isShadowRoot(root) ? [] : watchWindow(root, listeners)),
]);

/** Returns the functions that stop the watching. */
export function watchPage(listener: PageListener): (() => void)[] {
  return [listener.host.ownerDocument, ...shadowRootsAround(listener.host)].map((root) => watch.add(root, listener));
}

const isStyleSheet = (node: Node | null): boolean => /^(style|link)$/.test((node as Element | null)?.localName ?? '');

function watchTree(root: Root, listeners: Set<PageListener>): (() => void)[] {
  const restyleAll = (): void => listeners.forEach((listener) => listener.onRestyle());
  const restyleInside = (changed: ReadonlyMap<Node, Set<string>>): void =>
    listeners.forEach((listener) => {
      for (const ancestor of selfAndAncestors(listener.host))
        changed.get(ancestor)?.forEach((name) => listener.onRestyle(name));
    });
  const observer = new (windowOf(root).MutationObserver)((records) => {
    const changed = new Map<Node, Set<string>>();
    for (const { target, attributeName, addedNodes, removedNodes } of records) {
      if ([target, target.parentNode, ...addedNodes, ...removedNodes].some(isStyleSheet)) restyleAll();
      else if (attributeName) changed.set(target, (changed.get(target) ?? new Set<string>()).add(attributeName));
    }
    if (changed.size > 0) restyleInside(changed);
  });
  observer.observe(root, { attributes: true, childList: true, characterData: true, subtree: true });
  return [
    () => observer.disconnect(),
    // Firefox tells a descendant only of the start of a transition that it inherits.
    listen(
      root,
      'transitionend',
      ({ target, pseudoElement }: TransitionEvent) =>
        pseudoElement || restyleInside(new Map([[target as Node, new Set([''])]])),
    ),
    // Neither event bubbles, nor leaves its shadow root.
    listen(root, 'scroll', () => listeners.forEach((listener) => listener.onScroll()), {
      capture: true,
      passive: true,
    }),
    listen(root, 'load', ({ target }) => isStyleSheet(target as Node) && restyleAll(), { capture: true }),
  ];
}

function watchWindow(document: Document, listeners: Set<PageListener>): (() => void)[] {
  const view = windowOf(document);
  const onMediaChange = (): void => listeners.forEach((listener) => listener.onMediaChange());
  const onPrint = (printing: boolean): void => {
    listeners.forEach((listener) => listener.onPrint(printing));
    // The browser gives no frame before it prints.
    runScheduled();
  };
  let stopResolution: () => void;
  const watchResolution = (): void => {
    stopResolution = listen(
      view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`),
      'change',
      () => {
        watchResolution();
        onMediaChange();
      },
      { once: true },
    );
  };
  watchResolution();
  return [
    () => stopResolution(),
    ...MEDIA_QUERIES.map((query) => listen(view.matchMedia(query), 'change', onMediaChange)),
    listen(view, 'resize', onMediaChange),
    listen(view.visualViewport ?? view, 'resize', () => listeners.forEach((listener) => listener.onScroll(true))),
    listen(view.visualViewport ?? view, 'scroll', () => listeners.forEach((listener) => listener.onScroll())),
    listen<FontFaceSetLoadEvent>(document.fonts, 'loadingdone', ({ fontfaces }) => {
      if (fontfaces.some(({ family }) => !family.includes('shaped-text-')))
        listeners.forEach((listener) => listener.onHostFontsChange());
    }),
    // The query changes once the page has its print styles and the paper's size; not every browser tells of that.
    listen(view, 'beforeprint', () => onPrint(true)),
    listen<MediaQueryListEvent>(view.matchMedia('print'), 'change', ({ matches }) => matches && onPrint(true)),
    listen(view, 'afterprint', () => onPrint(false)),
  ];
}
