import type { Font } from '../font/font.js';
import { firstScriptIn } from '../unicode/script.js';
import { checkFont, checkOptions, checkText } from './arguments.js';
import type { ShapeOptions } from './options.js';
import { Shaper } from './shaper.js';

/** Distances are in font units, with y up. */
export interface Glyph {
  id: number;
  /** The UTF-16 offset of the first character that the glyph stands for. */
  cluster: number;
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
}

export function shaperFor(font: Font, text: string, options: ShapeOptions): Shaper {
  checkFont(font);
  checkText(text);
  checkOptions(options);
  return Shaper.for(font, options.script === undefined ? { ...options, script: firstScriptIn(text) } : options);
}

/** Shapes one run: text in one font, script and direction. The glyphs come in visual order. */
export function shape(font: Font, text: string, options: ShapeOptions = {}): Glyph[] {
  const { length, ids, clusters, xAdvances, yAdvances, xOffsets, yOffsets } = shaperFor(font, text, options).shapeRun(text);
  const glyphs: Glyph[] = [];
  for (let i = 0; i < length; i++) {
    glyphs.push({ id: ids[i], cluster: clusters[i], xAdvance: xAdvances[i], yAdvance: yAdvances[i], xOffset: xOffsets[i], yOffset: yOffsets[i] });
  }
  return glyphs;
}
