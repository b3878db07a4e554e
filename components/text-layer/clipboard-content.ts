/** What the clipboard gets for a range of an element's content: the author's characters and markup. */
import type { TextRange } from '../../src/layout/types.js';
import { firstIndexWhere } from '../../src/search.js';
import type { Content } from '../content/read-content.js';
import { LINE_SEPARATOR } from '../content/text-builder.js';
import { createElement, isText, resolveUrl } from '../dom.js';

export interface ClipboardContent {
  text: string;
  markup: Element;
}

/** An element of a document without a window, in which copies load nothing and run nothing. */
export const inertHolder = (document: Document): HTMLElement =>
  createElement(document.implementation.createHTMLDocument(''), 'span');

export function clipboardContentOf(content: Content, range: TextRange): ClipboardContent {
  const markup = inertHolder(content.root.ownerDocument);
  markup.append(content.offsets.rangeOf(range).cloneContents());
  if (content.style.language) markup.lang = content.style.language;
  return { text: plainText(content, range), markup };
}

export function writeClipboard(clipboard: DataTransfer, { text, markup }: ClipboardContent, baseUrl: string): void {
  for (const unseen of markup.querySelectorAll('script, style, template, noscript, [hidden]')) unseen.remove();
  for (const link of markup.querySelectorAll('a[href], img[src]')) {
    const attribute = link.localName === 'a' ? 'href' : 'src';
    link.setAttribute(attribute, resolveUrl(link.getAttribute(attribute) as string, baseUrl));
  }
  clipboard.setData('text/plain', text.split(LINE_SEPARATOR).join('\n'));
  clipboard.setData('text/html', markup.outerHTML);
}

/** Without what CSS generates, as in the page's own text. A box stands for its alternative text. */
function plainText({ text, offsets: { runs }, elements }: Content, { start, end }: TextRange): string {
  const boxes = new Set(elements.filter(({ kind }) => kind === 'box').map(({ element }) => element));
  const breaksIn = (from: number, to: number): string => text.slice(from, to).replace(/[^\n\u2028]/g, '');
  let [copied, done] = ['', start];
  for (const run of runs.slice(
    firstIndexWhere(runs, (other) => other.end > start),
    firstIndexWhere(runs, (other) => other.start >= end),
  )) {
    const [from, to] = [Math.max(run.start, start), Math.min(run.end, end)];
    const { node } = run;
    copied += breaksIn(done, from);
    if (isText(node)) copied += text.slice(from, to);
    else copied += boxes.has(node) ? textOfBox(node as HTMLElement) : breaksIn(from, to);
    done = to;
  }
  return copied + breaksIn(done, end);
}

function textOfBox(box: HTMLElement): string {
  return box.getAttribute('alt') ?? (box.innerText || (box.shadowRoot && box.textContent) || '');
}
