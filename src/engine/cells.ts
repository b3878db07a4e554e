// Text that stands upright in a column. A cell's glyph offsets are from the middle of its top edge, y up.
import type { Shaper } from '../shaping/shaper.js';
import { DOTTED_CIRCLE, isVariationSelector } from '../unicode/characters.js';
import { isToneMark } from '../unicode/jamo.js';
import { Category, categoryOf, isMark } from '../unicode/properties.js';
import { scriptOf } from '../unicode/script.js';
import { NEAR_STEM, STEM_MARKS } from './punctuation.js';
import { Mode, shaperFor, type RunFormat } from './run-format.js';
import { WIDEST_SYLLABLE, type Typeface } from './typeface.js';
import { Word, type WordGlyph } from './word.js';

/** Between a cell and its tone mark, in ems. The side bearing of the syllable widens it. */
export const TONE_MARK_GAP = 0.02;

export interface Cell {
  word: Word;
  /** Below 1 if the glyphs are narrowed to fit. */
  scaleX: number;
  /** How far a tone mark reaches from the middle of the column, in font units. */
  reach: number;
}

/** Centres a horizontally shaped text in one square. The last glyph carries the advance, so all share one pen position. */
function inSquare(shaped: Word, typeface: Typeface, center: number, scaleX: number): WordGlyph[] {
  const em = typeface.font.unitsPerEm;
  return Array.from({ length: shaped.length }, (_, index) => ({
    id: shaped.id(index),
    cluster: shaped.cluster(index),
    advance: index === shaped.length - 1 ? em : 0,
    xOffset: (shaped.penBefore(index) + shaped.xOffset(index) - shaped.advance / 2) * scaleX,
    yOffset: shaped.yOffset(index) - center - em / 2,
  }));
}

/** What the shaper gives tone marks that have no syllable, as it does in a line: dotted circles, if the font has one. */
function standInsFor(toneMarks: string, shaper: Shaper, typeface: Typeface, center: number): WordGlyph[] {
  const { font } = typeface;
  const shaped = Word.fromRun(shaper.shapeRun(toneMarks), false);
  const id = font.glyphFor(DOTTED_CIRCLE);
  const circle = Word.of([{ id, cluster: 0, advance: font.advanceWidth(id), xOffset: 0, yOffset: 0 }]);
  return Array.from({ length: shaped.length }, (_, index) => shaped.id(index)).flatMap((shapedId) =>
    id && shapedId === id ? inSquare(circle, typeface, center, 1) : [],
  );
}

/**
 * A Hangul syllable, or any other cluster of several characters. Shaped from top to bottom, each jamo would advance the pen,
 * so it is shaped horizontally. Fonts place a tone mark for horizontal lines, so it is placed here by its ink.
 */
function clusterCell(text: string, shaper: Shaper, typeface: Typeface, center: number): Cell {
  const { font } = typeface;
  const em = font.unitsPerEm;
  let length = text.length;
  while (length > 0 && isToneMark(text.charCodeAt(length - 1))) length--;
  const shaped = Word.fromRun(shaper.shapeRun(text.slice(0, length)), false);
  // A font that cannot join a syllable's jamo sets them side by side.
  const scaleX = shaped.advance > WIDEST_SYLLABLE * em ? em / shaped.advance : 1;
  const glyphs = length ? inSquare(shaped, typeface, center, scaleX) : standInsFor(text, shaper, typeface, center);
  const marks: WordGlyph[] = [];
  let reach = em / 2;
  for (let i = length; i < text.length; i++) {
    const id = font.glyphFor(text.charCodeAt(i));
    const { xMin = 0, xMax = 0, yMin = 0, yMax = 0 } = font.bounds(id) ?? {};
    reach += TONE_MARK_GAP * em;
    marks.push({ id, cluster: 0, advance: 0, xOffset: -reach - xMax * scaleX, yOffset: -(em + yMin + yMax) / 2 });
    reach += (xMax - xMin) * scaleX;
  }
  const all = [...marks, ...glyphs];
  return {
    word: Word.of(all.map((glyph, index) => ({ ...glyph, cluster: 0, advance: index === all.length - 1 ? em : 0 }))),
    scaleX,
    reach: marks.length ? reach : 0,
  };
}

/** One character in its vertical form: by the font's vertical metrics, or in a square where it has none. */
function characterCell(text: string, verticalShaper: Shaper, typeface: Typeface, center: number): Cell {
  const { font } = typeface;
  const word = Word.fromRun(verticalShaper.shapeRun(text), false);
  // Noto Sans Mongolian has a table of vertical metrics in which most advances are 0.
  if (word.length === 0 || (font.hasVerticalMetrics && font.advanceHeight(word.id(0)) > 0))
    return { word, scaleX: 1, reach: 0 };
  const id = word.id(0);
  // Mongolian punctuation sits on the stem, whatever side bearings it has for a horizontal line.
  const ink =
    typeface.isMongolian && categoryOf(text.charCodeAt(0)) === Category.punctuation ? font.bounds(id) : undefined;
  const lying = Word.of([
    { id, cluster: 0, advance: ink ? ink.xMin + ink.xMax : font.advanceWidth(id), xOffset: 0, yOffset: 0 },
  ]);
  return { word: Word.of(inSquare(lying, typeface, ink ? (ink.yMin + ink.yMax) / 2 : center, 1)), scaleX: 1, reach: 0 };
}

/** Moves a mark's ink to the middle of the column, from the corner where a font for Chinese or Korean has it. */
function onStem(cell: Cell, { font }: Typeface): Cell {
  const { word } = cell;
  const ink = word.length === 1 ? font.bounds(word.id(0)) : undefined;
  const xOffset = ink ? -(ink.xMin + ink.xMax) / 2 : 0;
  if (!ink || Math.abs(xOffset - word.xOffset(0)) <= NEAR_STEM * font.unitsPerEm) return cell;
  const glyph = { id: word.id(0), cluster: 0, advance: word.advance, xOffset, yOffset: word.yOffset(0) };
  return { ...cell, word: Word.of([glyph]) };
}

/** A short text set across the column. */
function combinedCell(text: string, shaper: Shaper, typeface: Typeface, center: number): Cell {
  const shaped = Word.fromRun(shaper.shapeRun(text), false);
  const scaleX = Math.min(1, typeface.font.unitsPerEm / shaped.advance);
  return { word: Word.of(inSquare(shaped, typeface, center, scaleX)), scaleX, reach: 0 };
}

/** The cell of one cluster, or of all the text that is set across the column. */
export function cellOf(text: string, runFormat: RunFormat): Cell {
  const { center, style, script } = runFormat;
  const typeface = runFormat.typeface as Typeface;
  const shaper = runFormat.shaper as Shaper;
  if (runFormat.mode === Mode.combined) return combinedCell(text, shaper, typeface, center);
  const [first, ...rest] = Array.from(text, (character) => character.codePointAt(0) as number);
  const isOneGlyph = scriptOf(first) !== 'Hang' && typeface.font.glyphFor(first) !== 0 && !isMark(first);
  if (!isOneGlyph || rest.length > 1 || !rest.every(isVariationSelector))
    return clusterCell(text, shaper, typeface, center);
  const cell = characterCell(text, shaperFor(typeface.font, style, script, 'ttb'), typeface, center);
  return script === 'Mong' && STEM_MARKS.includes(text) ? onStem(cell, typeface) : cell;
}
