import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CharacterMap } from '../../../src/font/character-map.js';
import { symbolCodesOf } from '../../../src/font/symbol-pages.js';
import { longs, words } from '../../support/font-files.js';

function mapOf(...subtables) {
  let offset = 4 + 8 * subtables.length;
  const records = subtables.flatMap(([platform, encoding, body]) => [
    ...words(platform, encoding),
    ...longs((offset += body.length) - body.length),
  ]);
  return new CharacterMap(
    Uint8Array.from([...words(0, subtables.length), ...records, ...subtables.flatMap(([, , body]) => body)]),
    symbolCodesOf(new Uint8Array(0)),
  );
}

const glyphsOf = (map, text) => Array.from(text, (character) => map.glyphFor(character.codePointAt(0)));
const trimmedArray = (first, ...glyphs) => words(6, 0, 0, first, glyphs.length, ...glyphs);
const groups = (format, first, last, glyph) => [...words(format, 0), ...longs(0, 0, 1, first, last, glyph)];

test('each format maps its range and nothing else', () => {
  const segments = words(4, 0, 0, 4, 0, 0, 0, 0x43, 0xffff, 0, 0x42, 0xffff, 7 - 0x42, 1, 0, 0);
  const wideArray = [...words(10, 0), ...longs(0, 0, 0x42, 2), ...words(7, 8)];
  for (const body of [segments, trimmedArray(0x42, 7, 8), wideArray, groups(12, 0x42, 0x43, 7)]) {
    assert.deepEqual(glyphsOf(mapOf([3, 1, body]), 'ABCD\u{10042}'), [0, 7, 8, 0, 0]);
  }
  assert.deepEqual(glyphsOf(mapOf([0, 6, groups(13, 0x42, 0x43, 7)]), 'ABCD'), [0, 7, 7, 0]);
});

test('the subtable for all of Unicode wins over the one for the first plane', () => {
  assert.deepEqual(glyphsOf(mapOf([3, 1, trimmedArray(0x41, 1)], [3, 10, groups(12, 0x41, 0x41, 2)]), 'A'), [2]);
});

test('a symbol font also answers for 8-bit codes', () => {
  assert.deepEqual(glyphsOf(mapOf([3, 0, trimmedArray(0xf041, 5)]), 'A\uF041B'), [5, 5, 0]);
});

test('a Mac font is read through Mac Roman', () => {
  const codes = Array.from({ length: 256 }, (_, code) => code);
  const map = mapOf([1, 0, [...words(0, 262, 0), ...codes]]);
  assert.deepEqual(glyphsOf(map, new TextDecoder('macintosh').decode(Uint8Array.from(codes))), codes);
  assert.equal(map.glyphFor(0x1820), 0);
});

test('what is not a code point has no glyph', () => {
  const map = mapOf([0, 6, groups(13, 0, -1, 7)]);
  assert.deepEqual(
    [-1, 0x110000, 0x10ffff].map((value) => map.glyphFor(value)),
    [0, 0, 7],
  );
});
