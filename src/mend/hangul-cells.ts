// A browser shapes a column of Hangul from top to bottom, and each jamo and tone mark then advances the pen.
// These adjustments put them back in the syllable's cell.
import { TONE_MARK_GAP } from '../engine/cells.js';
import type { Font } from '../font/font.js';
import { shape } from '../shaping/shape.js';
import { DOTTED_CIRCLE } from '../unicode/characters.js';
import { FIRST_SYLLABLE, isLeadingJamo, isToneMark, isTrailingJamo, isVowelJamo } from '../unicode/jamo.js';
import type { Adjustment } from './single-lookups.js';
import { anchoredGlyphsOf, formsOf, placedInColumnsBy } from './read-lookups.js';

/** 가, ᄀ and the dotted circle. The first that a font has shows the size of its cells. */
const CELL_SAMPLES = [FIRST_SYLLABLE, 0x1100, DOTTED_CIRCLE];
/** ᄒᆞᆫ with a final that no font has ready-made with it. */
const BUILT_SYLLABLE = '\u1112\u119E\u11FF';
/** In ems from the middle of the column. A tone mark whose ink is further left than this is clear of its syllable. */
const CLEAR_OF_SYLLABLE = -0.4;

function glyphsWhere(font: Font, test: (codePoint: number) => boolean): number[] {
  const glyphs: number[] = [];
  for (let codePoint = 0; codePoint <= 0xffff; codePoint++)
    if (test(codePoint) && font.glyphFor(codePoint)) glyphs.push(font.glyphFor(codePoint));
  return glyphs;
}

export function hasOldHangul(font: Font): boolean {
  return glyphsWhere(font, (codePoint) => isLeadingJamo(codePoint) || isToneMark(codePoint)).length > 0;
}

export function hangulAdjustments(font: Font): Map<number, Adjustment> {
  const em = font.unitsPerEm;
  const sample = CELL_SAMPLES.map((codePoint) => font.glyphFor(codePoint)).find(Boolean) ?? 0;
  const height = font.advanceHeight(sample) || em;
  const top = font.verticalOriginY(sample);
  const built = shape(font, BUILT_SYLLABLE).find(({ id, xAdvance }) => id && xAdvance);
  const width = built?.xAdvance ?? font.advanceWidth(sample);
  const isAnchored = anchoredGlyphsOf(font);
  const isPlaced = placedInColumnsBy(font);
  const adjustments = new Map<number, Adjustment>();
  const adjust = (glyph: number, x: number, y: number, advance: number): void => {
    const yAdvance = advance - font.advanceHeight(glyph);
    if ((x || y || yAdvance) && !isPlaced(glyph)) adjustments.set(glyph, { x, y, yAdvance });
  };

  const leading = formsOf(font, glyphsWhere(font, isLeadingJamo));
  const following = glyphsWhere(font, (codePoint) => isVowelJamo(codePoint) || isTrailingJamo(codePoint));
  for (const glyph of new Set([...leading, ...formsOf(font, following)])) {
    const rise = font.verticalOriginY(glyph) - top;
    if (font.advanceWidth(glyph) > 0) {
      if (leading.has(glyph)) adjust(glyph, 0, rise, height);
    } else if (isAnchored(glyph)) adjust(glyph, 0, 0, 0);
    // In a line this form reaches back from the syllable's right edge. In a column the pen is below the syllable's middle.
    else adjust(glyph, width / 2, rise + height, 0);
  }

  for (const mark of glyphsWhere(font, isToneMark)) {
    // A shaper moves a tone mark before its syllable, unless it has no width.
    const cellMiddle = font.advanceWidth(mark) === 0 ? height / 2 : -height / 2;
    for (const glyph of formsOf(font, [mark])) {
      const { xMax = 0, yMin = 0, yMax = 0 } = font.bounds(glyph) ?? {};
      const right = xMax - font.advanceWidth(glyph) / 2;
      const middle = (yMin + yMax) / 2 - font.verticalOriginY(glyph);
      const isInPlace = right <= CLEAR_OF_SYLLABLE * em && Math.abs(middle - cellMiddle) < height / 4;
      if (isInPlace || isAnchored(glyph)) adjust(glyph, 0, 0, 0);
      else adjust(glyph, -(0.5 + TONE_MARK_GAP) * em - right, cellMiddle - middle, 0);
    }
  }
  return adjustments;
}
