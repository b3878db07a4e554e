/** Gives the clipboard the author's characters and markup in place of the text layer's. */
import type { TextRange } from '../../src/layout/types.js';
import { firstIndexWhere, type DomPosition } from '../content/offset-map.js';
import type { Content } from '../content/read-content.js';
import { LINE_SEPARATOR } from '../content/text-builder.js';
import { createElement, isShadowRoot, isText, resolveUrl } from '../dom.js';
import type { TextLayer } from './text-layer.js';

/** Noncharacters, which no text holds. A mark is the number of a layer between two of them. */
const [OPEN, CLOSE] = ['\uFDD0', '\uFDD1'];

export function copySelection(event: ClipboardEvent, document: Document, layers: Iterable<TextLayer>): void {
  const selection = document.getSelection();
  const shown = Array.from(layers).filter(({ content }) => content);
  if (!selection || !event.clipboardData || event.defaultPrevented) return;
  const holder = shown.find((layer) => layer.selection);
  const copied = holder ? copyInside(holder.content as Content, holder.selection as TextRange) : copyAcross(selection, shown);
  if (!copied?.text) return;
  event.clipboardData.setData('text/plain', copied.text);
  if (copied.range) event.clipboardData.setData('text/html', markupOf(copied.range, holder?.content?.style.language));
  event.preventDefault();
}

interface Copied {
  text: string;
  /** In the author's DOM. */
  range: Range | undefined;
}

const copyInside = (content: Content, range: TextRange): Copied => ({ text: plainText(content, range), range: content.offsets.rangeOf(range) });

/**
 * The browser knows best how the rest of the page reads, but it would break the line around each layer and each of its
 * blocks. So the layers are put between marks for a moment, and what the browser finds between them is replaced.
 */
function copyAcross(selection: Selection, layers: readonly TextLayer[]): Copied | undefined {
  const notes = layers.map((layer) => layer.noteSelection());
  const marks = layers.flatMap(({ element }, index) => {
    const root = element.getRootNode();
    if (!isShadowRoot(root)) return [];
    const [first, last] = [OPEN, CLOSE].map((sign) => {
      const mark = createElement(element.ownerDocument, 'span');
      mark.style.cssText = 'font-size:0;line-height:0';
      mark.textContent = sign + index + sign;
      return mark;
    });
    root.prepend(first);
    root.append(last);
    return [first, last];
  });
  const marked = selection.toString();
  marks.forEach((mark) => mark.remove());
  if (!marked.includes(OPEN) && !marked.includes(CLOSE)) return undefined;

  const ends: (DomPosition | undefined)[] = [];
  const textOf = (index: number, hasStart: boolean, hasEnd: boolean): string => {
    const { content, view } = layers[index] as TextLayer & { content: Content; view: TextRange };
    const inside = notes[index].find(({ offset }) => offset !== undefined)?.offset;
    const [start, end] = [hasStart ? view.start : inside ?? view.end, hasEnd ? view.end : inside ?? view.start];
    if (!hasStart) ends[0] = content.offsets.positionAt(start);
    if (!hasEnd) ends[1] = content.offsets.positionAt(end, 'before');
    return plainText(content, { start, end });
  };
  const text = marked
    .replace(/\uFDD0(\d+)\uFDD0[^]*?\uFDD1\1\uFDD1/g, (_, index) => textOf(Number(index), true, true))
    .replace(/^[^]*\uFDD1(\d+)\uFDD1/, (_, index) => textOf(Number(index), false, true))
    .replace(/\uFDD0(\d+)\uFDD0[^]*$/, (_, index) => textOf(Number(index), true, false));
  return { text, range: rangeBetween(selection, ends, notes.flat().map(({ position }) => position)) };
}

/** The selected range, with those `ends` that lie in a layer moved to the author's nodes. */
function rangeBetween(selection: Selection, ends: readonly (DomPosition | undefined)[], known: readonly DomPosition[]): Range | undefined {
  const whole = selection.getRangeAt(0);
  const root = (ends[0] ?? ends[1])?.node.getRootNode();
  if (!root) return whole.collapsed ? undefined : whole;
  const outside = known.find(({ node }) => node.getRootNode() === root);
  const [start, end] = [ends[0] ?? outside, ends[1] ?? outside];
  if (!start || !end) return undefined;
  const range = whole.cloneRange();
  range.setStart(start.node, start.offset);
  range.setEnd(end.node, end.offset);
  return range.collapsed ? undefined : range;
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
