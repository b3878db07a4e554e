import { ShapedTextError } from '../errors.js';
import type { Font } from '../font/font.js';
import { canRender } from '../shaping/normalization/normalizer.js';
import { Shaper } from '../shaping/shaper.js';
import { NIRUGU } from '../unicode/characters.js';
import { isDefaultIgnorable } from '../unicode/properties.js';

const DIGIT_ONE = 0x31;
const LATIN_H = 0x48;
const MONGOLIAN_A = 0x1820;
const MENKSOFT_NIRUGU = 0xe23e;
const MENKSOFT_A = 0xe264;
/** 가, 一, あ and ᄀ: any of them shows where a font puts its square cells. */
const SQUARE_CHARACTERS = [0xac00, 0x4e00, 0x3042, 0x1100];
/** In ems: most fonts put 12% of the square below the baseline. */
const USUAL_CENTER = 0.38;
const COVERED = 1;
const MISSING = 2;

const typefaces = new WeakMap<Font, Typeface>();

/** What layout has learnt about a font. Heights are in font units above the baseline. */
export class Typeface {
  /** By its Unicode letters, or by Menksoft's private-use ones in a font that has no Hangul or Han to claim them. */
  readonly isMongolian: boolean;
  private readonly coverage = new Map<number, Uint8Array>();
  private readonly verticalForms = new Map<number, boolean>();
  private knownStem: number | undefined;

  static of(font: Font): Typeface {
    let typeface = typefaces.get(font);
    if (!typeface) typefaces.set(font, typeface = new Typeface(font));
    return typeface;
  }

  private constructor(readonly font: Font) {
    const has = (codePoint: number): boolean => font.glyphFor(codePoint) !== 0;
    this.isMongolian = !has(0xac00) && (has(MONGOLIAN_A) || (has(MENKSOFT_A) && !SQUARE_CHARACTERS.some(has)));
  }

  covers(codePoint: number): boolean {
    let page = this.coverage.get(codePoint >> 8);
    if (!page) this.coverage.set(codePoint >> 8, page = new Uint8Array(256));
    return (page[codePoint & 255] ||= isDefaultIgnorable(codePoint) || canRender(this.font, codePoint) ? COVERED : MISSING) === COVERED;
  }

  coversRange(text: string, start: number, end: number): boolean {
    for (let i = start; i < end; i++) {
      const codePoint = text.codePointAt(i) as number;
      if (!this.covers(codePoint)) return false;
      if (codePoint > 0xffff) i++;
    }
    return true;
  }

  hasVerticalForm(codePoint: number): boolean {
    let known = this.verticalForms.get(codePoint);
    if (known === undefined) {
      const text = String.fromCodePoint(codePoint);
      this.verticalForms.set(codePoint, known = this.probe(text, 'Zyyy', 'ttb')[0] !== this.probe(text, 'Zyyy', 'ltr')[0]);
    }
    return known;
  }

  /** The middle of capitals and digits. */
  get capitalCenter(): number {
    const { font } = this;
    const sample = font.glyphFor(LATIN_H) || font.glyphFor(DIGIT_ONE);
    // A font with neither may still name a cap height, which then means nothing.
    const height = sample && font.bounds(sample)?.yMax;
    return height ? height / 2 : this.isMongolian ? this.stemCenter : USUAL_CENTER * font.unitsPerEm;
  }

  /** The middle of the square in which Han and Hangul are drawn. */
  get squareCenter(): number {
    const { font } = this;
    if (this.isMongolian) return this.stemCenter;
    const { typoAscender, typoDescender } = font.metrics;
    if (typoAscender - typoDescender === font.unitsPerEm) return (typoAscender + typoDescender) / 2;
    const sample = SQUARE_CHARACTERS.map((codePoint) => font.glyphFor(codePoint)).find(Boolean);
    if (sample && font.hasVerticalMetrics) return font.verticalOriginY(sample) - font.advanceHeight(sample) / 2;
    return USUAL_CENTER * font.unitsPerEm;
  }

  /** The middle of the Mongolian stem. */
  get stemCenter(): number {
    return this.knownStem ??= this.findStem() ?? USUAL_CENTER * this.font.unitsPerEm;
  }

  /** The nirugu is a bare piece of stem. In a font without it, the stem is what a medial letter reaches its neighbour with. */
  private findStem(): number | undefined {
    const { font } = this;
    const nirugu = font.glyphFor(NIRUGU) || font.glyphFor(MENKSOFT_NIRUGU);
    const bar = nirugu ? font.bounds(nirugu) : undefined;
    if (bar && bar.yMax > bar.yMin) return (bar.yMin + bar.yMax) / 2;
    for (let letter = MONGOLIAN_A; letter < MONGOLIAN_A + 35; letter++) {
      if (!font.glyphFor(letter)) continue;
      for (const id of this.probe(`\u200d${String.fromCharCode(letter)}\u200d`, 'Mong', 'ltr')) {
        const bounds = font.bounds(id);
        if (!bounds || bounds.yMax === bounds.yMin) continue;
        const numbers = (font.outline(id).match(/-?[\d.]+/g) ?? []).map(Number);
        const edge = bounds.xMax - font.unitsPerEm / 50;
        const heights = numbers.filter((_, index) => index % 2 === 1 && numbers[index - 1] >= edge).sort((a, b) => a - b);
        if (heights.length) return (heights[0] + heights[heights.length - 1]) / 2;
      }
    }
    return undefined;
  }

  /** The glyphs of a text, or none if the font is too damaged to shape it. */
  private probe(text: string, script: string, direction: 'ltr' | 'ttb'): number[] {
    try {
      const run = Shaper.for(this.font, { script, direction }).shapeRun(text);
      return Array.from({ length: run.length }, (_, index) => run.ids[index]);
    } catch (error) {
      if (error instanceof ShapedTextError) return [];
      throw error;
    }
  }
}
