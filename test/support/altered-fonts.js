// The test fonts, changed to have the habits of other makers' fonts.
import { loadFont } from '../../src/font/load-font.js';
import { shape } from '../../src/shaping/shape.js';
import { fileOf, longs, tablesOf, words } from './font-files.js';
import { fontBytes, testFont } from './fonts.js';

/** A test font with some tables replaced, or left out where they are undefined. */
export function alteredFont(name, changes) {
  return loadFont(fileOf({ ...tablesOf(fontBytes(name)), ...changes }));
}

/** A `cmap` table from pairs of a code point and a glyph. */
export function characterMap(pairs) {
  const groups = [...pairs]
    .sort(([a], [b]) => a - b)
    .flatMap(([codePoint, glyph]) => longs(codePoint, codePoint, glyph));
  return [
    ...words(0, 1, 3, 10),
    ...longs(12),
    ...words(12, 0),
    ...longs(16 + groups.length, 0, pairs.length),
    ...groups,
  ];
}

/** A test font that maps only these characters, as one cut for a web page does. */
export async function subsetFont(name, characters) {
  const font = await testFont(name);
  const codePoints = [...new Set(characters)].map((character) => character.codePointAt(0));
  return alteredFont(name, {
    cmap: characterMap(codePoints.map((codePoint) => [codePoint, font.glyphFor(codePoint)])),
  });
}

/** A font with no rules that has the shaped glyphs of a text at private-use codes, and the text in that encoding. */
export async function privateUseFont(name, text, firstCode) {
  const pairs = shape(await testFont(name), text).map(({ id }, index) => [firstCode + index, id]);
  const font = await alteredFont(name, { cmap: characterMap(pairs), GSUB: undefined, GPOS: undefined });
  return { font, text: String.fromCharCode(...pairs.map(([code]) => code)) };
}
