/** The DOM of the text layer: a block for each paragraph, and in it a span for each part of a line that is set alike. */
import { identityOf } from '../../../src/identity.js';
import type { Line, TextRange } from '../../../src/layout/types.js';
import { firstIndexWhere } from '../../../src/search.js';
import { type Content, type ContentElement, type OwnedRange, type Reading } from '../../source/read-content.js';
import { LINE_SEPARATOR } from '../../source/text-builder.js';
import { createElement, isWebKit, px } from '../../platform/dom.js';

/** A browser would give Mongolian or a line's end the font of what stands beside it. */
const SPAN_TEXT = /[\u1800-\u18AF](?:[\u1800-\u18AF\u200C\u200D\u202F ])*|[\n\u2028]|[^\u1800-\u18AF\n\u2028]+/g;
const ROLES: Readonly<Record<string, string>> = { p: 'paragraph', blockquote: 'blockquote' };

/** A span with at most one text node. Its offsets count from the start of its block, so an edit elsewhere leaves it valid. */
export interface LayerSpan extends TextRange {
  element: HTMLElement;
  owner: ContentElement | undefined;
}

function closest(owner: ContentElement | undefined, test: (element: Element) => boolean): ContentElement | undefined {
  let current = owner;
  while (current && !test(current.element)) current = current.parent;
  return current;
}

/** The reading whose base ends at an offset. */
export function readingAt({ readings }: Content, baseEnd: number): Reading | undefined {
  const reading = readings[firstIndexWhere(readings, ({ end }) => end >= baseEnd)];
  return reading?.end === baseEnd ? reading : undefined;
}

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
  const keyOf = ({ end, owner }: OwnedRange): unknown =>
    owner && [end, identityOf(owner.element), owner.style.text.language, readingAt(content, start + end)?.text];
  return owners.map(keyOf).join();
}

/** Equal for two lists of lines with the same text and breaks. */
export function linesKey(lines: readonly TextRange[], text: string): string {
  const { start } = lines[0];
  return `${lines.map((line) => line.end - start)}|${text.slice(start, lines[lines.length - 1].end)}`;
}

/** A stretch of the text in the layer. */
export abstract class Block {
  readonly element: HTMLElement;
  /** For each line, its spans. */
  readonly spans: LayerSpan[][] = [];
  private lengths: readonly number[] = [];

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

  place(...lengths: [gap: number, size: number, fontSize: number, lineSize: number]): void {
    if (lengths.every((length, index) => length === this.lengths[index])) return;
    const [gap, size, fontSize, lineSize] = (this.lengths = lengths).map(px);
    this.element.style.cssText = `margin-block-start:${gap};block-size:${size};font-size:${fontSize};line-height:${lineSize}`;
  }
}

/** Text that is not laid out yet, in lines of the browser's choosing. It can already be found, selected and read aloud. */
export class RoughBlock extends Block {
  constructor({ root, text }: Content, start: number, end: number) {
    super(root.ownerDocument, start, end - start);
    this.element.className = 'rough';
    this.element.textContent = text.slice(start, end);
    this.spans.push([{ start: 0, end: end - start, element: this.element, owner: undefined }]);
  }
}

export class LayerBlock extends Block {
  readonly linesKey: string;
  /** From the block's start. */
  readonly lineEnds: number[];
  /** The lines that lie on their glyphs as the layout now stands. */
  readonly fitted = new Set<number>();
  readonly readings = new Map<number, HTMLElement>();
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
    for (const line of this.spans) {
      for (const span of line) span.owner = owners[firstIndexWhere(owners, ({ end }) => end > span.start)].owner;
    }
    return true;
  }

  /** Cuts a span of a line at an offset inside it. */
  split(line: number, offset: number): void {
    const spans = this.spans[line];
    const index = spans.findIndex(({ start, end }) => start < offset && offset < end);
    if (index < 0) return;
    const span = spans[index];
    const element = span.element.cloneNode() as HTMLElement;
    element.append((span.element.firstChild as Text).splitText(offset - span.start));
    span.element.after(element);
    spans.splice(index + 1, 0, { ...span, start: offset, element });
    span.end = offset;
  }

  private build(content: Content, owners: readonly OwnedRange[]): void {
    const document = this.element.ownerDocument;
    const text = content.text.slice(this.start, this.end);
    const parent = this.element;
    let next = 0;
    let start = 0;
    for (const lineEnd of this.lineEnds) {
      const spans: LayerSpan[] = [];
      while (start < lineEnd) {
        while (owners[next].end <= start) next++;
        const { owner, end } = owners[next];
        if (spans.length === 0 && start > 0 && text[start - 1] !== LINE_SEPARATOR)
          parent.append(createWrapPoint(document));
        for (const part of text.slice(start, Math.min(end, lineEnd)).match(SPAN_TEXT) ?? []) {
          // The end of the block stands for a line feed, unless the paragraph has nothing else.
          if (part !== '\n' || spans.length === 0) {
            const element = parent.appendChild(createElement(document, 'span'));
            if (part === LINE_SEPARATOR || part === '\n') element.append(createElement(document, 'br'));
            else element.textContent = part;
            spans.push({ start, end: start + part.length, element, owner });
            if (owner) describe(element, owner, content);
          }
          start += part.length;
        }
        this.addReading(content, start, parent);
      }
      this.spans.push(spans);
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

  private addReading(content: Content, baseEnd: number, parent: HTMLElement): void {
    const reading = readingAt(content, this.start + baseEnd);
    if (!reading) return;
    const element = parent.appendChild(createElement(parent.ownerDocument, 'span', 'reading'));
    element.textContent = reading.text;
    element.style.fontSize = px(reading.style.text.fontSize ?? 0);
    this.readings.set(baseEnd, element);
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
  const { language = '' } = owner.style.text;
  if (language !== (content.style.text.language ?? '')) element.lang = language;
  const title = closest(owner, (candidate) => candidate.hasAttribute('title'))?.element.getAttribute('title');
  if (title) element.title = title;
}
