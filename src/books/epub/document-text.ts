// The text of a document as a reader sees it: words run on through inline elements, and a block is a line.
import { MappedText, type WrittenText } from './mapped-text.js';
import { type XmlDocument, type XmlElement, isElement } from './xml.js';

const INLINE = new Set(
  `a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd label mark q rb ruby s samp small span strike
  strong sub sup time tspan tt u var wbr`.split(/\s+/),
);
/** An identifier is no prose, and is the key of obfuscated fonts. */
const NOT_TEXT = new Set(['style', 'script', 'identifier']);
/** `data-` attributes can be shown by a style sheet. */
const TEXT_ATTRIBUTE = /^(alt|title|value|placeholder|label|aria-label|data-.*)$/;

/** An element's own text and that of its attributes, in no order. */
export function ownTextOf(xml: XmlDocument, element: XmlElement): string {
  const names = Object.keys(element.attributes).filter((name) => TEXT_ATTRIBUTE.test(name));
  return [
    NOT_TEXT.has(element.name) ? '' : xml.textOf(element).text,
    ...names.map((name) => element.attributes[name]),
  ].join('\n');
}

/** The text of attributes follows that of the elements. */
export function textOfDocument(xml: XmlDocument, { lineEndsAreSpaces = false } = {}): MappedText {
  const pieces: WrittenText[] = [];
  const endLine = (at: number): void => {
    if (pieces[pieces.length - 1]?.text !== '\n') pieces.push({ start: at, end: at, text: '\n' });
  };
  const visit = (element: XmlElement): void => {
    if (NOT_TEXT.has(element.name)) return;
    if (!INLINE.has(element.name)) endLine(element.start);
    for (const child of element.children) {
      if (isElement(child)) visit(child);
      else pieces.push(lineEndsAreSpaces ? { ...child, text: child.text.replace(/[\t\r\n]/g, ' ') } : child);
    }
    if (!INLINE.has(element.name)) endLine(element.contentEnd);
  };
  visit(xml.elements[0]);
  for (const element of xml.elements) {
    for (const name of Object.keys(element.attributes).filter((attribute) => TEXT_ATTRIBUTE.test(attribute))) {
      pieces.push(...xml.piecesOf(element, name));
      endLine(element.contentStart);
    }
  }
  return new MappedText(pieces);
}
