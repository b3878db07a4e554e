/** Gives the clipboard the author's characters and markup in place of the text layer's. */
import { isWebKit, styleOf, windowOf } from '../platform/dom.js';
import { clipboardContentOf, writeClipboard, type ClipboardContent } from './clipboard-content.js';
import { mayBeSelected, selectionEnds } from '../surface/text-layer/dom-selection.js';
import { readSelection } from './read-selection.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

export function copySelection(event: ClipboardEvent, document: Document, layers: Iterable<TextLayer>): void {
  const write = (copied: ClipboardContent): void => {
    if (!event.clipboardData) return;
    writeClipboard(event.clipboardData, copied, document.baseURI);
    event.preventDefault();
  };
  const shown = Array.from(layers).filter(({ content }) => content);
  const { content, selection } = shown.find((layer) => layer.selection) ?? {};
  if (content && selection) {
    if (selection.start < selection.end) write(clipboardContentOf(content, selection));
    return;
  }

  const touched = shown.filter(({ element }) => mayBeSelected(element));
  if (touched.length === 0) return;
  // WebKit copies the styles that hide a layer, whatever we do to them.
  if (isWebKit) write(readSelection(document, selectionEnds(...touched.map(({ element }) => element)) ?? [], touched));
  else flattenForCopy(document, touched);
}

/**
 * The browser copies a selection that reaches past a layer. It would break the line around the layer and each of its
 * blocks, and copy the styles that hide it. So, until the next frame is drawn, the layers become plain inline text.
 */
function flattenForCopy(document: Document, layers: readonly TextLayer[]): void {
  const boxes = layers.map(({ element }) => element.closest('.canvas-box') as HTMLElement);
  const sizes = boxes.map((box) => styleOf(box).inlineSize);
  boxes.forEach((box, index) => {
    box.style.setProperty('--length', sizes[index]);
    box.classList.add('copying');
  });
  // Firefox does not bring styles up to date before it copies.
  boxes[0].getBoundingClientRect();
  windowOf(document).requestAnimationFrame(() => boxes.forEach((box) => box.classList.remove('copying')));
}
