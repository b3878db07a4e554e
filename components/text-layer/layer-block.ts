/** The DOM of the text layer: a block for each paragraph, and in it a piece for each run of each line. */
import { identityOf } from '../../src/identity.js';
import type { Line, TextRange } from '../../src/layout/types.js';
import { firstIndexWhere } from '../../src/search.js';
import { isLink, type Content, type ContentElement, type OwnedRange } from '../content/read-content.js';
import { BOX, LINE_SEPARATOR } from '../content/text-builder.js';
import { createElement, isWebKit, px } from '../dom.js';

const LINK_ATTRIBUTES = [
  'href',
  'target',
  'rel',
  'download',
  'hreflang',
  'referrerpolicy',
  'tabindex',
  'title',
  'role',
  'aria-current',
];
/** A browser would give a run of Mongolian, a box or a line's end the font of what stands beside it. */
const RUN = /[\u1800-\u18AF](?:[\u1800-\u18AF\u200C\u200D\u202F ])*|[\uFFFC\n\u2028]|[^\u1800-\u18AF\uFFFC\n\u2028]+/g;
const ROLES: Readonly<Record<string, string>> = { p: 'paragraph', blockquote: 'blockquote' };

/** A span with at most one text node. Its offsets count from the start of its block, so an edit elsewhere leaves it valid. */
export interface Piece extends TextRange {
  element: HTMLElement;
  owner: ContentElement | undefined;
}

export function closest(
  owner: ContentElement | undefined,
  test: (element: Element) => boolean,
): ContentElement | undefined {
  let current = owner;
  while (current && !test(current.element)) current = current.parent;
  return current;
}

/** A link that is itself a box is shown as it is, and needs no copy. */
const linkAround = (owner: ContentElement | undefined): ContentElement | undefined =>
  closest(owner?.kind === 'box' ? owner.parent : owner, isLink);

/** The owners of a range, cut to it and counted from its start. */
function ownersOf({ owners }: Content, start: number, end: number): OwnedRange[] {
  return owners
    .slice(
      firstIndexWhere(owners, (range) => range.end > start),
      firstIndexWhere(owners, (range) => range.start >= end),
    )
    .map((range) => ({
      start: Math.max(range.start - start, 0),
      end: Math.min(range.end, end) - start,
      owner: range.owner,
    }));
}

/** Equal for two ranges of one text whose markup gives the same nodes. */
function markupKey(content: Content, start: number, owners: readonly OwnedRange[]): string {
  return owners
    .map(
      ({ end, owner }) =>
        owner && [
          end,
          identityOf(owner.element),
          owner.style.language,
          linkAround(owner) !== undefined,
          content.annotations.get(start + end)?.text,
        ],
    )
    .join();
}

/** Equal for two lists of lines with the same text and breaks. */
export function linesKey(lines: readonly TextRange[], text: string): string {
  const { start } = lines[0];
  return `${lines.map((line) => line.end - start)}|${text.slice(start, lines[lines.length - 1].end)}`;
}

/** A stretch of the text in the layer. */
export abstract class Block {
  readonly element: HTMLElement;
  /** For each line, its pieces. */
  readonly pieces: Piece[][] = [];
  /** The copies of links, and the author's elements that they stand for. */
  readonly links = new Map<HTMLElement, Element>();
  private css = '';

  constructor(
    document: Document,
    public start: number,
    private readonly length: number,
  ) {
    // Firefox copies a line break after a <div>, however it is displayed.
    this.element = createElement(document, 'span');
  }

  get end(): number {
    return this.start + this.length;
  }

  setStyle(css: string): void {
    if (css !== this.css) this.element.style.cssText = this.css = css;
  }
}

/** Text that is not laid out yet, in lines of the browser's choosing. It can already be found, selected and read aloud. */
export class RoughBlock extends Block {
  constructor({ root, text }: Content, start: number, end: number) {
    super(root.ownerDocument, start, end - start);
    this.element.className = 'rough';
    this.element.textContent = text.slice(start, end);
    this.pieces.push([{ start: 0, end: end - start, element: this.element, owner: undefined }]);
  }
}

export class LayerBlock extends Block {
  readonly linesKey: string;
  /** From the block's start. */
  readonly lineEnds: number[];
  /** The lines that lie on their glyphs as the layout now stands. */
  readonly fitted = new Set<number>();
  readonly annotations = new Map<number, HTMLElement>();
  /** Where its lines lie across the layout, and the thickness of the thinnest. */
  extent = { start: 0, end: 0, lineSize: 0 };
  private readonly markupKey: string;

