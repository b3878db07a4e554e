/** The DOM of the text layer: a block for each paragraph, and in it a piece for each run of each line. */
import type { Line, TextRange } from '../../src/layout/types.js';
import { firstIndexWhere } from '../content/offset-map.js';
import { isLink, type Content, type ContentElement } from '../content/read-content.js';
import { BOX } from '../content/text-builder.js';
import { createElement, px } from '../dom.js';

const LINK_ATTRIBUTES = ['href', 'target', 'rel', 'download', 'hreflang', 'referrerpolicy', 'tabindex', 'title', 'role'];
/** A browser would give a run of Mongolian, a box or a line's end the font of what stands beside it. */
const RUN = /[\u1800-\u18AF](?:[\u1800-\u18AF\u200C\u200D\u202F ])*|[\uFFFC\n\u2028]|[^\u1800-\u18AF\uFFFC\n\u2028]+/g;

/** A span with at most one text node. Its offsets count from the start of its block, so an edit elsewhere leaves it valid. */
export interface Piece extends TextRange {
  element: HTMLElement;
  owner: ContentElement | undefined;
}

/** What a block is made from. */
export interface BlockSource extends TextRange {
  lines: readonly Line[];
  /** In order; cut to the block, and counted from its start. */
  owners: readonly (TextRange & { owner: ContentElement | undefined })[];
}

export function blockSource(content: Content, lines: readonly Line[]): BlockSource {
  const { start } = lines[0];
  const { end } = lines[lines.length - 1];
  const owners = content.owners
    .slice(firstIndexWhere(content.owners, (range) => range.end > start), firstIndexWhere(content.owners, (range) => range.start >= end))
    .map((range) => ({ start: Math.max(range.start - start, 0), end: Math.min(range.end, end) - start, owner: range.owner }));
  return { start, end, lines, owners };
}

export function closest(owner: ContentElement | undefined, test: (element: Element) => boolean): ContentElement | undefined {
  let current = owner;
  while (current && !test(current.element)) current = current.parent;
  return current;
}

/** A link that is itself a box is shown as it is, and needs no copy. */
export const linkAround = (owner: ContentElement | undefined): ContentElement | undefined =>
  closest(owner?.kind === 'box' ? owner.parent : owner, isLink);

export class LayerBlock {
  readonly element: HTMLElement;
  /** For each line, its pieces. */
  readonly pieces: Piece[][] = [];
  /** The copies of links, and the author's elements that they stand for. */
  readonly links = new Map<HTMLElement, Element>();
  /** The lines that lie on their glyphs as the layout now stands. */
  readonly fitted = new Set<number>();
  readonly annotations = new Map<number, HTMLElement>();
  private css = '';

  constructor(public source: BlockSource, content: Content) {
    const document = content.root.ownerDocument;
    const text = content.text.slice(source.start, source.end);
    this.element = createElement(document, 'div');
    this.setRole(source.owners[0]?.owner);

    let parent = this.element;
    let next = 0;
    for (const line of source.lines) {
      const pieces: Piece[] = [];
      const lineEnd = line.end - source.start;
      for (let start = line.start - source.start; start < lineEnd;) {
        while (source.owners[next].end <= start) next++;
        const { owner, end } = source.owners[next];
        const run = text.slice(start, Math.min(end, lineEnd));
        parent = this.parentFor(owner, parent);
        if (pieces.length === 0 && this.pieces.length > 0) parent.append(createElement(document, 'wbr'));
        for (const part of run.match(RUN) ?? []) {
          const element = createElement(document, 'span');
          if (part === '\u2028' || (part === '\n' && pieces.length === 0)) element.append(createElement(document, 'br'));
          else if (part !== '\n' && part !== BOX) element.textContent = part;
          if (part !== '\n' || pieces.length === 0) {
            pieces.push({ start, end: start + part.length, element, owner });
            this.describe(element, owner, content);
            parent.append(element);
          }
          start += part.length;
        }
        this.addAnnotation(content, source.start + start, parent);
      }
      this.pieces.push(pieces);
    }
  }

