/** Makes selecting and copying in a text layer do what they do in the page's own text. */
import type { TextRange } from '../../src/layout/types.js';
import { CAPTURE, isWebKit, listen, pointOf, shadowRootsAround, styleOf } from '../platform/dom.js';
import type { DomPoint, Stop } from '../platform/dom.js';
import { LocalSpace, contains, isRendered } from '../platform/geometry.js';
import { sharedWatch } from '../platform/observers.js';
import { deselect, endsOf, rangeBetween, select } from '../platform/selection.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';
import { copySelection } from './copy.js';
import { forwardEvents } from './forward-events.js';

/** How far, in px, the pointer may move within a double click that is not a drag. */
const CLICK_SLOP = 4;

const watchDocument = sharedWatch<Document, TextLayer>((document, layers) => {
  const onCopy = (event: ClipboardEvent): void => {
    if (isTyping(event)) return;
    showSelectedSource(document, layers);
    copySelection(event, document, layers);
  };
  return [
    // In the capture phase, so that the page's own handlers have the last word.
    listen(document, 'copy', onCopy, CAPTURE),
    listen(document, 'selectstart', (event) => selectAllLayers(event, document, layers)),
    listen(document, 'selectionchange', () => showSelectedSource(document, layers)),
    listen<KeyboardEvent>(document, 'keydown', (event) => widenSelectAll(event, layers), CAPTURE),
  ];
});

export function addLayerBehavior(layer: TextLayer): Stop[] {
  const document = layer.element.ownerDocument;
  const onPress = (press: MouseEvent): void => {
    if (press.detail < 2 || press.button !== 0 || press.shiftKey) return;
    listen<MouseEvent>(document, 'mouseup', (release) => selectUnit(press, release, layer), { once: true, ...CAPTURE });
  };
  return [watchDocument(document, layer), listen(layer.element, 'mousedown', onPress), forwardEvents(layer)];
}

/**
 * Browsers end a word at a suffix or in the middle of old jamo, and a paragraph at the end of a block of the layer.
 * A double or triple click that goes on as a drag stays theirs.
 */
function selectUnit(press: MouseEvent, release: MouseEvent, layer: TextLayer): void {
  const { view, wordAt, selection } = layer;
  const moved = Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) > CLICK_SLOP;
  if (!view || moved || !selection || selection.start === selection.end) return;
  if (press.detail > 2) return layer.select(paragraphAround(layer.content?.text ?? '', selection.start, view));
  const point = new LocalSpace(layer.element).point({ x: press.clientX, y: press.clientY });
  const caret = view.offsetAt(point.x, point.y);
  const words = [caret, Math.max(0, caret - 1)].flatMap((offset) => wordAt(offset) ?? []);
  const word = words.find(({ start, end }) => view.rectanglesOf(start, end).some((area) => contains(area, point)));
  if (word) layer.select(word);
}

/** Up to the forced breaks on either side, within a view. */
function paragraphAround(text: string, offset: number, view: TextRange): TextRange {
  const before = text.slice(0, offset);
  const length = text.slice(offset).search(/[\n\u2028]|$/);
  const start = Math.max(view.start, before.lastIndexOf('\n') + 1, before.lastIndexOf('\u2028') + 1);
  return { start, end: Math.min(view.end, offset + length) };
}

/** A script that selects the author's own nodes would select nothing that can be seen or copied. */
function showSelectedSource(document: Document, layers: Set<TextLayer>): void {
  const ends = endsOf(document.getSelection());
  if (ends.every(({ node, offset }) => node === ends[0].node && offset === ends[0].offset)) return;
  for (const layer of layers) {
    const { content } = layer;
    if (!content || ends.some(({ node }) => !content.root.contains(node))) continue;
    const range = rangeBetween(ends.map((point) => content.offsets.offsetOfPoint(point)));
    if (range && range.end > range.start && layer.noteSelection().length === 0) layer.select(range);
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
  const shown = Array.from(layers).filter(({ content, element }) => content?.text && isRendered(element));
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
    return hasOtherText ? pointOf(body, offset) : inLayer;
  };
  const from = outermost(0, first, first.pointAt(0));
  select(from, outermost(body.childNodes.length, last, last.pointAt(last.view?.end ?? 0, 'before')));
  event.preventDefault();
}

/** Chromium keeps "select all" within the shadow root that the selection is in. */
function widenSelectAll(event: KeyboardEvent, layers: Set<TextLayer>): void {
  const { ctrlKey, metaKey, shiftKey, altKey, key, code } = event;
  const isA = /^[a-z]$/i.test(key) ? key.toLowerCase() === 'a' : code === 'KeyA';
  if (!(ctrlKey || metaKey) || shiftKey || altKey || !isA || isTyping(event)) return;
  for (const { selection, element } of layers) if (selection) deselect(element);
}
