// A word, or a part of one, as one SVG path.
import type { LayoutOptions } from '../engine/options.js';
import type { TextEngine } from '../layout/bare-engine.js';
import { glyphMatrix, glyphStrokeWidth } from '../layout/ink.js';
import { axesOf, union } from '../layout/rectangles.js';
import type { PlacedGlyph, PlacedHostText, TextRange } from '../layout/types.js';

/** Shapes are made at this font size, so that whole numbers are exact enough. */
export const SHAPE_SIZE = 1000;

/** Its origin is its start, on the baseline or the stem. */
export interface WordShape {
  path: string;
  length: number;
  /** For a synthetic bold. */
  strokeWidth: number;
  /** What no font of ours has. */
  hostTexts: PlacedHostText[];
}

/** The whole word is shaped, so that a part of it joins the rest. */
export function shapeOf(engine: TextEngine, word: string, { start, end }: TextRange, style: LayoutOptions): WordShape {
  const layout = engine.layout(word, { ...style, fontSize: SHAPE_SIZE });
  const [line] = layout.lines;
  const { x, y, width, height } = union(layout.rectanglesOf(start, end)) ?? line.rectangle;
  const [left, top, length] = axesOf(layout).vertical ? [line.baseline, y, height] : [x, line.baseline, width];
  const moved = <Placed extends { x: number; y: number }>(placed: Placed): Placed => ({
    ...placed,
    x: placed.x - left,
    y: placed.y - top,
  });
  const glyphs = line.glyphs.filter(({ cluster }) => cluster >= start && cluster < end).map(moved);
  return {
    length,
    path: glyphs.map(pathOf).join(''),
    strokeWidth: glyphs.length > 0 ? (glyphStrokeWidth(glyphs[0]) * SHAPE_SIZE) / glyphs[0].font.unitsPerEm : 0,
    hostTexts: line.hostTexts.filter((text) => text.start >= start && text.start < end).map(moved),
  };
}

const POINT = /(-?[\d.]+(?:e[+-]?\d+)?)[ ,]*(-?[\d.]+(?:e[+-]?\d+)?)/g;

function pathOf(glyph: PlacedGlyph): string {
  const [a, b, c, d, e, f] = glyphMatrix(glyph);
  return glyph.font
    .outline(glyph.id)
    .replace(POINT, (_, x, y) => ` ${Math.round(a * x + c * y + e)} ${Math.round(b * x + d * y + f)}`);
}
