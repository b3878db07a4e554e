// Builds a small TrueType font around layout rules. Each glyph is a rectangle of its own size.
import { definitionTable, layoutTable, pack } from './layout-builder.js';

const long = (value) => [value >>> 16, value & 0xffff];

/** By default; `advances` overrides it. */
export const advanceOf = (glyph) => 100 + 10 * glyph;

function rectangle(glyph) {
  const [width, height] = [50 + glyph, 200 + 3 * glyph];
  return pack([1, 0, 0, width, height, 3, 0, 0x0101, 0x0101, 0, 0, width, 0, 0, height, 0, -height]);
}

/** `characters` maps each character to its glyph id. `tables` holds further tables as bytes. */
export function ruleFontBytes({ glyphCount, characters, advances = {}, gdef, gsub, gpos, tables = {} }) {
  const glyphs = Array.from({ length: glyphCount }, (_, glyph) => glyph);
  const groups = Object.entries(characters)
    .map(([character, glyph]) => [character.codePointAt(0), glyph])
    .sort(([a], [b]) => a - b);
  const all = Object.entries({
    head: pack([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000, Array(8).fill(0), 0, 0, 1000, 1000, 0, 8, 2, 1, 0]),
    hhea: pack([1, 0, 800, -200, Array(13).fill(0), glyphCount]),
    maxp: pack([1, 0, glyphCount, Array(13).fill(4)]),
    hmtx: pack(glyphs.map((glyph) => [advances[glyph] ?? advanceOf(glyph), 0])),
    cmap: pack([
      0,
      1,
      3,
      10,
      long(12),
      12,
      0,
      long(16 + 12 * groups.length),
      0,
      0,
      long(groups.length),
      groups.map(([codePoint, glyph]) => [long(codePoint), long(codePoint), long(glyph)]),
    ]),
    glyf: glyphs.flatMap(rectangle),
    loca: pack([...glyphs, glyphCount].map((glyph) => long(glyph * rectangle(0).length))),
    ...(gdef && { GDEF: definitionTable(gdef) }),
    ...(gsub && { GSUB: layoutTable('GSUB', gsub) }),
    ...(gpos && { GPOS: layoutTable('GPOS', gpos) }),
    ...tables,
  }).sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * all.length;
  const records = all.map(([tag, bytes]) => [
    tag,
    0,
    0,
    long((offset += bytes.length) - bytes.length),
    long(bytes.length),
  ]);
  return Uint8Array.from([pack([1, 0, all.length, 0, 0, 0, records]), all.map(([, bytes]) => bytes)].flat(2));
}

/** A font that has just these characters, as glyphs 1, 2, 3 and so on, and `spareGlyphs` more. */
export function fontFor(characters, { spareGlyphs = 0, ...rest } = {}) {
  const list = [...characters];
  return ruleFontBytes({
    glyphCount: list.length + 1 + spareGlyphs,
    characters: Object.fromEntries(list.map((character, i) => [character, i + 1])),
    ...rest,
  });
}
