// Parses XML into a tree that knows where everything is written, so that it can be edited in place.
import { decodeHTMLStrict } from 'entities';
import { SaxesParser } from 'saxes';
import { ShapedTextError } from '../../errors.js';
import { MAX_ENTITY_EXPANSION, MAX_XML_DEPTH } from '../limits.js';
import { MappedText, type WrittenText } from './mapped-text.js';
import type { TextFile } from './text-file.js';
import { explainFault } from './xml-fault.js';

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  /** As in `opf:`, or empty. */
  prefix: string;
  attributes: Readonly<Record<string, string | undefined>>;
  parent: XmlElement | undefined;
  children: (XmlElement | WrittenText)[];
  /** Offsets in the source. The content is empty and at the end if the tag closes itself. */
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

export const isElement = (node: XmlElement | WrittenText): node is XmlElement => 'name' in node;

const ENTITY_DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&([^\s&;]+);/g;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
const CDATA_START = '<![CDATA[';

export class XmlDocument {
  readonly source: string;
  /** In the order of the source. The first is the root. */
  readonly elements: XmlElement[] = [];
  /** The `xml-stylesheet` instructions, each with its address for a text. */
  readonly sheetInstructions: WrittenText[] = [];
  private readonly declared = new Map<string, string>();
  private expansion = 0;

  constructor(readonly file: TextFile) {
    this.source = file.source;
    this.parse();
  }

  named(name: string): XmlElement[] {
    return this.elements.filter((element) => element.name === name);
  }

  /** The text directly in an element. */
  textOf({ children }: XmlElement): MappedText {
    return new MappedText(children.filter((child): child is WrittenText => !isElement(child)));
  }

  /** Where an attribute is written: its value, without the quotes. */
  rangeOf({ start, contentStart }: XmlElement, attribute: string): { start: number; end: number } | undefined {
    for (const { 0: all, 1: name, 2: value, index = 0 } of this.source.slice(start, contentStart).matchAll(ATTRIBUTE)) {
      const end = start + index + all.length - 1;
      if (name === attribute) return { start: end - value.length + 2, end };
    }
    return undefined;
  }

  piecesOf(element: XmlElement, attribute: string): WrittenText[] {
    const range = element.attributes[attribute] ? this.rangeOf(element, attribute) : undefined;
    return range ? this.piecesBetween(range.start, range.end) : [];
  }

  private piecesBetween(start: number, end: number): WrittenText[] {
    // Odd parts are the names of entities.
    return this.source
      .slice(start, end)
      .split(REFERENCE)
      .map((part, index) => {
        const text = index % 2 ? (this.expand(part) as string) : part;
        return { start, end: (start += part.length + 2 * (index % 2)), text };
      })
      .filter((piece) => piece.start < piece.end);
  }

  /** HTML's names count in any file: those with an XHTML 1.1 DTD may use them, and others do by mistake. */
  private expand(name: string): string | undefined {
    const declared = this.declared.get(name);
    if (declared !== undefined) return this.count(declared);
    if (name.startsWith('#')) {
      const codePoint = Number(name.replace('#', '0'));
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
    }
    const text = decodeHTMLStrict(`&${name};`);
    return text === `&${name};` ? undefined : text;
  }

  private count(text: string): string {
    if ((this.expansion += text.length) <= MAX_ENTITY_EXPANSION) return text;
    throw new ShapedTextError(
      'epub-too-large',
      `The entities of ${this.file.path} stand for more than the limit of ${MAX_ENTITY_EXPANSION} characters.`,
    );
  }

  private parse(): void {
    const { source, elements } = this;
    const parser = new SaxesParser();
    let open: XmlElement | undefined;
    let closed: XmlElement | undefined;
    let [cursor, depth] = [0, 0];
    /** Takes the text up to the next piece of markup, and gives the offset of that. */
    const reachMarkup = (): number => {
      const start = source.indexOf('<', cursor);
      if (open && start > cursor) for (const piece of this.piecesBetween(cursor, start)) open.children.push(piece);
      cursor = parser.position;
      return start;
    };
    parser.ENTITIES = new Proxy({}, { get: (_, name: string) => this.expand(name) });
    parser.on('error', ({ message }) => {
      const { line, reason } = explainFault({
        source,
        message,
        line: parser.line,
        read: cursor,
        position: parser.position,
        closed,
      });
      throw new ShapedTextError('epub-broken-xml', `${this.file.path}:${line}: The XML is broken: ${reason}`);
    });
    parser.on('xmldecl', reachMarkup);
    parser.on('doctype', (doctype) => {
      reachMarkup();
      for (const [, name, double, single] of doctype.matchAll(ENTITY_DECLARATION))
        this.declared.set(
          name,
          (double ?? single).replace(REFERENCE, (all, inner) => this.expand(inner) ?? all),
        );
    });
    parser.on('comment', () => (cursor = source.indexOf('-->', reachMarkup() + 4) + 3));
    parser.on('processinginstruction', ({ target, body }) => {
      const start = reachMarkup();
      const text = /\bhref\s*=\s*(["'])(.*?)\1/.exec(body)?.[2];
      if (target === 'xml-stylesheet' && text) this.sheetInstructions.push({ start, end: cursor, text });
    });
    parser.on('cdata', () => {
      const [start, end] = [reachMarkup() + CDATA_START.length, cursor - 3];
      open?.children.push({ start, end, text: source.slice(start, end) });
    });
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MAX_XML_DEPTH)
        throw new ShapedTextError('epub-too-large', `${this.file.path} nests more than ${MAX_XML_DEPTH} elements.`);
      const start = reachMarkup();
      const prefix = name.slice(0, name.indexOf(':') + 1);
      const offsets = { start, contentStart: cursor, contentEnd: cursor, end: cursor };
      const element = { name: name.slice(prefix.length), prefix, attributes, parent: open, children: [], ...offsets };
      open?.children.push(element);
      elements.push((open = element));
    });
    parser.on('closetag', ({ isSelfClosing }) => {
      const element = (closed = open as XmlElement);
      if (!isSelfClosing) [element.contentEnd, element.end] = [reachMarkup(), cursor];
      open = element.parent;
      depth--;
    });
    parser.write(source).close();
  }
}
