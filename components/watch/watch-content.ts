/** What happens inside an element that may change its text or its look. */
import { isElement, isShadowRoot, listen, windowOf } from '../dom.js';

/** Events in the content after which it may look different, though the DOM is as it was. */
const RESTYLING_EVENTS = [
  'pointerover',
  'pointerout',
  'pointerdown',
  'pointerup',
  'focusin',
  'focusout',
  'transitionend',
  'animationend',
];

export interface ContentListener {
  /** The DOM has changed, and with it perhaps the styles of `restyled` and of what is in them. */
  onMutation(restyled: readonly Element[]): void;
  /** Only the host's own attributes have changed. */
  invalidate(): void;
  /** An element has been pointed at, focused or animated. */
  onStateChange(element: Element): void;
}

/** Returns the functions that stop the watching. */
export function watchContent(host: Element, listener: ContentListener): (() => void)[] {
  const observer = new (windowOf(host).MutationObserver)((records) => {
    if (records.every(({ type, target }) => type === 'attributes' && target === host)) listener.invalidate();
    else listener.onMutation(records.flatMap(restyledBy));
  });
  const observe = (element: Element): void => {
    observer.observe(element, { attributes: true, characterData: true, childList: true, subtree: true });
    // What a slot shows belongs to the component around it.
    const root = element.getRootNode();
    if (isShadowRoot(root) && element.querySelector('slot')) observe(root.host);
  };
  observe(host);
  return [
    () => observer.disconnect(),
    listen(host, 'slotchange', () => {
      observe(host);
      listener.onMutation([host]);
    }),
    ...RESTYLING_EVENTS.map((type) => listen(host, type, ({ target }) => listener.onStateChange(target as Element))),
  ];
}

/** Selectors such as `h2 + p` and `:first-child` make the neighbours count too. */
function restyledBy({
  type,
  target,
  addedNodes,
  removedNodes,
  previousSibling,
  nextSibling,
}: MutationRecord): Element[] {
  const elementFrom = (node: Node | null, side: 'previousElementSibling' | 'nextElementSibling'): Element | null =>
    node && !isElement(node) ? (node as Text)[side] : node;
  if (type === 'attributes') return [target as Element, (target as Element).nextElementSibling ?? (target as Element)];
  if (![...addedNodes, ...removedNodes].some(isElement)) return [];
  const changed = [
    ...addedNodes,
    elementFrom(previousSibling, 'previousElementSibling'),
    elementFrom(nextSibling, 'nextElementSibling'),
  ];
  return changed.filter((node): node is Element => node !== null && isElement(node));
}
