/** Gives the clipboard the author's characters and markup in place of the text layer's. */
import { isWebKit, resolveUrl, styleOf, windowOf } from '../platform/dom.js';
import { mayBeSelected, selectionEnds } from '../platform/selection.js';
import { LINE_SEPARATOR } from '../source/text-builder.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';
import { readRange, readSelection, type Copied } from './read-selection.js';

export function copySelection(event: ClipboardEvent, document: Document, layers: Iterable<TextLayer>): void {
  const shown = Array.from(layers).filter(({ content }) => content);
  const { content, selection } = shown.find((layer) => layer.selection) ?? {};
  if (content && selection && selection.start < selection.end) write(event, readRange(content, selection));
  const touched = selection ? [] : shown.filter(({ element }) => mayBeSelected(element));
  if (touched.length === 0) return;
  // WebKit copies the styles that hide a layer, whatever we do to them.
  if (isWebKit) write(event, readSelection(document, selectionEnds(...touched.map(({ element }) => element)), touched));
  else flattenForCopy(document, touched);
}

function write(event: ClipboardEvent, { text, markup }: Copied): void {
  if (!event.clipboardData) return;
  for (const unseen of markup.querySelectorAll('script, style, template, noscript, [hidden]')) unseen.remove();
  for (const link of markup.querySelectorAll('a[href], img[src]')) {
    const attribute = link.localName === 'a' ? 'href' : 'src';
    link.setAttribute(attribute, resolveUrl(link.getAttribute(attribute) as string, (event.target as Node).baseURI));
  }
  event.clipboardData.setData('text/plain', text.split(LINE_SEPARATOR).join('\n'));
  event.clipboardData.setData('text/html', markup.outerHTML);
  event.preventDefault();
}

/**
 * The browser copies a selection that reaches past a layer. It would break the line around the layer and each of its
 * blocks, and copy the styles that hide it. So, until the next frame is drawn, the layers become plain inline text.
 */
function flattenForCopy(document: Document, layers: readonly TextLayer[]): void {
  const boxes = layers.map(({ element }) => element.closest('.canvas-box') as HTMLElement);
  const sizes = boxes.map((box) => styleOf(box).inlineSize);
  boxes.forEach((box, index) => box.style.setProperty('--length', sizes[index]));
  boxes.forEach((box) => box.classList.add('copying'));
  // Firefox does not bring styles up to date before it copies.
  boxes[0].getBoundingClientRect();
  windowOf(document).requestAnimationFrame(() => boxes.forEach((box) => box.classList.remove('copying')));
}
