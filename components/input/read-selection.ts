/** Reads a selection of the page, through slots and shadow roots, with the content of each layer in the layer's place. */
import type { TextRange } from '../../src/layout/types.js';
import { whiteSpaceOf } from '../source/css-to-style.js';
import type { DomPoint } from '../source/offset-map.js';
import type { Content } from '../source/read-content.js';
import { LINE_SEPARATOR, TextBuilder } from '../source/text-builder.js';
import { childrenOf, isElement, isText, selfAndAncestors, styleOf } from '../platform/dom.js';
import { clipboardContentOf, inertHolder, type ClipboardContent } from './clipboard-content.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

const SHARES_ITS_LINE = /^(inline|contents|ruby|math|table-cell)/;

/** The `ends` may be in either order, and in different trees. */
export function readSelection(
  document: Document,
  ends: readonly DomPoint[],
  layers: readonly TextLayer[],
): ClipboardContent {
  const layersByRoot = new Map(layers.map((layer) => [layer.content?.root, layer]));
  const builder = new TextBuilder();
  const markup = inertHolder(document);
  let ahead = ends;
  const isInside = (): boolean => ahead.length === 1;

  /** Goes past the ends that `offsetOf` finds in a range, and gives the part of the range that is selected. */
  const pass = (
    { start, end }: TextRange,
    offsetOf: (point: DomPoint) => number | undefined,
  ): TextRange | undefined => {
    const offsets = ahead.map(offsetOf);
    const cuts = [
      ...(isInside() ? [start] : []),
      ...offsets.flatMap((offset) => offset ?? []).sort((one, other) => one - other),
      end,
    ];
    ahead = ahead.filter((_, index) => offsets[index] === undefined);
    return cuts[1] > cuts[0] ? { start: cuts[0], end: cuts[1] } : undefined;
  };

  const readLayer = (layer: TextLayer, copy: Element): void => {
    const content = layer.content as Content;
    const range = pass(
      layer.view as TextRange,
      (point) =>
        layer.offsetAt(point) ?? (content.root.contains(point.node) ? content.offsets.offsetOfPoint(point) : undefined),
    );
    if (!range) return;
    const own = clipboardContentOf(content, range);
    builder.add(own.text);
    copy.append(own.markup);
  };

  const readText = (text: Text, css: CSSStyleDeclaration, copy: Element): void => {
    const range = pass({ start: 0, end: text.length }, ({ node, offset }) => (node === text ? offset : undefined));
    if (!range || css.visibility !== 'visible' || css.webkitUserSelect === 'none') return;
    builder.addTextNode(
      copy.appendChild(document.createTextNode(text.data.slice(range.start, range.end))),
      0,
      whiteSpaceOf(css),
    );
  };

  const readChildren = (parent: Element, css: CSSStyleDeclaration, copy: Element): void => {
    const holder = parent.shadowRoot ?? parent;
    (parent.shadowRoot ? Array.from(holder.childNodes) : childrenOf(parent)).forEach((child, index) => {
      ahead = ahead.filter(
        ({ node, offset }) => !((node === holder && offset <= index) || (node === parent && offset === 0)),
      );
      if (isText(child)) readText(child, css, copy);
      else if (isElement(child) && ahead.length > 0) readElement(child, copy);
    });
  };

  const readElement = (element: Element, parentCopy: Element): void => {
    const css = styleOf(element);
    const layer = layersByRoot.get(element);
    const wasInside = isInside();
    if (css.display !== 'none') {
      const isBlock = !SHARES_ITS_LINE.test(css.display);
      // A copy of one of our elements would draw its text a second time where it is pasted.
      const copy = layer
        ? markup.ownerDocument.createElement(isBlock ? 'div' : 'span')
        : markup.ownerDocument.importNode(element);
      if (wasInside && isBlock) builder.endParagraph();
      if (wasInside && element.localName === 'br') builder.addBreak(LINE_SEPARATOR);
      if (wasInside && css.display === 'table-cell' && element.previousElementSibling) builder.addBreak('\t');
      if (layer) readLayer(layer, copy);
      else readChildren(element, css, copy);
      if (wasInside || copy.firstChild) parentCopy.append(copy);
      if (isInside() && isBlock) builder.endParagraph();
    }
    ahead = ahead.filter(({ node }) => !element.contains(node) && !element.shadowRoot?.contains(node));
  };

  const [first, second] = ends.map(({ node }) => Array.from(selfAndAncestors(elementAt(node))));
  readElement(first.find((element) => second.includes(element)) ?? document.documentElement, markup);
  return { text: builder.finish(), markup };
}

const elementAt = (node: Node): Element =>
  isElement(node)
    ? node
    : ((node as ShadowRoot).host ?? (node as Document).documentElement ?? elementAt(node.parentNode as Node));
