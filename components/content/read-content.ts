/** DOM → text, spans and an offset map. It changes nothing in the DOM. */
import type { ParagraphStyle, Span, TextStyle, WritingMode } from '../../src/engine/options.js';
import type { TextRange } from '../../src/layout/types.js';
import { HTML_NAMESPACE, isElement, isText, selfAndAncestors, styleOf } from '../dom.js';
import { differences, paragraphStyleOf, spaceOn, textStyleOf, whiteSpaceOf, writingModeOf } from './css-to-style.js';
import { ListMarkers } from './list-marker.js';
import { OffsetMap } from './offset-map.js';
import { BOX, LINE_SEPARATOR, TextBuilder, type WhiteSpace } from './text-builder.js';

/** An element of the content, and the text that it holds. */
export interface ContentElement extends TextRange {
  element: Element;
  /** A `box` is left to the browser, and stands in the text as one U+FFFC. */
  kind: 'inline' | 'block' | 'box';
  parent: ContentElement | undefined;
  style: TextStyle;
}

/** A stretch of text whose innermost element is `owner`, or the root. */
export interface OwnedRange extends TextRange {
  owner: ContentElement | undefined;
}

/** A reading, and where its base starts. */
export interface Annotation {
  start: number;
  text: string;
  fontSize: number;
}

export interface Content {
  root: Element;
  text: string;
  writingMode: WritingMode;
  /** The root's style. The spans hold what differs from it. */
  style: ParagraphStyle;
  spans: Span[];
  /** In document order. */
  elements: ContentElement[];
  /** They cover the text once, in order. */
  owners: OwnedRange[];
  /** By the end of their base. */
  annotations: Map<number, Annotation>;
  offsets: OffsetMap;
}

export interface ReadOptions {
  /** What a percentage indent is a part of. */
  lineLength?: () => number;
  /** An element's `display`, for a caller whose own positioning has changed the computed one. */
  displayOf?: (element: Element, css: CSSStyleDeclaration) => string;
}

/** Elements that draw something other than their text, or that have behaviour of their own. */
const LIVE_ELEMENTS = /^(audio|button|canvas|details|dialog|embed|fieldset|hr|iframe|img|input|meter|object|progress|select|textarea|video)$/;
const BLOCK_DISPLAY = /^(block|list-item|flow-root)$/;
const INLINE_DISPLAY = /^(inline|contents|ruby|ruby-base|ruby-text)$/;
const HEADING = /^h[1-6]$/;

/** What holds for the children of an element. */
interface Scope {
  owner: ContentElement | undefined;
  style: TextStyle;
  whiteSpace: WhiteSpace;
  paragraph: ParagraphStyle;
}

export const isLink = (element: Element): boolean => element.localName === 'a' && element.hasAttribute('href');

export function declaredLanguage(element: Element): string | undefined {
  return element.getAttribute('xml:lang') ?? element.getAttribute('lang') ?? undefined;
}

export function readContent(root: Element, options: ReadOptions = {}): Content {
  return new ContentReader(root, options).read();
}

function childrenOf(element: Element): Node[] {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length > 0 ? assigned : Array.from(element.childNodes);
}

function isLive(element: Element, display: string): boolean {
  const isEmptyWithLook = display === 'inline' && !element.hasChildNodes() && hasGeneratedContent(element);
  return element.namespaceURI !== HTML_NAMESPACE || LIVE_ELEMENTS.test(element.localName) || element.shadowRoot !== null
    || element.hasAttribute('contenteditable') || (element.hasAttribute('tabindex') && !isLink(element) && display === 'inline')
    || !(BLOCK_DISPLAY.test(display) || INLINE_DISPLAY.test(display)) || isEmptyWithLook;
}

