/** Words as SVG paths. A document whose scripts are off shows no canvas, but it shows these. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import { glyphMatrix, glyphStrokeWidth } from '../../../src/layout/ink.js';
import type { PlacedGlyph, PlacedHostText, TextRange } from '../../../src/layout/types.js';
import { engine } from '../../fonts/page-fonts.js';
import { isVertical, union } from '../../platform/geometry.js';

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
export function shapeOf(word: string, { start, end }: TextRange, style: LayoutOptions): WordShape {
  const layout = engine.layout(word, { ...style, fontSize: SHAPE_SIZE });
  const [line] = layout.lines;
  const { x, y, width, height } = union(layout.rectanglesOf(start, end)) ?? line.rectangle;
  const [left, top, length] = isVertical(layout) ? [line.baseline, y, height] : [x, line.baseline, width];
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