  /** Takes over a new layout of the same text in the same lines. */
  renew(source: BlockSource): void {
    this.source = source;
    if (source.owners.length === 1 && !source.owners[0].owner) return;
    for (const piece of this.pieces.flat()) piece.owner = source.owners[firstIndexWhere(source.owners, ({ end }) => end > piece.start)].owner;
    for (const [copy, link] of this.links) copyLinkAttributes(link, copy);
  }

  /** Sets the block's place. Until they are fitted, its lines are roughly right, so that a search scrolls to them. */
  setStyle(place: string, fontSize: number): void {
    const { lines } = this.source;
    const thinnest = lines.reduce((least, line) => Math.min(least, line.blockSize), Infinity);
    const css = `${place};font-size:${px(fontSize)};line-height:${px(thinnest)}`;
    if (css !== this.css) this.element.style.cssText = this.css = css;
  }

  /** Cuts a piece of a line at an offset inside it. */
  split(line: number, offset: number): void {
    const pieces = this.pieces[line];
    const index = pieces.findIndex(({ start, end }) => start < offset && offset < end);
    if (index < 0) return;
    const piece = pieces[index];
    const element = piece.element.cloneNode() as HTMLElement;
    element.append((piece.element.firstChild as Text).splitText(offset - piece.start));
    piece.element.after(element);
    pieces.splice(index + 1, 0, { ...piece, start: offset, element });
    piece.end = offset;
  }

  private setRole(owner: ContentElement | undefined): void {
    const block = closest(owner, ({ localName }) => /^(h[1-6]|p|blockquote)$/.test(localName))?.element.localName;
    if (block) this.element.setAttribute('role', { h: 'heading', p: 'paragraph', b: 'blockquote' }[block[0]] as string);
    if (block?.[0] === 'h') this.element.setAttribute('aria-level', block[1]);
  }

  private describe(element: HTMLElement, owner: ContentElement | undefined, content: Content): void {
    if (!owner) return;
    if (owner.style.language !== content.style.language) element.lang = owner.style.language ?? '';
    const title = closest(owner, (candidate) => candidate.hasAttribute('title'))?.element.getAttribute('title');
    if (title) element.title = title;
    if (closest(owner, (candidate) => candidate.getAttribute('aria-hidden') === 'true')) element.setAttribute('aria-hidden', 'true');
  }

  /** The block, or the copy of the link that text of this owner belongs in. */
  private parentFor(owner: ContentElement | undefined, current: HTMLElement): HTMLElement {
    const link = linkAround(owner)?.element;
    if (!link) return this.element;
    if (this.links.get(current) === link) return current;
    const copy = this.element.appendChild(createElement(link.ownerDocument, 'a'));
    copyLinkAttributes(link, copy);
    this.links.set(copy, link);
    return copy;
  }

  private addAnnotation(content: Content, baseEnd: number, parent: HTMLElement): void {
    const annotation = content.annotations.get(baseEnd);
    if (!annotation) return;
    const element = parent.appendChild(createElement(parent.ownerDocument, 'span', 'annotation'));
    element.textContent = annotation.text;
    element.style.fontSize = px(annotation.fontSize);
    this.annotations.set(baseEnd - this.source.start, element);
  }
}

function copyLinkAttributes(link: Element, copy: HTMLElement): void {
  const name = link.getAttribute('aria-label') ?? (link.textContent?.trim() ? null : link.querySelector('[alt]')?.getAttribute('alt'));
  for (const [attribute, value] of [...LINK_ATTRIBUTES.map((key) => [key, link.getAttribute(key)]), ['aria-label', name]]) {
    if (typeof value !== 'string') copy.removeAttribute(attribute as string);
    else if (copy.getAttribute(attribute as string) !== value) copy.setAttribute(attribute as string, value);
  }
}
