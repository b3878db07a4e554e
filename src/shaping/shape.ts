import { checkOptions, checkText } from '../check.js';
import { checkFont } from '../font/check-font.js';
import type { Font } from '../font/font.js';
import { MAX_RUN_LENGTH } from '../limits.js';
import { firstScriptIn } from '../unicode/script.js';
import type { ShapeOptions } from './options.js';
import { addOptionalParts } from './optional-parts.js';
import { Shaper } from './shaper.js';

addOptionalParts();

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

/** Callers shape word after word with the same options, and to find the shaper anew would be a tenth of the work. */
const lastShapers = new WeakMap<Font, { options: ShapeOptions; shaper: Shaper }>();

function areSame(known: ShapeOptions, script: string, options: ShapeOptions): boolean {
  return (
    known.script === script &&
    known.language === options.language &&
    known.direction === options.direction &&
    known.hudumPropagation === options.hudumPropagation &&
    known.showInvisibles === options.showInvisibles &&
    known.features === undefined &&
    options.features === undefined
  );
}

export function shaperFor(font: Font, text: string, options: ShapeOptions): Shaper {
  checkFont(font);
  checkText(text, MAX_RUN_LENGTH);
  checkOptions(options);
  const { script = firstScriptIn(text) } = options;
  let last = lastShapers.get(font);
  if (!last || !areSame(last.options, script, options)) {
    const complete = { ...options, script };
    lastShapers.set(font, (last = { options: complete, shaper: Shaper.for(font, complete) }));
  }
  return last.shaper;
}

/** Shapes one run: text in one font, script and direction. The glyphs come in visual order. */
export function shape(font: Font, text: string, options: ShapeOptions = {}): Glyph[] {
  const {
    buffer: { length, ids, clusters },
    positions: { xAdvances, yAdvances, xOffsets, yOffsets },
  } = shaperFor(font, text, options).run(text);
  const glyphs = new Array<Glyph>(length);
  for (let i = 0; i < length; i++) {
    glyphs[i] = {
      id: ids[i],
      cluster: clusters[i],
      xAdvance: xAdvances[i],
      yAdvance: yAdvances[i],
      xOffset: xOffsets[i],
      yOffset: yOffsets[i],
    };
  }
  return glyphs;
}
