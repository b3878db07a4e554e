/** The DOM of the text layer: a block for each paragraph, and in it a span for each part of a line that is set alike. */
import { identityOf } from '../../../src/identity.js';
import type { Line, TextRange } from '../../../src/layout/types.js';
import { firstIndexWhere } from '../../../src/search.js';
import { appendElement, createElement, isWebKit, px } from '../../platform/dom.js';
import { OffsetMap } from '../../source/offset-map.js';
import { lineageOf, ownerAt, readingAt, type Content, type OwnedRange } from '../../source/read-content.js';
import { LINE_SEPARATOR } from '../../source/text-builder.js';

/** A browser would give Mongolian or a line's end the font of what stands beside it. */
const SPAN_TEXT = /[\u1800-\u18AF](?:[\u1800-\u18AF\u200C\u200D\u202F ])*|[\n\u2028]|[^\u1800-\u18AF\n\u2028]+/g;
const ROLES: Readonly<Record<string, string>> = { p: 'paragraph', blockquote: 'blockquote' };

/** A span with at most one text node. Its offsets count from the start of its block, so an edit elsewhere leaves it valid. */
type LayerSpan = TextRange & { element: HTMLElement };

/** The owners of a range, each with where its part of the range ends. */
function ownersOf({ owners }: Content, start: number, end: number): OwnedRange[] {
  const first = firstIndexWhere(owners, (range) => range.end > start);
  const last = firstIndexWhere(owners, (range) => range.end >= end);
  return owners.slice(first, last + 1).map((range) => ({ ...range, end: Math.min(range.end, end) }));
}

/** Equal for two ranges of one text whose markup gives the same nodes. */
function markupKey(content: Content, start: number, length: number): string {
  const keyOf = ({ end, owner: { parent, element, style } }: OwnedRange): unknown =>
    parent && [end - start, identityOf(element), style.text.language, readingAt(content, end)?.text];
  return String(ownersOf(content, start, start + length).map(keyOf));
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
  spans: LayerSpan[][] = [];
  private lengths: readonly number[] = [];

  constructor(
    root: Element,
    public start: number,
    readonly length: number,
  ) {
    // Firefox copies a line break after a <div>, however it is displayed.
    this.element = createElement(root, 'span');
  }

  get end(): number {
    return this.start + this.length;
  }

  /** Between its nodes and offsets from its start. */
  get offsets(): OffsetMap {
    const stretches = this.spans.flat().map(({ start, end, element }) => {
      const node = element.firstElementChild ? element : (element.firstChild as Text);
      return { start, end, node, nodeOffset: 0, position: 0 };
    });
    return new OffsetMap(this.element, stretches);
  }

  place(...lengths: [gap: number, size: number, fontSize: number, lineSize: number]): void {
    if (lengths.every((length, index) => length === this.lengths[index])) return;
    const [gap, size, fontSize, lineSize] = (this.lengths = lengths).map(px);
    this.element.style.cssText = `margin-block-start:${gap};block-size:${size};font-size:${fontSize};line-height:${lineSize}`;
  }
}

/** Text that is not laid out yet, in lines of the browser's choosing. It can already be found, selected and read aloud. */
export class RoughBlock extends Block {
  constructor({ root, text }: Content, start: number, length: number) {
    super(root, start, length);
    this.element.className = 'rough';
    this.element.textContent = text.slice(start, start + length);
    this.spans = [[{ start: 0, end: length, element: this.element }]];
  }
}

/** A block with the layout's lines. */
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
    super(content.root, lines[0].start, lines[lines.length - 1].end - lines[0].start);
    const { element, start } = this;
    this.linesKey = linesKey(lines, content.text);
    this.markupKey = markupKey(content, start, this.length);
    this.lineEnds = lines.map(({ end }) => end - start);
    this.spans = lines.map((line) => this.buildLine(content, line));
    // Shown only while a copy is made, in which blocks are inline.
    const endsInBreak = element.lastElementChild?.lastElementChild?.localName === 'br';
    if (content.text[this.end - 1] === '\n' && !endsInBreak) appendElement(element, 'br', 'paragraph-end');
    const names = lineageOf(ownerAt(content, start)).map((entry) => entry.element.localName);
    const name = names.find((one) => /^(h[1-6]|p|blockquote)$/.test(one));
    if (name) element.setAttribute('role', ROLES[name] ?? 'heading');
    if (name && !ROLES[name]) element.setAttribute('aria-level', name[1]);
  }

  /** Moves the block to equal lines at `start` in new content. False if their markup differs, and it must be built anew. */
  renew(content: Content, start: number): boolean {
    const isSame = markupKey(content, start, this.length) === this.markupKey;
    if (isSame) this.start = start;
    return isSame;
  }

  /** Cuts the spans of a line at the ends of some ranges of the text. */
  split(line: number, ranges: readonly TextRange[]): void {
    const spans = this.spans[line];
    for (const offset of ranges.flatMap(({ start, end }) => [start - this.start, end - this.start])) {
      const span = spans.find(({ start, end }) => start < offset && offset < end);
      if (!span) continue;
      const element = span.element.cloneNode() as HTMLElement;
      element.append((span.element.firstChild as Text).splitText(offset - span.start));
      span.element.after(element);
      spans.splice(spans.indexOf(span), 1, { ...span, end: offset }, { ...span, start: offset, element });
    }
  }

  private buildLine(content: Content, line: TextRange): LayerSpan[] {
    const { text, style } = content;
    const spans: LayerSpan[] = [];
    let start = line.start - this.start;
    // WebKit breaks at a <wbr> only if its parent wraps.
    if (start > 0 && text[line.start - 1] !== LINE_SEPARATOR) {
      appendElement(isWebKit ? appendElement(this.element, 'span', 'wrap') : this.element, 'wbr');
    }
    for (const { owner, end } of ownersOf(content, line.start, line.end)) {
      const titled = lineageOf(owner).find(({ element }) => element.hasAttribute('title'));
      for (const part of text.slice(this.start + start, end).match(SPAN_TEXT) ?? []) {
        // The end of the block stands for a line feed, unless the paragraph has nothing else.
        if (part === '\n' && spans.length > 0) break;
        const element = appendElement(this.element, 'span');
        element.append(part === LINE_SEPARATOR || part === '\n' ? createElement(element, 'br') : part);
        if (owner.style.text.language !== style.text.language) element.lang = owner.style.text.language ?? '';
        if (titled) element.title = (titled.element as HTMLElement).title;
        spans.push({ element, start, end: (start += part.length) });
      }
      const reading = readingAt(content, end);
      if (!reading) continue;
      const element = appendElement(this.element, 'span', 'reading');
      element.textContent = reading.text;
      element.style.fontSize = px(reading.style.text.fontSize ?? 0);
      this.readings.set(end - this.start, element);
    }
    return spans;
  }
}
