/** Makes selecting and copying in a text layer do what they do in the page's own text. */
import type { TextRange } from '../../src/layout/types.js';
import type { DomPoint } from '../source/offset-map.js';
import { isWebKit, listen, shadowRootsAround, styleOf, type Stop } from '../platform/dom.js';
import { LocalSpace, contains } from '../platform/geometry.js';
import { SharedWatch } from '../platform/shared-watch.js';
import { copySelection } from './copy.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

/** How far, in px, the pointer may move within a double click that is not a drag. */
const CLICK_SLOP = 4;

const documentWatch = new SharedWatch<Document, TextLayer>(listenToDocument);

export function addSelectionBehavior(layer: TextLayer): Stop[] {
  return [
    documentWatch.add(layer.element.ownerDocument, layer),
    listen<MouseEvent>(layer.element, 'mousedown', (event) => selectOnRelease(event, layer)),
  ];
}

function listenToDocument(document: Document, layers: Set<TextLayer>): Stop[] {
  return [
    // In the capture phase, so that the page's own handlers have the last word.
    listen<ClipboardEvent>(
      document,
      'copy',
      (event) => {
        if (isTyping(event)) return;
        showSelectedSource(document, layers);
        copySelection(event, document, layers);
      },
      { capture: true },
    ),
    listen(document, 'selectstart', (event) => selectAllLayers(event, document, layers)),
    listen(document, 'selectionchange', () => showSelectedSource(document, layers)),
    listen<KeyboardEvent>(document, 'keydown', (event) => widenSelectAll(event, layers), { capture: true }),
  ];
}

/**
 * Browsers end a word at a suffix or in the middle of old jamo, and a paragraph at the end of a block of the layer.
 * A double or triple click that goes on as a drag stays theirs.
 */
function selectOnRelease(press: MouseEvent, layer: TextLayer): void {
  if (press.detail < 2 || press.button !== 0 || press.shiftKey) return;
  listen<MouseEvent>(
    layer.element.ownerDocument,
    'mouseup',
    (release) => {
      const { view, wordAt } = layer;
      const moved = Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) > CLICK_SLOP;
      const selected = layer.selection;
      if (!view || !wordAt || moved || !selected || selected.start === selected.end) return;
      if (press.detail > 2) return layer.select(paragraphAround(layer.content?.text ?? '', selected.start, view));
      const point = new LocalSpace(layer.element).point({ x: press.clientX, y: press.clientY });
      const caret = view.offsetAt(point.x, point.y);
      const word = [caret, Math.max(0, caret - 1)]
        .map(wordAt)
        .find(({ start, end }) => view.rectanglesOf(start, end).some((area) => contains(area, point)));
      if (word) layer.select(word);
    },
    { once: true, capture: true },
  );
}

/** Up to the forced breaks on either side, within a view. */
function paragraphAround(text: string, offset: number, view: TextRange): TextRange {
  const before = text.slice(0, offset);
  const length = text.slice(offset).search(/[\n\u2028]|$/);
  return {
    start: Math.max(view.start, before.lastIndexOf('\n') + 1, before.lastIndexOf('\u2028') + 1),
    end: Math.min(view.end, offset + length),
  };
}

/** A script that selects the author's own nodes would select nothing that can be seen or copied. */
function showSelectedSource(document: Document, layers: Set<TextLayer>): void {
  const { anchorNode, anchorOffset, focusNode, focusOffset } = document.getSelection() ?? ({} as Selection);
  if (!anchorNode || !focusNode || (anchorNode === focusNode && anchorOffset === focusOffset)) return;
  for (const layer of layers) {
    const { content } = layer;
    if (!content?.root.contains(anchorNode) || !content.root.contains(focusNode) || layer.noteSelection().length > 0)
      continue;
    const [start, end] = [
      { node: anchorNode, offset: anchorOffset },
      { node: focusNode, offset: focusOffset },
    ]
      .map((point) => content.offsets.offsetOfPoint(point))
      .sort((first, second) => first - second);
    if (end > start) layer.select({ start, end });
  }
}

function isTyping(event: Event): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  return target.isContentEditable || /^(input|textarea)$/.test(target.localName);
}

/** "Select all" leaves out the layers at either end of the page in WebKit; and in Chromium, if the page has no other text. */
function selectAllLayers(event: Event, document: Document, layers: Set<TextLayer>): void {
  const { body, documentElement } = document;
  const selection = document.getSelection();
  const isSelectAll = event.target === body && !documentElement.matches(':active') && !event.defaultPrevented;
  if (!selection || !isSelectAll || (!isWebKit && body.innerText.trim())) return;
  const shown = Array.from(layers).filter(
    ({ content, element }) => content?.text && element.getClientRects().length > 0,
  );
  const hostOf = ({ element }: TextLayer): Element => shadowRootsAround(element).pop()?.host ?? element;
  shown.sort((first, second) =>
    hostOf(first).compareDocumentPosition(hostOf(second)) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  const [first, last] = [shown[0], shown[shown.length - 1]];
  if (!first || styleOf(first.element).webkitUserSelect === 'none') return;

  const outermost = (offset: number, layer: TextLayer, inLayer: DomPoint): DomPoint => {
    selection.setBaseAndExtent(body, offset, hostOf(layer), 0);
    // Another component's shadow root may hold text that the selection does not tell of.
    const hasOtherText = String(selection).trim() || (isWebKit && hostOf(layer) !== layer.content?.root);
    return hasOtherText ? { node: body, offset } : inLayer;
  };
  const from = outermost(0, first, first.pointAt(0));
  const to = outermost(body.childNodes.length, last, last.pointAt(last.view?.end ?? 0, 'before'));
  selection.setBaseAndExtent(from.node, from.offset, to.node, to.offset);
  event.preventDefault();
}

/** Chromium keeps "select all" within the shadow root that the selection is in. */
function widenSelectAll(event: KeyboardEvent, layers: Set<TextLayer>): void {
  const isSelectAll =
    (event.ctrlKey || event.metaKey) &&
    !event.shiftKey &&
    !event.altKey &&
    (/^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 'a' : event.code === 'KeyA');
  const layer = isSelectAll && !isTyping(event) && Array.from(layers).find(({ selection }) => selection);
  if (layer) layer.element.ownerDocument.getSelection()?.removeAllRanges();
}
