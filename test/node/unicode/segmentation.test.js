import assert from 'node:assert/strict';
import { test } from 'node:test';
import createBidi from 'bidi-js';
import { hex, readUcd } from '../../../scripts/unicode/ucd.js';
import { inVisualOrder, mayReorder, resolveLevels } from '../../../src/unicode/bidi.js';
import { findGraphemeStarts } from '../../../src/unicode/graphemes.js';
import { findLineBreaks } from '../../../src/unicode/line-break.js';
import { seededRandom } from '../../support/seeded-random.js';

/** The cases of one of Unicode's break test files that `findBreaks` gets wrong. */
function failures(file, findBreaks) {
  const cases = readUcd(file);
  assert.ok(cases.length > 500);
  return cases.filter((line) => {
    let text = '';
    const expected = [];
    for (const field of line.split(' ').slice(1)) {
      if (field === '÷') expected.push(text.length);
      else if (field !== '×') text += String.fromCodePoint(hex(field));
    }
    const found = [...findBreaks(text)].flatMap((allowed, offset) => (allowed && offset ? [offset] : []));
    return found.join() !== expected.join();
  });
}

test("line breaks pass Unicode's test file", () => {
  assert.deepEqual(failures('auxiliary/LineBreakTest', findLineBreaks), []);
});

test("grapheme clusters pass Unicode's test file", () => {
  assert.deepEqual(failures('auxiliary/GraphemeBreakTest', findGraphemeStarts), []);
});

test("levels and visual order pass Unicode's test file", () => {
  const wrong = readUcd('BidiCharacterTest').filter(
    ({ codepointSequence, direction, resolvedLevelList, indexList }) => {
      const text = String.fromCodePoint(...codepointSequence.map(hex));
      const base = ['ltr', 'rtl', 'auto'][direction];
      const levels =
        base === 'rtl' || mayReorder(text) ? resolveLevels(text, base).levels : new Uint8Array(text.length);
      const pieces = [...levels]
        .map((level, index) => ({ level, index }))
        .filter(({ index }) => resolvedLevelList[index] !== 'x');
      return (
        inVisualOrder(pieces)
          .map(({ index }) => index)
          .join() !== indexList.join()
      );
    },
  );
  assert.deepEqual(wrong, []);
});

test('characters beyond the first plane have their own direction', () => {
  assert.deepEqual([...resolveLevels('\u05d0\u{1f600}\u05d1', 'ltr').levels], [1, 1, 1, 1]);
  assert.equal(resolveLevels('\u{1e900}a', 'auto').base, 1);
});

test('long stretches of numbers, which are resolved by a short cut, get the levels of the plain algorithm', () => {
  const bidi = createBidi();
  for (let seed = 0; seed < 60; seed++) {
    const { below, list, pick } = seededRandom(seed);
    const text = list(300, 1500, () =>
      pick(below(250) ? '1112 ,+$()\u0661\u0301\t' : 'aשس\u202b\u202c\u2067\u2069'),
    ).join('');
    const direction = pick(['ltr', 'rtl', 'auto']);
    assert.deepEqual(
      resolveLevels(text, direction).levels,
      bidi.getEmbeddingLevels(text, direction).levels,
      `seed ${seed}`,
    );
  }
});
