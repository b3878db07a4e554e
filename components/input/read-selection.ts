/** What the clipboard gets for a selection: the author's characters and markup. */
import type { TextRange } from '../../src/layout/types.js';
import { childrenOf, createElement, isElement, isText, selfAndAncestors, styleOf } from '../platform/dom.js';
import type { DomPoint } from '../platform/dom.js';
import { whiteSpaceOf } from '../source/css-to-style.js';
import { PRIVATE_USE } from '../source/legacy.js';
import type { Content } from '../source/read-content.js';
import { LINE_SEPARATOR, TextBuilder } from '../source/text-builder.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

export type Copied = { text: string; markup: Element };

const SHARES_ITS_LINE = /^(inline|contents|ruby|math|table-cell)/;

/** An element of a document without a window, in which copies load nothing and run nothing. */
const inertHolder = (): HTMLElement => createElement(document.implementation.createHTMLDocument(''), 'span');

export function readRange({ text: whole, offsets, style }: Content, range: TextRange): Copied {
  // A <wbr> is no character of the author's.
  const ifAuthors = (space: string, at: number): string =>
    isText(offsets.pointAt(range.start + at).node) ? space : '';
  const text = whole.slice(range.start, range.end).replace(/\u200B/g, ifAuthors);
  const markup = inertHolder();
  markup.append(offsets.rangeOf(range).cloneContents());
  // The markup of legacy text has the private-use codes, which are of no use where it is pasted.
  if (PRIVATE_USE.test(markup.textContent as string) && !PRIVATE_USE.test(text)) markup.innerText = text;
  if (style.text.language) markup.lang = style.text.language;
  return { text, markup };
}

/** Reads through slots and shadow roots, with the content of each layer in its place. The `ends` may be in any trees. */
export function readSelection(document: Document, ends: readonly DomPoint[], layers: readonly TextLayer[]): Copied {
  const layersByRoot = new Map(layers.map((layer) => [layer.content?.root, layer]));
  const builder = new TextBuilder();
  const markup = inertHolder();
  let ahead = ends;
  const isInside = (): boolean => ahead.length === 1;

  /** Goes past the ends that `offsetOf` finds in a range, and gives the part of the range that is selected. */
  function pass({ start, end }: TextRange, offsetOf: (point: DomPoint) => number | undefined): TextRange | undefined {
    const offsets = ahead.map(offsetOf);
    const found = offsets.flatMap((offset) => offset ?? []).sort((one, other) => one - other);
    const [from, to] = [...(isInside() ? [start] : []), ...found, end];
    ahead = ahead.filter((_, index) => offsets[index] === undefined);
    return to > from ? { start: from, end: to } : undefined;
  }

  function readLayer(layer: TextLayer, content: Content, copy: Element): void {
    const inSource = (point: DomPoint): number | undefined =>
      content.root.contains(point.node) ? content.offsets.offsetOfPoint(point) : undefined;
    const range = pass(layer.view as TextRange, (point) => layer.offsetAt(point) ?? inSource(point));
    if (!range) return;
    const own = readRange(content, range);
    builder.add(own.text);
    copy.append(own.markup);
  }

  function readText(text: Text, css: CSSStyleDeclaration, copy: Element): void {
    const range = pass({ start: 0, end: text.length }, ({ node, offset }) => (node === text ? offset : undefined));
    if (!range || css.visibility !== 'visible' || css.webkitUserSelect === 'none') return;
    builder.addTextNode(copy.appendChild(new Text(text.data.slice(range.start, range.end))), 0, whiteSpaceOf(css));
  }

  function readChildren(parent: Element, css: CSSStyleDeclaration, copy: Element): void {
    const holder = parent.shadowRoot ?? parent;
    (parent.shadowRoot ? Array.from(holder.childNodes) : childrenOf(parent)).forEach((child, index) => {
      ahead = ahead.filter(({ node, offset }) => (node === holder ? offset > index : node !== parent || offset > 0));
      if (isText(child)) readText(child, css, copy);
      else if (isElement(child) && ahead.length > 0) readElement(child, copy);
    });
  }

  function readElement(element: Element, parentCopy: Element): void {
    const css = styleOf(element);
    const layer = layersByRoot.get(element);
    const wasInside = isInside();
    if (css.display !== 'none') {
      const isBlock = !SHARES_ITS_LINE.test(css.display);
      // A copy of one of our elements would draw its text a second time where it is pasted.
      const copy = layer ? createElement(markup, isBlock ? 'div' : 'span') : markup.ownerDocument.importNode(element);
      if (wasInside && isBlock) builder.endParagraph();
      if (wasInside && element.localName === 'br') builder.addBreak(LINE_SEPARATOR);
      if (wasInside && css.display === 'table-cell' && element.previousElementSibling) builder.addBreak('\t');
      if (layer?.content) readLayer(layer, layer.content, copy);
      else readChildren(element, css, copy);
      if (wasInside || copy.firstChild) parentCopy.append(copy);
      if (isInside() && isBlock) builder.endParagraph();
    }
    ahead = ahead.filter(({ node }) => !element.contains(node) && !element.shadowRoot?.contains(node));
  }

  const [first, second] = ends.map(({ node }) => selfAndAncestors(elementAt(node)));
  readElement(first.find((element) => second.includes(element)) ?? document.documentElement, markup);
  return { text: builder.finish(), markup };
}

const elementAt = (node: Node | null): Element | undefined =>
  !node || isElement(node) ? (node ?? undefined) : ((node as ShadowRoot).host ?? elementAt(node.parentNode));
