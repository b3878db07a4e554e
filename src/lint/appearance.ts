import type { Font } from '../font/font.js';
import { remember } from '../remember.js';
import type { ShapeOptions } from '../shaping/options.js';
import { shape } from '../shaping/shape.js';
import { FREE_VARIATION_SELECTORS } from '../unicode/characters.js';

export interface Drawing {
  /** Equal for spellings that have the same outlines, in the same order. */
  outlines: string;
  /** Equal for those that also have them in the same places. */
  placedOutlines: string;
  advance: number;
  /** How many selectors are drawn as themselves. */
  signs: number;
}

/** Tells whether two Mongolian spellings are drawn alike. Fonts have many glyphs with one outline, so ids cannot. */
export class Appearance {
  private readonly numberOfOutline = new Map([['', 0]]);
  private readonly numberOfGlyph = new Map<number, number>();
  private readonly options: ShapeOptions;

  constructor(
    readonly font: Font,
    options: ShapeOptions,
  ) {
    this.options = { ...options, script: 'Mong' };
  }

  /** For messages. */
  get fontName(): string {
    return this.font.familyName || 'this font';
  }

  of(word: string): Drawing {
    const signGlyphs = FREE_VARIATION_SELECTORS.map((selector) => this.font.glyphFor(selector));
    const drawing = { outlines: '', placedOutlines: '', advance: 0, signs: 0 };
    for (const { id, xOffset, yOffset, xAdvance } of shape(this.font, word, this.options)) {
      const outline = remember(this.numberOfGlyph, id, () =>
        remember(this.numberOfOutline, this.font.outline(id), () => this.numberOfOutline.size),
      );
      if (outline) {
        drawing.outlines += `${outline} `;
        drawing.placedOutlines += `${outline}@${drawing.advance + xOffset},${yOffset} `;
        if (id && signGlyphs.includes(id)) drawing.signs++;
      }
      drawing.advance += xAdvance;
    }
    return drawing;
  }
}
