// Only people read glyph names, so the font layer, which browsers load, does without them.
import { NO_BYTES, u16, u32, u8, unsigned } from '../font/bytes.js';
import type { Font } from '../font/font.js';
import { CompactIndex, ESCAPED, readDictionary } from '../font/outlines/compact-structures.js';
import { COMPACT_NAMES, MACINTOSH_NAMES } from './standard-glyph-names.js';

const POST_HEADER_SIZE = 32;
const CHARSET = 15;
/** Only a font that numbers its glyphs, and does not name them, has this operator. */
const REGISTRY = ESCAPED + 30;
const LAST_PREDEFINED_CHARSET = 2;
const ISO_ADOBE_GLYPHS = 229;

function asText(bytes: Uint8Array = NO_BYTES): string {
  return String.fromCharCode(...bytes.subarray(0, 255)).replace(/[^!-~]/g, '');
}

function postNames(post: Uint8Array): readonly string[] {
  if (u32(post, 0) === 0x10000) return MACINTOSH_NAMES;
  if (u32(post, 0) !== 0x20000) return [];
  const count = u16(post, POST_HEADER_SIZE);
  const indexes = POST_HEADER_SIZE + 2;
  const names = [...MACINTOSH_NAMES];
  for (let at = indexes + 2 * count; at < post.length && names.length <= 0xffff; at += 1 + post[at]) {
    names.push(asText(post.subarray(at + 1, at + 1 + post[at])));
  }
  return Array.from({ length: count }, (_, id) => names[u16(post, indexes + 2 * id)]);
}

function compactNames(table: Uint8Array, glyphCount: number): readonly string[] {
  const tops = new CompactIndex(table, new CompactIndex(table, u8(table, 2), 2).end, 2);
  const strings = new CompactIndex(table, tops.end, 2);
  const top = readDictionary(tops.item(0) ?? NO_BYTES);
  if (top.has(REGISTRY)) return [];
  const charset = top.get(CHARSET)?.[0] ?? 0;
  if (charset <= LAST_PREDEFINED_CHARSET) return charset === 0 ? COMPACT_NAMES.slice(0, ISO_ADOBE_GLYPHS) : [];
  const names = [COMPACT_NAMES[0]];
  // The format's number is also the size of the field that says how many more names a range has.
  const format = Math.min(u8(table, charset), 2);
  for (let range = charset + 1; names.length < glyphCount && range < table.length; range += 2 + format) {
    const first = u16(table, range);
    const last = first + unsigned(table, range + 2, format);
    for (let id = first; id <= last; id++)
      names.push(COMPACT_NAMES[id] ?? asText(strings.item(id - COMPACT_NAMES.length)));
  }
  return names;
}

/** By glyph id, with gaps where the font has no name. */
export function readGlyphNames(font: Font): readonly string[] {
  const names = postNames(font.table('post') ?? NO_BYTES);
  const compact = font.table('CFF ');
  return names.length === 0 && compact ? compactNames(compact, font.glyphCount) : names;
}
