/** What the clipboard gets for a range of an element's content: the author's characters and markup. */
import type { TextRange } from '../../src/layout/types.js';
import { PRIVATE_USE } from '../source/legacy.js';
import type { Content } from '../source/read-content.js';
import { LINE_SEPARATOR } from '../source/text-builder.js';
import { createElement, resolveUrl } from '../platform/dom.js';

export interface ClipboardContent {
  text: string;
  markup: Element;
}

/** An element of a document without a window, in which copies load nothing and run nothing. */
export const inertHolder = (document: Document): HTMLElement =>
  createElement(document.implementation.createHTMLDocument(''), 'span');

export function clipboardContentOf(content: Content, range: TextRange): ClipboardContent {
  const markup = inertHolder(content.root.ownerDocument);
  const text = content.text.slice(range.start, range.end).replace(/\u200B/g, (space, index) => {
    // A <wbr> is no character of the author's.
    return content.offsets.pointAt(range.start + index).node.nodeType === Node.TEXT_NODE ? space : '';
  });
  markup.append(content.offsets.rangeOf(range).cloneContents());
  // The markup of legacy text has the private-use codes, which are of no use where it is pasted.
  if (PRIVATE_USE.test(markup.textContent as string) && !PRIVATE_USE.test(text)) markup.innerText = text;
  if (content.style.text.language) markup.lang = content.style.text.language;
  return { text, markup };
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