  constructor(content: Content, lines: readonly Line[]) {
    super(content.root.ownerDocument, lines[0].start, lines[lines.length - 1].end - lines[0].start);
    const owners = ownersOf(content, this.start, this.end);
    this.linesKey = linesKey(lines, content.text);
    this.markupKey = markupKey(content, this.start, owners);
    this.lineEnds = lines.map(({ end }) => end - this.start);
    this.setRole(owners[0]?.owner);
    this.build(content, owners);
  }

  /** Moves the block to equal lines at `start` in new content. False if their markup differs, and it must be built anew. */
  renew(content: Content, start: number): boolean {
    const owners = ownersOf(content, start, start + this.end - this.start);
    if (markupKey(content, start, owners) !== this.markupKey) return false;
    this.start = start;
    if (!this.markupKey) return true;
    for (const line of this.pieces) {
      for (const piece of line) piece.owner = owners[firstIndexWhere(owners, ({ end }) => end > piece.start)].owner;
    }
    for (const [copy, link] of this.links) copyLinkAttributes(link, copy);
    return true;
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

  private build(content: Content, owners: readonly OwnedRange[]): void {
    const document = this.element.ownerDocument;
    const text = content.text.slice(this.start, this.end);
    let parent = this.element;
    let next = 0;
    let start = 0;
    for (const lineEnd of this.lineEnds) {
      const pieces: Piece[] = [];
      while (start < lineEnd) {
        while (owners[next].end <= start) next++;
        const { owner, end } = owners[next];
        parent = this.parentFor(owner, parent);
        if (pieces.length === 0 && start > 0 && text[start - 1] !== LINE_SEPARATOR)
          parent.append(createWrapPoint(document));
        for (const part of text.slice(start, Math.min(end, lineEnd)).match(RUN) ?? []) {
          // The end of the block stands for a line feed, unless the paragraph has nothing else.
          if (part !== '\n' || pieces.length === 0) {
            const element = parent.appendChild(createElement(document, 'span'));
            if (part === LINE_SEPARATOR || part === '\n') element.append(createElement(document, 'br'));
            else if (part !== BOX) element.textContent = part;
            pieces.push({ start, end: start + part.length, element, owner });
            if (owner) describe(element, owner, content);
          }
          start += part.length;
        }
        this.addAnnotation(content, start, parent);
      }
      this.pieces.push(pieces);
    }
    // Shown only while a copy is made, in which blocks are inline.
    const endsParagraph = text.endsWith('\n') && this.element.lastChild?.lastChild?.nodeName.toLowerCase() !== 'br';
    if (endsParagraph) this.element.append(createElement(document, 'br', 'paragraph-end'));
  }

  private setRole(owner: ContentElement | undefined): void {
    const name = closest(owner, ({ localName }) => /^(h[1-6]|p|blockquote)$/.test(localName))?.element.localName;
    if (!name) return;
    this.element.setAttribute('role', ROLES[name] ?? 'heading');
    if (!ROLES[name]) this.element.setAttribute('aria-level', name[1]);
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
    const annotation = content.annotations.get(this.start + baseEnd);
    if (!annotation) return;
    const element = parent.appendChild(createElement(parent.ownerDocument, 'span', 'annotation'));
    element.textContent = annotation.text;
    element.style.fontSize = px(annotation.fontSize);
    this.annotations.set(baseEnd, element);
  }
}

/** WebKit breaks at a <wbr> only if its parent wraps. */
function createWrapPoint(document: Document): HTMLElement {
  const point = createElement(document, 'wbr');
  if (!isWebKit) return point;
  const parent = createElement(document, 'span', 'wrap');
  parent.append(point);
  return parent;
}

function describe(element: HTMLElement, owner: ContentElement, content: Content): void {
  if (owner.style.language !== content.style.language) element.lang = owner.style.language ?? '';
  const title = closest(owner, (candidate) => candidate.hasAttribute('title'))?.element.getAttribute('title');
  if (title) element.title = title;
  if (closest(owner, (candidate) => candidate.getAttribute('aria-hidden') === 'true'))
    element.setAttribute('aria-hidden', 'true');
}

function copyLinkAttributes(link: Element, copy: HTMLElement): void {
  const name =
    link.getAttribute('aria-label') ??
    (link.textContent?.trim() ? null : link.querySelector('[alt]')?.getAttribute('alt'));
  for (const [attribute, value] of [
    ...LINK_ATTRIBUTES.map((key) => [key, link.getAttribute(key)]),
    ['aria-label', name],
  ]) {
    if (typeof value !== 'string') copy.removeAttribute(attribute as string);
    else if (copy.getAttribute(attribute as string) !== value) copy.setAttribute(attribute as string, value);
  }
}
