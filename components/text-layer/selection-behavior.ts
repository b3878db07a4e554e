/** Makes selecting and copying in a text layer do what they do in the page's own text. */
import { listen } from '../dom.js';
import { LocalSpace, contains } from '../geometry.js';
import { copySelection } from './copy.js';
import type { TextLayer } from './text-layer.js';

/** How far, in px, the pointer may move within a double click that is not a drag. */
const CLICK_SLOP = 4;

const layersByDocument = new WeakMap<Document, { layers: Set<TextLayer>; stops: (() => void)[] }>();

/** Returns the function that undoes it. */
export function addSelectionBehavior(layer: TextLayer): () => void {
  const document = layer.element.ownerDocument;
  const layers = layersByDocument.get(document)?.layers ?? new Set<TextLayer>();
  const stops = layersByDocument.get(document)?.stops ?? [
    // In the capture phase, so that the page's own handlers have the last word.
    listen<ClipboardEvent>(document, 'copy', (event) => isTyping(event) || copySelection(event, document, layers), { capture: true }),
    listen<KeyboardEvent>(document, 'keydown', (event) => widenSelectAll(event, layers), { capture: true }),
  ];
  layersByDocument.set(document, { layers: layers.add(layer), stops });
  const stopClicks = listen<MouseEvent>(layer.element, 'mousedown', (event) => selectWordOnRelease(event, layer));
  return () => {
    stopClicks();
    layers.delete(layer);
    if (layers.size > 0) return;
    stops.forEach((stop) => stop());
    layersByDocument.delete(document);
  };
}

/** Browsers end a word at a suffix or in the middle of old jamo. A double click that goes on as a drag stays theirs. */
function selectWordOnRelease(press: MouseEvent, layer: TextLayer): void {
  if (press.detail !== 2 || press.button !== 0 || press.shiftKey) return;
  listen<MouseEvent>(layer.element.ownerDocument, 'mouseup', (release) => {
    const { view, wordAt } = layer;
    const moved = Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) > CLICK_SLOP;
    const selected = layer.selection;
    if (!view || !wordAt || moved || !selected || selected.start === selected.end) return;
    const point = new LocalSpace(layer.element).point({ x: press.clientX, y: press.clientY });
    const caret = view.offsetAt(point.x, point.y);
    const word = [caret, Math.max(0, caret - 1)].map(wordAt)
      .find(({ start, end }) => view.rectanglesOf(start, end).some((area) => contains(area, point)));
    if (word) layer.select(word);
  }, { once: true, capture: true });
}

function isTyping(event: Event): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  return target.isContentEditable || /^(input|textarea)$/.test(target.localName);
}

/** Chromium keeps "select all" within the shadow root that the selection is in. */
function widenSelectAll(event: KeyboardEvent, layers: Set<TextLayer>): void {
  const isSelectAll = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey
    && (/^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 'a' : event.code === 'KeyA');
  const layer = isSelectAll && !isTyping(event) && Array.from(layers).find(({ selection }) => selection);
  if (layer) layer.element.ownerDocument.getSelection()?.removeAllRanges();
}