/** As an icon has. */
function hasGeneratedContent(element: Element): boolean {
  return /["(]/.test(element.ownerDocument.defaultView?.getComputedStyle(element, '::before').content ?? '');
}

class ContentReader {
  private readonly builder = new TextBuilder();
  private readonly markers = new ListMarkers();
  private readonly spans: Span[] = [];
  private readonly elements: ContentElement[] = [];
  private readonly owners: OwnedRange[] = [];
  private readonly annotations = new Map<number, Annotation>();
  private readonly lineLength: () => number;
  private paragraphStart = 0;
  /** The block margin that waits for the next paragraph. */
  private margin = 0;
  private lastParagraph: ParagraphStyle | undefined;
  private marker = '';

  constructor(private readonly root: Element, private readonly options: ReadOptions) {
    this.lineLength = options.lineLength ?? (() => 0);
  }

  read(): Content {
    const { root, builder, spans, elements, owners, annotations } = this;
    const css = styleOf(root);
    const language = Array.from(selfAndAncestors(root), declaredLanguage).find((tag) => tag !== undefined);
    const style = { ...textStyleOf(css), language: language || undefined };
    const paragraph = paragraphStyleOf(css, this.lineLength);
    const scope = { owner: undefined, style, paragraph: {}, whiteSpace: this.whiteSpace(css, !paragraph.textIndent) };
    this.readChildren(root, scope);
    if (this.margin > 0) this.endParagraph(scope);
    this.own(undefined);

    const text = builder.text.replace(/([^\n])\n$/, '$1');
    for (const range of [...spans, ...elements, ...owners]) {
      range.end = Math.min(range.end, text.length);
      range.start = Math.min(range.start, range.end);
    }
    return {
      root, text, elements, owners, annotations,
      writingMode: writingModeOf(css),
      style: { ...style, ...paragraph },
      spans: spans.filter(({ start, end }) => end > start),
      offsets: new OffsetMap(root, builder.runs),
    };
  }

  /** A kept line feed may end a paragraph only where that brings no indent or margin with it. */
  private whiteSpace(css: CSSStyleDeclaration, mayEndParagraph: boolean): WhiteSpace {
    const { keepsSpaces, keepsLineFeeds } = whiteSpaceOf(css);
    const lineFeed = mayEndParagraph ? '\n' : LINE_SEPARATOR;
    return { keepsSpaces, lineFeed: keepsLineFeeds ? lineFeed : undefined };
  }

  private readChildren(parent: Element, scope: Scope): void {
    let rubyBaseStart = this.builder.nextOffset;
    for (const child of childrenOf(parent)) {
      if (isText(child)) {
        if (child.data.trim()) this.addMarker();
        this.builder.addTextNode(child, scope.whiteSpace);
      } else if (isElement(child) && child.localName === 'rt' && this.builder.length > rubyBaseStart) {
        this.readAnnotation(child, rubyBaseStart, scope);
        rubyBaseStart = this.builder.nextOffset;
      } else if (isElement(child)) {
        this.readElement(child, scope);
      }
    }
  }

  private readAnnotation(annotation: Element, start: number, scope: Scope): void {
    const css = styleOf(annotation);
    const text = (annotation.textContent ?? '').replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (css.display === 'none' || !text) return;
    const style = { ...textStyleOf(css, scope.style), language: declaredLanguage(annotation) || scope.style.language };
    this.spans.push({ start, end: this.builder.length, ruby: { text, style: differences(style, scope.style) } });
    this.annotations.set(this.builder.length, { start, text, fontSize: style.fontSize as number });
    this.own(scope.owner);
  }

  private readElement(element: Element, outer: Scope): void {
    const { builder } = this;
    const css = styleOf(element);
    const display = this.options.displayOf?.(element, css) ?? css.display;
    if (display === 'none' || element.localName === 'noscript') return;
    if (element.localName === 'br') return builder.addBreak(LINE_SEPARATOR, element);
    if (element.localName === 'wbr') return builder.add('\u200B', element);

    const isBlock = !display.startsWith('inline') && !INLINE_DISPLAY.test(display) && display !== 'math';
    const live = isLive(element, display);
    const style = { ...textStyleOf(css, outer.style), language: declaredLanguage(element) || outer.style.language };
    const scope: Scope = { ...outer, style, whiteSpace: this.whiteSpace(css, false) };
    if (isBlock) {
      this.endParagraph(outer);
      scope.paragraph = this.blockStyle(element, css, outer.paragraph, live);
      if (!live) this.margin = Math.max(this.margin, spaceOn(css, 'block-start'));
      if (display === 'list-item') this.marker = this.markers.next(element, css.listStyleType);
    } else {
      this.addMarker();
    }

    const start = builder.nextOffset;
    const entry: ContentElement = { element, kind: isBlock ? 'block' : 'inline', parent: outer.owner, style, start, end: start };
    const span: Span = { start, end: start, style: live ? undefined : differences(style, outer.style) };
    scope.owner = entry;
    this.own(outer.owner, start);
    this.elements.push(entry);
    if (span.style) this.spans.push(span);

    if (live) {
      entry.kind = 'box';
      builder.add(BOX, element);
    } else {
      this.readChildren(element, scope);
    }
    entry.end = builder.length;
    if (isBlock) {
      this.endParagraph(scope);
      if (!live) this.addEndMargin(spaceOn(css, 'block-end'));
    }
    span.end = builder.length;
    this.own(entry, builder.nextOffset > start ? builder.length : start);
  }

  /** A box's own margins are part of its size. */
  private blockStyle(element: Element, css: CSSStyleDeclaration, outer: ParagraphStyle, live: boolean): ParagraphStyle {
    if (live) return { ...outer, textIndent: 0 };
    return {
      ...paragraphStyleOf(css, this.lineLength),
      marginInlineStart: (outer.marginInlineStart ?? 0) + spaceOn(css, 'inline-start'),
      marginInlineEnd: (outer.marginInlineEnd ?? 0) + spaceOn(css, 'inline-end'),
      keepWithNext: HEADING.test(element.localName),
    };
  }

  private addMarker(): void {
    this.builder.add(this.marker);
    this.marker = '';
  }

  private addEndMargin(margin: number): void {
    if (this.lastParagraph) this.lastParagraph.marginBlockEnd = Math.max(this.lastParagraph.marginBlockEnd ?? 0, margin);
  }

  private endParagraph({ owner, style, paragraph }: Scope): void {
    this.builder.endParagraph();
    const { paragraphStart: start, builder: { length: end } } = this;
    if (end === start) return;
    // The block's own font sets the least thickness of its lines.
    const strut = owner && { fontSize: style.fontSize, lineHeight: style.lineHeight };
    this.lastParagraph = { ...strut, ...paragraph, marginBlockStart: this.margin };
    this.spans.unshift({ start, end, paragraph: this.lastParagraph });
    this.paragraphStart = end;
    this.margin = 0;
  }

  /** Gives `owner` the text that nothing owns yet, up to `end`. */
  private own(owner: ContentElement | undefined, end = this.builder.length): void {
    const start = this.owners[this.owners.length - 1]?.end ?? 0;
    if (end > start) this.owners.push({ start, end, owner });
  }
}
