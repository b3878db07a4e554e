/** What happens in and around some content that may change its text or its look. */
import { ownStyles } from '../platform/add-styles.js';
import { isElement, isShadowRoot, listen, selfAndAncestors, treesAround, windowOf } from '../platform/dom.js';
import type { Stop, Tree } from '../platform/dom.js';
import { sharedWatch } from '../platform/observers.js';
import { forgetAnswers, runScheduled } from '../platform/scheduler.js';
import { hasOurFamilies } from './css-to-style.js';
import { findEditedRule, stampOf } from './sheet-index.js';

export type Change =
  /** The characters of a text node. */
  | 'text'
  /** The elements of the content, or their attributes. */
  | 'elements'
  /** An ancestor, a style sheet or the medium: anything may be styled otherwise. */
  | 'style'
  /** Something elsewhere, such as the pointer or a sibling, which only a volatile selector would notice. */
  | 'state'
  /** The same, or an animation that a script has started. */
  | 'time'
  /** Elements came or went, so others may have other places in the tree. */
  | 'tree'
  /** The page's own fonts. */
  | 'fonts'
  /** The part that is in view, or the room that there is. */
  | 'view';

export interface PageListener {
  readonly root: Element;
  notice(change: Change): void;
  setPrinting(isPrinting: boolean): void;
}

const MEDIA_QUERIES = ['(prefers-color-scheme: dark)', '(forced-colors: active)', '(prefers-contrast: more)'];
const STATE_EVENTS = 'pointerover pointerout pointerdown pointerup focusin focusout change toggle';
/** No event tells of a script's changes to style sheets or animations, so we look for them every so many ms. */
const POLL_INTERVAL = 250;

const isSheet = (node: Node | null): boolean => /^(style|link)$/.test((node as Element | null)?.localName ?? '');
const isOurs = (node: Node): boolean => ownStyles.has(node) || (node as Element).localName === 'shaped-text-overlay';

const observers = new WeakMap<Tree, () => void>();
const watch = sharedWatch<Tree, PageListener>((tree, listeners) => {
  const notify = (change: Change): void => listeners.forEach((listener) => listener.notice(change));
  return [...watchTree(tree, listeners, notify), ...(isShadowRoot(tree) ? [] : watchWindow(tree, listeners, notify))];
});

/** One set of listeners serves each document and shadow root. */
export const watchPage = (listener: PageListener): Stop[] =>
  treesAround(listener.root).map((tree) => watch(tree, listener));

/** Reports now the changes that the observers still hold. */
export const flushChanges = (root: Element): void => treesAround(root).forEach((tree) => observers.get(tree)?.());

function watchTree(tree: Tree, listeners: Set<PageListener>, notify: (change: Change) => void): Stop[] {
  /** A change of an element reaches the content that it is in, and the content that is in it. */
  const report = (changes: ReadonlyMap<Node, Change>, restyled: ReadonlySet<Node>): void => {
    const holders = new Map<Node, Change>();
    for (const [node, change] of changes) {
      const start = isElement(node) ? node : ((node as Text).assignedSlot ?? node.parentElement ?? undefined);
      for (const holder of selfAndAncestors(start)) if (holders.get(holder) !== 'elements') holders.set(holder, change);
    }
    for (const listener of listeners) {
      listener.notice(holders.get(listener.root) ?? 'state');
      if (restyled.size && selfAndAncestors(listener.root).some((one) => restyled.has(one))) listener.notice('style');
    }
  };
  const onRecords = (all: readonly MutationRecord[]): void => {
    const changes = new Map<Node, Change>();
    const restyled = new Set<Node>();
    let [hasMoved, hasNewSheet] = [false, false];
    for (const { type, target, addedNodes, removedNodes } of all) {
      const nodes = [...addedNodes, ...removedNodes];
      if (nodes.length > 0 && nodes.every(isOurs)) continue;
      hasMoved ||= nodes.some(isElement);
      hasNewSheet ||= [target, target.parentNode, ...nodes].some(isSheet);
      if (type === 'attributes') restyled.add(target);
      if (type === 'attributes' || nodes.some(isElement)) changes.set(target, 'elements');
      else if (!changes.has(target)) changes.set(target, 'text');
    }
    if (hasMoved) notify('tree');
    if (hasNewSheet) notify('style');
    if (changes.size > 0) report(changes, restyled);
  };
  const view = windowOf(tree);
  const observer = new view.MutationObserver(onRecords);
  observer.observe(tree, { attributes: true, childList: true, characterData: true, subtree: true });
  observers.set(tree, () => onRecords(observer.takeRecords()));
  const restyle = ({ target }: Event): void =>
    report(new Map([[target as Node, 'elements']]), new Set([target as Node]));

  let stamp = stampOf(tree);
  const poll = setInterval(() => {
    if (view.document.hidden) return;
    forgetAnswers();
    const before = stamp;
    stamp = stampOf(tree);
    notify(findEditedRule(tree) || stamp !== before ? 'style' : 'time');
  }, POLL_INTERVAL);
  const capture = { capture: true, passive: true };
  return [
    () => observer.disconnect(),
    () => clearInterval(poll),
    listen(tree, STATE_EVENTS, () => notify('state'), capture),
    listen(tree, 'transitionrun', () => notify('time'), capture),
    listen(tree, 'transitionend animationend slotchange', restyle, capture),
    listen(tree, 'scroll', () => notify('view'), capture),
    listen(tree, 'load', ({ target }) => notify(isSheet(target as Node) ? 'style' : 'view'), capture),
  ];
}

function watchWindow(document: Document, listeners: Set<PageListener>, notify: (change: Change) => void): Stop[] {
  const view = windowOf(document);
  const restyle = (): void => notify('style');
  const setPrinting = (isPrinting: boolean): void => {
    listeners.forEach((listener) => listener.setPrinting(isPrinting));
    // The browser gives no frame before it prints.
    runScheduled();
  };
  let stopResolution: Stop | undefined;
  const watchResolution = (): void => {
    stopResolution?.();
    stopResolution = listen(view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`), 'change', watchResolution);
    restyle();
  };
  watchResolution();
  return [
    () => stopResolution?.(),
    ...MEDIA_QUERIES.map((query) => listen(view.matchMedia(query), 'change', restyle)),
    listen(view, 'resize hashchange', restyle),
    listen(view.visualViewport ?? view, 'resize scroll', () => notify('view')),
    listen<FontFaceSetLoadEvent>(document.fonts, 'loadingdone', ({ fontfaces }) => {
      if (fontfaces.some(({ family }) => !hasOurFamilies(family))) notify('fonts');
    }),
    listen(document.fonts, 'loadingerror', () => notify('fonts')),
    // The query changes once the page has its print styles and the paper's size. Not every browser tells of that.
    listen(view, 'beforeprint', () => setPrinting(true)),
    listen<MediaQueryListEvent>(view.matchMedia('print'), 'change', ({ matches }) => matches && setPrinting(true)),
    listen(view, 'afterprint', () => setPrinting(false)),
  ];
}
