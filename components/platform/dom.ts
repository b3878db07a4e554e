/** DOM helpers that work in any same-origin document, XHTML included. */
import type { Rectangle } from '../../src/layout/types.js';

export type DocumentWindow = Window & typeof globalThis;

export type Tree = Document | ShadowRoot;
/** Undoes what returned it, such as the adding of a listener. */
export type Stop = () => void;

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

export const documentOf = (node: Node): Document => node.ownerDocument ?? (node as Document);
export const windowOf = (node: Node): DocumentWindow => documentOf(node).defaultView ?? window;

export const styleOf = (element: Element, pseudo?: string): CSSStyleDeclaration =>
  windowOf(element).getComputedStyle(element, pseudo);

// `instanceof` fails for the nodes of another window.
export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isText = (node: Node): node is Text => node.nodeType === 3 || node.nodeType === 4;
export const isShadowRoot = (node: Node): node is ShadowRoot => node.nodeType === 11 && 'host' in node;

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  document: Document,
  tag: Tag,
  className?: string,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElementNS(HTML_NAMESPACE, tag) as HTMLElementTagNameMap[Tag];
  if (className) element.className = className;
  return element;
}

/** The element that styles are inherited from, through slots and shadow roots. */
export function renderedParent(element: Element): Element | undefined {
  const parent = element.assignedSlot ?? element.parentNode;
  if (!parent) return undefined;
  if (isShadowRoot(parent)) return parent.host;
  return isElement(parent) ? parent : undefined;
}

export function* selfAndAncestors(element: Element): Generator<Element> {
  for (let current: Element | undefined = element; current; current = renderedParent(current)) yield current;
}

/** From the inside out. */
export function shadowRootsAround(node: Node): ShadowRoot[] {
  const root = node.getRootNode();
  return isShadowRoot(root) ? [root, ...shadowRootsAround(root.host)] : [];
}

/** The document and the shadow roots whose style sheets can reach an element. */
export const treesAround = (element: Element): Tree[] => [element.ownerDocument, ...shadowRootsAround(element)];

/** A slot stands for the nodes that it shows. */
export function childrenOf(element: Element): Node[] {
  const children = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  if (children.length > 0) return children;
  for (let child = element.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export const px = (length: number): string => `${length}px`;

export function place(element: ElementCSSInlineStyle, { x, y, width, height }: Rectangle): void {
  Object.assign(element.style, { left: px(x), top: px(y), width: px(width), height: px(height) });
}

/** Makes `children` the children of `parent`. Those already there do not move, so they keep their focus and selection. */
export function setChildren(parent: Element, children: readonly Node[]): void {
  const { childNodes } = parent;
  if (childNodes.length === children.length && children.every((child, index) => child === childNodes[index])) return;
  const kept = new Set(children);
  // Emptying it at once is much faster than taking each child out.
  if (!children.some((child) => child.parentNode === parent)) parent.textContent = '';
  for (const child of Array.from(parent.childNodes)) if (!kept.has(child)) child.remove();
  let next: Node | null = parent.firstChild;
  for (const child of children) {
    if (child === next) next = child.nextSibling;
    else parent.insertBefore(child, next);
  }
}

export function listen<Type extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Type) => void,
  options?: AddEventListenerOptions,
): Stop {
  target.addEventListener(type, listener as EventListener, options);
  return () => target.removeEventListener(type, listener as EventListener, options);
}

/** An address that does not parse is left as it is, to fail with a message when it is fetched. */
export function resolveUrl(address: string | URL, base: string | undefined = globalThis.document?.baseURI): string {
  try {
    return new URL(String(address), base).href;
  } catch {
    return String(address);
  }
}

/** A condition for `@supports` that only WebKit meets. */
export const ONLY_WEBKIT = '(-webkit-hyphens: none)';
export const isWebKit = globalThis.CSS?.supports(ONLY_WEBKIT) ?? false;

/** WebKit keeps the styles that it once computed for the content of a hidden slot, though what it inherits has changed. */
export function refreshHiddenStyles(slot: HTMLElement): void {
  if (!isWebKit || slot.style.display !== 'none') return;
  slot.style.display = '';
  styleOf(slot).getPropertyValue('display');
  slot.style.display = 'none';
}

/** An inline box has no first line or letter. WebKit drops its background once it has been asked for their style. */
export const mayHave = (element: Element, pseudo: string): boolean =>
  !pseudo.startsWith('::first') || styleOf(element).display !== 'inline';
