/** Draws words, as SVG, in the room that the browser has left for them. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import type { Rectangle } from '../../../src/layout/types.js';
import { MONGOLIAN_LETTER } from '../../content/scripts.js';
import { union } from '../../geometry.js';
import type { Piece } from './pieces.js';
import { SHAPE_SIZE, shapeOf, type WordShape } from './word-shapes.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** A joined word is stretched to the browser's length by no more than this, and centred in what is left. */
const MAX_STRETCH = 1.15;
/** In ems. */
const TONE_MARK_ROOM = 0.3;
const MAX_KNOWN_SHAPES = 2000;

/** How the text of one element is drawn. */
export interface Look {
  /** Without the font size, which shapes do not depend on. Elements with equal styles share the object. */
  style: LayoutOptions;
  fontSize: number;
  letterSpacing: number;
  /** Where the baseline of a horizontal line crosses the browser's rectangles, as a share of their height. */
  ascent: number;
}

export interface StyledPiece extends Piece, Look {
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

const isInColumn = ({ style }: Look): boolean => style.writingMode !== 'horizontal-tb';

/** The pieces of each word, line by line. */
function runsOf(pieces: readonly StyledPiece[]): StyledPiece[][] {
  const runs: StyledPiece[][] = [];
  pieces.forEach((piece, index) => {
    const previous = pieces[index - 1];
    if (
      piece.start > 0 &&
      previous?.end === piece.start &&
      follows(previous.rectangle, piece.rectangle, isInColumn(piece))
    )
      runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  });
  return runs;
}

function follows(first: Rectangle, second: Rectangle, vertical: boolean): boolean {
  return Math.abs(vertical ? first.y + first.height - second.y : first.x + first.width - second.x) < 2;
}

export class WordPainter {
  private readonly shapes = new WeakMap<LayoutOptions, Map<string, WordShape>>();

  /** The pieces' rectangles are in the picture's coordinates. */
  draw(picture: SVGElement, pieces: readonly StyledPiece[]): void {
    for (const run of runsOf(pieces)) this.drawRun(picture, run);
  }

  /** A browser may not join a word across elements, and then gives its pieces other lengths. So they share their room. */
  private drawRun(picture: SVGElement, run: readonly StyledPiece[]): void {
    const vertical = isInColumn(run[0]);
    const isJoined = MONGOLIAN_LETTER.test(run[0].word);
    const shapes = run.map((piece) => this.shapeOf(piece));
    const length = shapes.reduce((sum, shape, index) => sum + (shape.length * run[index].fontSize) / SHAPE_SIZE, 0);
    const room = union(run.map(({ rectangle }) => rectangle)) as Rectangle;
    // A syllable keeps its proportions, and its letter spacing follows it.
    const roomLength = (vertical ? room.height : room.width) - (isJoined ? 0 : run[0].letterSpacing);
    const stretch = isJoined ? Math.min(roomLength / length || 1, MAX_STRETCH) : 1;
    let pen = (vertical ? room.y : room.x) + Math.max(0, roomLength - stretch * length) / 2;

    run.forEach((piece, index) => {
      const { x, y, width, height } = piece.rectangle;
      const scale = piece.fontSize / SHAPE_SIZE;
      // A reading's tone mark hangs on its left, where the browser has put the base.
      const aside = piece.isReading && !isJoined ? TONE_MARK_ROOM * piece.fontSize : 0;
      const matrix = vertical
        ? [scale, 0, 0, scale * stretch, x + width / 2 + aside, pen]
        : [scale * stretch, 0, 0, scale, pen, y + height * piece.ascent];
      picture.append(...elementsOf(shapes[index], piece, `matrix(${matrix.join(' ')})`));
      pen += shapes[index].length * scale * stretch;
    });
  }

  private shapeOf(piece: StyledPiece): WordShape {
    const shapes = this.shapes.get(piece.style) ?? new Map<string, WordShape>();
    const key = `${piece.start} ${piece.end} ${piece.word}`;
    const shape = shapes.get(key) ?? shapeOf(piece.word, piece, piece.style);
    if (shapes.size >= MAX_KNOWN_SHAPES) shapes.clear();
    this.shapes.set(piece.style, shapes.set(key, shape));
    return shape;
  }
}

function elementsOf(
  { path, strokeWidth, hostTexts }: WordShape,
  { parent, color, opacity }: StyledPiece,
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
