/** DOM → text, spans and an offset map. It changes nothing in the DOM. */
import type { ParagraphStyle, Span, TextStyle, WritingMode } from '../../src/engine/options.js';
import type { TextRange } from '../../src/layout/types.js';
import { isElement, isText, selfAndAncestors, styleOf } from '../dom.js';
import { decorationsAround, paragraphStyleOf, textStyleOf, writingModeOf } from './css-to-style.js';
import { ListMarkers } from './list-marker.js';
import {
  LookReader,
  declaredLanguage,
  textRulesOf,
  type BlockFrame,
  type BlockLook,
  type GeneratedText,
  type Look,
  type ReadOptions,
} from './look.js';
import { OffsetMap } from './offset-map.js';
import { BOX, LINE_SEPARATOR, TextBuilder, type TextRules } from './text-builder.js';

export { isLink, type ReadOptions } from './look.js';

/** An element of the content, and the text that it holds. */
export interface ContentElement extends TextRange {
  element: Element;
  /** A `box` is left to the browser, and stands in the text as one U+FFFC. */
  kind: 'inline' | 'block' | 'box';
  parent: ContentElement | undefined;
  style: TextStyle;
  frame?: BlockFrame;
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
  /** Every element whose style was asked for, the hidden ones and readings too. */
  styled: Element[];
  /** They cover the text once, in order. */
  owners: OwnedRange[];
  /** By the end of their base. */
  annotations: Map<number, Annotation>;
  offsets: OffsetMap;
}

/** What holds for the children of an element. */
interface Scope {
  owner: ContentElement | undefined;
  style: TextStyle;
  rules: TextRules;
  paragraph: ParagraphStyle;
}

/** The last style of each root. While an equal style stays the same object, the looks of the root's elements stay valid. */
const rootStyles = new WeakMap<Element, TextStyle>();

export function readContent(root: Element, options: ReadOptions = {}): Content {
  return new ContentReader(root, options).read();
}

export function childrenOf(element: Element): Node[] {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length > 0 ? assigned : Array.from(element.childNodes);
}

function rootStyleOf(root: Element, css: CSSStyleDeclaration): TextStyle {
  const language = Array.from(selfAndAncestors(root), declaredLanguage).find((tag) => tag !== undefined);
  const style = { ...textStyleOf(css), language: language || undefined };
  style.decorations = [...decorationsAround(root), ...(style.decorations ?? [])];
  if (JSON.stringify(style) !== JSON.stringify(rootStyles.get(root))) rootStyles.set(root, style);
  return rootStyles.get(root) as TextStyle;
}

/** Stands for all that reading takes from the root's own style. */
export function rootKeyOf(root: Element): string {
  const css = styleOf(root);
  return JSON.stringify([
    rootStyleOf(root, css),
    paragraphStyleOf(css, () => 100),
    textRulesOf(css, true),
    writingModeOf(css),
  ]);
}

const insetBy = ({ marginInlineStart = 0, marginInlineEnd = 0 }: ParagraphStyle, frame: BlockFrame): BlockFrame => ({
  ...frame,
  inlineStart: frame.inlineStart + marginInlineStart,
  inlineEnd: frame.inlineEnd + marginInlineEnd,
});

class ContentReader {
  private readonly builder = new TextBuilder();
  private readonly markers = new ListMarkers();
  private readonly paragraphs: Span[] = [];
  private readonly spans: Span[] = [];
  private readonly elements: ContentElement[] = [];
  private readonly owners: OwnedRange[] = [];
  private readonly annotations = new Map<number, Annotation>();
  /** The block margin that waits for the next paragraph. */
  private margin = 0;
  private marker = '';
  private readonly looks: LookReader;

  constructor(
    private readonly root: Element,
    private readonly options: ReadOptions,
  ) {
    this.looks = new LookReader(options);
  }

  read(): Content {
    const { root, builder, elements, owners, annotations } = this;
    const css = styleOf(root);
    const style = rootStyleOf(root, css);
    const paragraph = paragraphStyleOf(css, this.options.lineLength ?? (() => 0));
    const scope = { owner: undefined, style, paragraph: {}, rules: textRulesOf(css, !paragraph.textIndent) };
    this.readChildren(root, scope);
    if (this.margin > 0) this.endParagraph(scope);
    this.own(undefined);

    const text = builder.finish();
    const spans = [...this.paragraphs, ...this.spans];
    for (const range of [...spans, ...elements, ...owners]) {
      range.end = Math.min(range.end, text.length);
      range.start = Math.min(range.start, range.end);
    }
    return {
      root,
      text,
      elements,
      owners,
      annotations,
      styled: this.looks.elements,
      writingMode: writingModeOf(css),
      style: { ...style, ...paragraph },
      spans: spans.filter(({ start, end }) => end > start),
      offsets: new OffsetMap(root, builder.runs),
    };
  }

