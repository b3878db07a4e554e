/** DOM → text, the ranges of its elements and paragraphs, and an offset map. It changes nothing in the DOM. */
import type { ParagraphStyle } from '../../src/engine/options.js';
import type { TextRange } from '../../src/layout/types.js';
import { HTML_NAMESPACE, childrenOf, isElement, isText } from '../platform/dom.js';
import { OffsetMap } from './offset-map.js';
import type { ElementStyle, StyleReader } from './read-styles.js';
import { BOX, LINE_SEPARATOR, TextBuilder } from './text-builder.js';

/** Text as it is drawn, and the way back to its source. */
export interface Passage {
  text: string;
  offsets: OffsetMap;
}

/** An element of the content, and the text that it holds. */
export interface ContentElement extends TextRange {
  element: Element;
  parent: ContentElement | undefined;
  style: ElementStyle;
  /** Whether it stands in the text as one U+FFFC. */
  isBox: boolean;
}

/** A range of text whose innermost element is `owner`, or the root. */
export interface OwnedRange extends TextRange {
  owner: ContentElement | undefined;
}

/** The text of an <rt>. Its range is that of its base. */
export interface Reading extends Passage, TextRange {
  style: ElementStyle;
}

export interface Content extends Passage {
  root: Element;
  /** The root's. */
  style: ElementStyle;
  styles: StyleReader;
  /** In document order, without those that are hidden. One inside a reading has the range of the reading's base. */
  elements: ContentElement[];
  paragraphs: (TextRange & { paragraph: ParagraphStyle })[];
  /** They cover the text once, in order. */
  owners: OwnedRange[];
  readings: Reading[];
  /** The length of `textContent`. */
  sourceLength: number;
}

/** What holds for the children of an element. */
interface Scope {
  owner: ContentElement | undefined;
  style: ElementStyle;
  paragraph: ParagraphStyle;
}

/** Elements that draw something other than their text. */
const BOXES = /^(audio|canvas|embed|hr|iframe|img|input|meter|object|progress|select|textarea|video)$/;

/** An element that `isLeftOut` counts as a box. */
export function readContent(root: Element, styles: StyleReader, isLeftOut?: (element: Element) => boolean): Content {
  let builder = new TextBuilder();
  let position = 0;
  /** The block margin that waits for the next paragraph. */
  let margin = 0;
  const paragraphs: Content['paragraphs'] = [];
  const elements: ContentElement[] = [];
  const owners: OwnedRange[] = [];
  const readings: Reading[] = [];
  const main = builder;

  /** Gives `owner` the text that nothing owns yet, up to `end`. */
  function own(owner: ContentElement | undefined, end = main.length): void {
    const start = owners[owners.length - 1]?.end ?? 0;
    if (end > start) owners.push({ start, end, owner });
  }

  function endParagraph({ owner, style, paragraph }: Scope): void {
    main.endParagraph();
    const start = paragraphs[paragraphs.length - 1]?.end ?? 0;
    if (main.length === start) return;
    // The block's own font sets the least thickness of its lines.
    const strut = owner && { fontSize: style.text.fontSize, lineHeight: style.text.lineHeight };
    paragraphs.push({ start, end: main.length, paragraph: { ...strut, ...paragraph, marginBlockStart: margin } });
    margin = 0;
  }

  function startBlock(block: ParagraphStyle, outer: Scope): ParagraphStyle {
    endParagraph(outer);
    margin = Math.max(margin, block.marginBlockStart ?? 0);
    return {
      ...block,
      marginBlockEnd: 0,
      marginInlineStart: (outer.paragraph.marginInlineStart ?? 0) + (block.marginInlineStart ?? 0),
      marginInlineEnd: (outer.paragraph.marginInlineEnd ?? 0) + (block.marginInlineEnd ?? 0),
    };
  }

  function endBlock(block: ParagraphStyle, scope: Scope): void {
    endParagraph(scope);
    const last = paragraphs[paragraphs.length - 1]?.paragraph;
    if (last) last.marginBlockEnd = Math.max(last.marginBlockEnd ?? 0, block.marginBlockEnd ?? 0);
    else margin = Math.max(margin, block.marginBlockEnd ?? 0);
  }

  function readChildren(parent: Element, scope: Scope): void {
    // A kept line feed may end a paragraph only where that brings no indent or margin with it.
    const lineFeed = scope.owner || scope.style.paragraph?.textIndent ? LINE_SEPARATOR : '\n';
    let baseStart = main.nextOffset;
    for (const child of childrenOf(parent)) {
      if (isText(child)) {
        builder.addTextNode(child, position, scope.style.whiteSpace, lineFeed);
        position += child.length;
      } else if (isElement(child) && child.localName === 'rt' && builder === main && main.length > baseStart) {
        builder = new TextBuilder();
        readElement(child, scope);
        const [text, offsets] = [builder.finish(), new OffsetMap(root, builder.stretches)];
        const style = styles.read(child, scope.style);
        if (text) readings.push({ start: baseStart, end: main.length, text, offsets, style });
        own(scope.owner);
        [builder, baseStart] = [main, main.nextOffset];
      } else if (isElement(child)) {
        readElement(child, scope);
      }
    }
  }

  function readElement(element: Element, outer: Scope): void {
    const { localName, namespaceURI, shadowRoot } = element;
    const source = { node: element, nodeOffset: 0, position };
    const style = styles.read(element, outer.style);
    const isHidden = style.display === 'none' || localName === 'noscript';
    const isBox = BOXES.test(localName) || namespaceURI !== HTML_NAMESPACE || !!shadowRoot || !!isLeftOut?.(element);
    if (isHidden || isBox) position += element.textContent?.length ?? 0;
    if (isHidden) return;
    if (localName === 'br') return builder.addBreak(LINE_SEPARATOR, source);
    if (localName === 'wbr') return builder.add('\u200B', source);

    const block = builder === main ? style.paragraph : undefined;
    const paragraph = block ? startBlock(block, outer) : outer.paragraph;
    const start = builder === main ? main.nextOffset : main.length;
    const entry: ContentElement = { element, parent: outer.owner, style, isBox, start, end: start };
    const scope: Scope = { owner: entry, style, paragraph };
    own(outer.owner, start);
    elements.push(entry);
    if (isBox) builder.add(BOX, source);
    else readChildren(element, scope);
    if (block) endBlock(block, scope);
    entry.end = Math.max(start, main.length);
    if (main.nextOffset > start) own(entry);
  }

  const scope = { owner: undefined, style: styles.root, paragraph: {} };
  readChildren(root, scope);
  if (margin > 0) endParagraph(scope);
  own(undefined);
  const text = main.finish();
  for (const range of [...paragraphs, ...elements, ...owners]) {
    range.end = Math.min(range.end, text.length);
    range.start = Math.min(range.start, range.end);
  }
  const offsets = new OffsetMap(root, main.stretches);
  return {
    root,
    text,
    offsets,
    style: styles.root,
    styles,
    elements,
    paragraphs,
    owners,
    readings,
    sourceLength: position,
  };
}

/** The text with its readings, for whatever must see every character. */
export const allTextOf = ({ text, readings }: Content): string =>
  readings.length > 0 ? [text, ...readings.map((reading) => reading.text)].join('\n') : text;
