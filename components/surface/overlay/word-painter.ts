/** Draws words as SVG, in the room that the browser has left for them. A document without scripts shows no canvas. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import { remember } from '../../../src/remember.js';
import { SHAPE_SIZE, shapeOf, type WordShape } from '../../../src/render/word-shape.js';
import { MONGOLIAN_LETTER } from '../../../src/unicode/our-scripts.js';
import { engine } from '../../fonts/page-fonts.js';
import { createSvgElement } from '../../platform/dom.js';
import { axesOf, union, type Rectangle } from '../../platform/geometry.js';
import type { WordPart } from './word-parts.js';

/** A joined word is stretched to the browser's length by no more than this, and centred in what is left. */
const MAX_STRETCH = 1.15;
/** In ems. */
const TONE_MARK_ROOM = 0.3;
const MAX_KNOWN_SHAPES = 2000;

export interface StyledPart extends WordPart {
  /** Shapes do not depend on its font size. Elements with equal styles share the object. */
  layout: LayoutOptions;
  fontSize: number;
  letterSpacing: number;
  /** Where the baseline of a horizontal line crosses the browser's rectangles, as a share of their height. */
  ascent: number;
  color: string;
  opacity: number;
}

const knownShapes = new WeakMap<LayoutOptions, Map<string, WordShape>>();

function knownShapeOf(part: StyledPart): WordShape {
  const shapes = remember(knownShapes, part.layout, () => new Map<string, WordShape>());
  if (shapes.size >= MAX_KNOWN_SHAPES) shapes.clear();
  return remember(shapes, `${part.start} ${part.end} ${part.word}`, () =>
    shapeOf(engine, part.word, part, part.layout),
  );
}

/** The parts' rectangles are in the picture's coordinates. */
export function drawParts(picture: SVGElement, parts: readonly StyledPart[]): void {
  const words: StyledPart[][] = [];
  parts.forEach((part, index) => {
    const { along, length } = axesOf(part.layout);
    const { end, rectangle } = parts[index - 1] ?? part;
    const follows = end === part.start && Math.abs(rectangle[along] + rectangle[length] - part.rectangle[along]) < 2;
    if (follows) words[words.length - 1].push(part);
    else words.push([part]);
  });
  for (const word of words) drawWord(picture, word);
}

/** A browser may not join a word across elements, and then gives its parts other lengths. So they share their room. */
function drawWord(picture: SVGElement, word: readonly StyledPart[]): void {
  const axes = axesOf(word[0].layout);
  const isJoined = MONGOLIAN_LETTER.test(word[0].word);
  const shapes = word.map(knownShapeOf);
  const length = word.reduce((sum, part, index) => sum + (shapes[index].length * part.fontSize) / SHAPE_SIZE, 0);
  const room = union(word.map(({ rectangle }) => rectangle)) as Rectangle;
  // A syllable keeps its proportions, and its letter spacing follows it.
  const roomLength = room[axes.length] - (isJoined ? 0 : word[0].letterSpacing);
  const stretch = isJoined ? Math.min(roomLength / length || 1, MAX_STRETCH) : 1;
  let pen = room[axes.along] + Math.max(0, roomLength - stretch * length) / 2;
  for (const [index, part] of word.entries()) {
    const { x, y, width, height } = part.rectangle;
    const shape = shapes[index];
    const scale = part.fontSize / SHAPE_SIZE;
    // A reading's tone mark hangs on its left, where the browser has put the base.
    const aside = !isJoined && part.parent.closest('rt') ? TONE_MARK_ROOM * part.fontSize : 0;
    const matrix = axes.vertical
      ? [scale, 0, 0, scale * stretch, x + width / 2 + aside, pen]
      : [scale * stretch, 0, 0, scale, pen, y + height * part.ascent];
    drawShape(picture, shape, part, `matrix(${matrix.join(' ')})`);
    pen += shape.length * scale * stretch;
  }
}

function drawShape(picture: SVGElement, shape: WordShape, { color, opacity }: StyledPart, transform: string): void {
  const add = (tag: string, own: object): SVGElement =>
    picture.appendChild(createSvgElement(picture, tag, { fill: color, ...(opacity < 1 && { opacity }), ...own }));
  const stroke = shape.strokeWidth > 0 && { stroke: color, 'stroke-width': shape.strokeWidth };
  if (shape.path) add('path', { ...stroke, transform, d: shape.path });
  for (const { text, font, x, y, sideways } of shape.hostTexts) {
    const element = add('text', { transform: `${transform} translate(${x} ${y}) rotate(${sideways ? 90 : 0})` });
    element.style.font = font;
    element.textContent = text;
  }
}