  private readChildren(parent: Element, scope: Scope): void {
    let rubyBaseStart = this.builder.nextOffset;
    for (const child of childrenOf(parent)) {
      if (isText(child)) {
        if (this.marker && child.data.trim()) this.addMarker();
        this.builder.addTextNode(child, scope.rules);
      } else if (isElement(child) && child.localName === 'rt' && this.builder.length > rubyBaseStart) {
        this.readAnnotation(child, rubyBaseStart, scope);
        rubyBaseStart = this.builder.nextOffset;
      } else if (isElement(child)) {
        this.readElement(child, scope);
      }
    }
  }

  private readAnnotation(annotation: Element, start: number, scope: Scope): void {
    const { isHidden, style, ownStyle } = this.looks.read(annotation, scope.style);
    const text = (annotation.textContent ?? '').replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (isHidden || !text) return;
    this.spans.push({
      start,
      end: this.builder.length,
      ruby: { text, style: { ...ownStyle, fontSize: style.fontSize } },
    });
    this.annotations.set(this.builder.length, { start, text, fontSize: style.fontSize as number });
    this.own(scope.owner);
  }

  private readElement(element: Element, outer: Scope): void {
    const { builder } = this;
    const look = this.looks.read(element, outer.style);
    const { style, rules, block, isBox } = look;
    if (look.isHidden) return;
    if (element.localName === 'br') return builder.addBreak(LINE_SEPARATOR, element);
    if (element.localName === 'wbr') return builder.add('\u200B', element);

    const paragraph = block ? this.startBlock(element, block, isBox, outer) : outer.paragraph;
    if (!block) this.addMarker();
    const start = builder.nextOffset;
    const entry: ContentElement = {
      element,
      kind: isBox ? 'box' : block ? 'block' : 'inline',
      parent: outer.owner,
      style,
      start,
      end: start,
    };
    if (block?.frame && !isBox) entry.frame = insetBy(outer.paragraph, block.frame);
    const span: Span = { start, end: start, style: look.ownStyle };
    const scope: Scope = { owner: entry, style, rules, paragraph };
    this.own(outer.owner, start);
    this.elements.push(entry);
    if (span.style && !isBox) this.spans.push(span);

    if (isBox) builder.add(BOX, element);
    else this.readInside(element, look, scope);
    entry.end = builder.length;
    if (block) this.endParagraph(scope);
    if (block && !isBox) this.addEndMargin(block.paragraph.marginBlockEnd ?? 0);
    span.end = builder.length;
    this.own(entry, builder.nextOffset > start ? builder.length : start);
  }

  private readInside(element: Element, { generated: [before, after] }: Look, scope: Scope): void {
    this.addGenerated(before);
    this.readChildren(element, scope);
    this.addGenerated(after);
  }

  /** Returns the style of the block's paragraphs. A box's own margins are part of its size. */
  private startBlock(
    element: Element,
    { paragraph, listStyleType, isCentered, frame }: BlockLook,
    isBox: boolean,
    outer: Scope,
  ): ParagraphStyle {
    this.endParagraph(outer);
    if (listStyleType) this.marker = this.markers.next(element, listStyleType);
    if (isBox) return { ...outer.paragraph, textIndent: 0, textAlign: isCentered ? 'center' : 'start' };
    // Margins collapse with one another, but not with the inside of a frame.
    const marginBefore = this.paragraphs[this.paragraphs.length - 1]?.paragraph?.marginBlockEnd ?? 0;
    this.margin = Math.max(
      frame ? Math.max(this.margin, marginBefore) + frame.blockStart : this.margin,
      paragraph.marginBlockStart ?? 0,
    );
    return {
      ...paragraph,
      marginBlockEnd: 0,
      marginInlineStart: (outer.paragraph.marginInlineStart ?? 0) + (paragraph.marginInlineStart ?? 0),
      marginInlineEnd: (outer.paragraph.marginInlineEnd ?? 0) + (paragraph.marginInlineEnd ?? 0),
    };
  }

  private addGenerated({ text, ownStyle }: GeneratedText): void {
    if (!text) return;
    this.addMarker();
    const start = this.builder.nextOffset;
    this.builder.add(text);
    if (ownStyle) this.spans.push({ start, end: this.builder.length, style: ownStyle });
  }

  private addMarker(): void {
    this.builder.add(this.marker);
    this.marker = '';
  }

  private addEndMargin(margin: number): void {
    const paragraph = this.paragraphs[this.paragraphs.length - 1]?.paragraph;
    if (paragraph) paragraph.marginBlockEnd = Math.max(paragraph.marginBlockEnd ?? 0, margin);
  }

  private endParagraph({ owner, style, paragraph }: Scope): void {
    this.builder.endParagraph();
    const start = this.paragraphs[this.paragraphs.length - 1]?.end ?? 0;
    const end = this.builder.length;
    if (end === start) return;
    // The block's own font sets the least thickness of its lines.
    const strut = owner && { fontSize: style.fontSize, lineHeight: style.lineHeight };
    this.paragraphs.push({ start, end, paragraph: { ...strut, ...paragraph, marginBlockStart: this.margin } });
    this.margin = 0;
  }

  /** Gives `owner` the text that nothing owns yet, up to `end`. */
  private own(owner: ContentElement | undefined, end = this.builder.length): void {
    const start = this.owners[this.owners.length - 1]?.end ?? 0;
    if (end > start) this.owners.push({ start, end, owner });
  }
}
