import { STANDING_STEM_MARKS } from '../../src/engine/punctuation.js';
import { u16 } from '../../src/font/bytes.js';
import { readSingleFace } from '../../src/font/containers/sfnt.js';
import { loadFont } from '../../src/font/load-font.js';
import { words, writeSfnt } from '../../src/font/write-sfnt.js';
import { shape } from '../../src/shaping/shape.js';

const FULL_METRICS_FIELD = 34;
const FLAGS_FIELD = 16;
const BEARING_IS_INK_EDGE = 0x2;

/**
 * Mending moves stops to the stem by a rule for the Mongolian script, but Firefox and WebKit shape an upright mark apart
 * from the word before it. This moves the glyphs themselves: a TrueType outline starts where its side bearing says.
 */
export async function withCentredMarks(bytes: Uint8Array): Promise<Uint8Array> {
  const font = await loadFont(bytes);
  const tables = Object.fromEntries(readSingleFace(Uint8Array.from(bytes), 0));
  const fullMetrics = u16(tables.hhea, FULL_METRICS_FIELD);
  for (const code of STANDING_STEM_MARKS.filter((mark) => font.glyphFor(mark))) {
    const [{ id }] = shape(font, String.fromCharCode(code), { direction: 'ttb' });
    const { xMin = 0, xMax = 0 } = font.bounds(id) ?? {};
    const bearingField = id < fullMetrics ? 4 * id + 2 : 2 * (fullMetrics + id);
    tables.hmtx.set(words([(font.advanceWidth(id) - (xMax - xMin)) >> 1]), bearingField);
  }
  tables.head.set(words([u16(tables.head, FLAGS_FIELD) & ~BEARING_IS_INK_EDGE]), FLAGS_FIELD);
  return writeSfnt(tables);
}
