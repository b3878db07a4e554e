/** Gives the clipboard the author's characters and markup in place of the text layer's. */
import type { TextRange } from '../../src/layout/types.js';
import { firstIndexWhere } from '../content/offset-map.js';
import type { Content } from '../content/read-content.js';
import { LINE_SEPARATOR } from '../content/text-builder.js';
import { createElement, isText, resolveUrl, styleOf, windowOf } from '../dom.js';
import { mayBeSelected } from './dom-selection.js';
import type { TextLayer } from './text-layer.js';

export function copySelection(event: ClipboardEvent, document: Document, layers: Iterable<TextLayer>): void {
  const shown = Array.from(layers).filter(({ content }) => content);
  const { content, selection } = shown.find((layer) => layer.selection) ?? {};
  if (!content || !selection) return flattenForCopy(document, shown);
  if (!event.clipboardData || selection.start === selection.end) return;
  event.clipboardData.setData('text/plain', plainText(content, selection));
  event.clipboardData.setData('text/html', markupOf(content.offsets.rangeOf(selection), content.style.language));
  event.preventDefault();
}

/**
 * The browser copies a selection that reaches past a layer. It would break the line around the layer and each of its
 * blocks, and copy the styles that hide it. So, until the next frame is drawn, the layers become plain inline text.
 */
function flattenForCopy(document: Document, layers: readonly TextLayer[]): void {
  const frames = layers.filter(({ element }) => mayBeSelected(element)).map(({ element }) => element.parentElement as HTMLElement);
  const sizes = frames.map((frame) => styleOf(frame).inlineSize);
  frames.forEach((frame, index) => {
    frame.style.setProperty('--length', sizes[index]);
    frame.classList.add('copying');
  });
  // Firefox does not bring styles up to date before it copies.
  frames[0]?.getBoundingClientRect();
  windowOf(document).requestAnimationFrame(() => frames.forEach((frame) => frame.classList.remove('copying')));
}

/** Without what CSS generates, as in the page's own text. A box stands for its alternative text. */
function plainText({ text, offsets: { runs }, elements }: Content, { start, end }: TextRange): string {
  const boxes = new Set(elements.filter(({ kind }) => kind === 'box').map(({ element }) => element));
  const breaksIn = (from: number, to: number): string => text.slice(from, to).replace(/[^\n\u2028]/g, '');
  let [copied, done] = ['', start];
  for (const run of runs.slice(firstIndexWhere(runs, (other) => other.end > start), firstIndexWhere(runs, (other) => other.start >= end))) {
    const [from, to] = [Math.max(run.start, start), Math.min(run.end, end)];
    const { node } = run;
    copied += breaksIn(done, from);
    if (isText(node)) copied += text.slice(from, to);
    else copied += boxes.has(node) ? textOfBox(node as HTMLElement) : breaksIn(from, to);
    done = to;
  }
  return (copied + breaksIn(done, end)).split(LINE_SEPARATOR).join('\n');
}

function textOfBox(box: HTMLElement): string {
  return box.getAttribute('alt') ?? (box.innerText || (box.shadowRoot && box.textContent) || '');
}

function markupOf(range: Range, language: string | undefined): string {
  const document = range.startContainer.ownerDocument ?? range.startContainer as Document;
  // In a document without a window, the copies load nothing and run nothing.
  const holder = createElement(document.implementation.createHTMLDocument(''), 'span');
  holder.append(range.cloneContents());
  for (const unseen of holder.querySelectorAll('script, style, template, noscript, [hidden]')) unseen.remove();
  for (const link of holder.querySelectorAll('a[href], img[src]')) {
    const attribute = link.localName === 'a' ? 'href' : 'src';
    link.setAttribute(attribute, resolveUrl(link.getAttribute(attribute) as string, document.baseURI));
  }
  if (language) holder.lang = language;
  return holder.outerHTML;
}
