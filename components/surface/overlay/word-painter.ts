/** Draws words, as SVG, in the room that the browser has left for them. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import type { Rectangle } from '../../../src/layout/types.js';
import { union } from '../../platform/geometry.js';
import { MONGOLIAN_LETTER } from '../../source/scripts.js';
import type { WordPart } from './word-parts.js';
import { SHAPE_SIZE, shapeOf, type WordShape } from './word-shapes.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** A joined word is stretched to the browser's length by no more than this, and centred in what is left. */
const MAX_STRETCH = 1.15;
/** In ems. */
const TONE_MARK_ROOM = 0.3;
const MAX_KNOWN_SHAPES = 2000;

/** How the text of one element is drawn. */
export interface WordStyle {
  /** Without the font size, which shapes do not depend on. Elements with equal styles share the object. */
  layout: LayoutOptions;
  fontSize: number;
  letterSpacing: number;
  /** Where the baseline of a horizontal line crosses the browser's rectangles, as a share of their height. */
  ascent: number;
}

export interface StyledPart extends WordPart, WordStyle {
  isReading: boolean;
  color: string;
  opacity: number;
}

export function createSvgElement(
  document: Document,
  tag: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const isInColumn = ({ layout }: WordStyle): boolean => layout.writingMode !== 'horizontal-tb';

/** The parts of each word, line by line. */
function wordsOnLines(parts: readonly StyledPart[]): StyledPart[][] {
  const words: StyledPart[][] = [];
  parts.forEach((part, index) => {
    const previous = parts[index - 1];
    if (part.start > 0 && previous?.end === part.start && follows(previous.rectangle, part.rectangle, isInColumn(part)))
      words[words.length - 1].push(part);
    else words.push([part]);
  });
  return words;
}

function follows(first: Rectangle, second: Rectangle, vertical: boolean): boolean {
  return Math.abs(vertical ? first.y + first.height - second.y : first.x + first.width - second.x) < 2;
}

export class WordPainter {
  private readonly shapes = new WeakMap<LayoutOptions, Map<string, WordShape>>();

  /** The parts' rectangles are in the picture's coordinates. */
  draw(picture: SVGElement, parts: readonly StyledPart[]): void {
    for (const word of wordsOnLines(parts)) this.drawWord(picture, word);
  }

  /** A browser may not join a word across elements, and then gives its parts other lengths. So they share their room. */
  private drawWord(picture: SVGElement, word: readonly StyledPart[]): void {
    const vertical = isInColumn(word[0]);
    const isJoined = MONGOLIAN_LETTER.test(word[0].word);
    const shapes = word.map((part) => this.shapeOf(part));
    const length = shapes.reduce((sum, shape, index) => sum + (shape.length * word[index].fontSize) / SHAPE_SIZE, 0);
    const room = union(word.map(({ rectangle }) => rectangle)) as Rectangle;
    // A syllable keeps its proportions, and its letter spacing follows it.
    const roomLength = (vertical ? room.height : room.width) - (isJoined ? 0 : word[0].letterSpacing);
    const stretch = isJoined ? Math.min(roomLength / length || 1, MAX_STRETCH) : 1;
    let pen = (vertical ? room.y : room.x) + Math.max(0, roomLength - stretch * length) / 2;

    word.forEach((part, index) => {
      const { x, y, width, height } = part.rectangle;
      const scale = part.fontSize / SHAPE_SIZE;
      // A reading's tone mark hangs on its left, where the browser has put the base.
      const aside = part.isReading && !isJoined ? TONE_MARK_ROOM * part.fontSize : 0;
      const matrix = vertical
        ? [scale, 0, 0, scale * stretch, x + width / 2 + aside, pen]
        : [scale * stretch, 0, 0, scale, pen, y + height * part.ascent];
      picture.append(...elementsOf(shapes[index], part, `matrix(${matrix.join(' ')})`));
      pen += shapes[index].length * scale * stretch;
    });
  }

  private shapeOf(part: StyledPart): WordShape {
    const shapes = this.shapes.get(part.layout) ?? new Map<string, WordShape>();
    const key = `${part.start} ${part.end} ${part.word}`;
    const shape = shapes.get(key) ?? shapeOf(part.word, part, part.layout);
    if (shapes.size >= MAX_KNOWN_SHAPES) shapes.clear();
    this.shapes.set(part.layout, shapes.set(key, shape));
    return shape;
  }
}

function elementsOf(
  { path, strokeWidth, hostTexts }: WordShape,
  { parent, color, opacity }: StyledPart,
  transform: string,
): SVGElement[] {
  const document = parent.ownerDocument;
  const paint = { fill: color, ...(opacity < 1 && { opacity }) };
  const texts = hostTexts.map(({ text, font, x, y, sideways }) => {
    const element = createSvgElement(document, 'text', {
      ...paint,
      transform: `${transform} translate(${x} ${y}) rotate(${sideways ? 90 : 0})`,
    });
    element.style.font = font;
    return Object.assign(element, { textContent: text });
  });
  const stroke = strokeWidth > 0 && { stroke: color, 'stroke-width': strokeWidth };
  return path ? [createSvgElement(document, 'path', { ...paint, ...stroke, transform, d: path }), ...texts] : texts;
}
