import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hex, readUcd } from '../../../scripts/unicode/ucd.js';
import { inVisualOrder, mayReorder } from '../../../src/unicode/bidi.js';
import { embeddingLevelsOf as resolveLevels } from '../../../src/unicode/bidi-levels.js';
import { findGraphemeStarts } from '../../../src/unicode/graphemes.js';
import { findLineBreaks } from '../../../src/unicode/line-break.js';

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
  // A mathematical digit is a European number, and a Rumi digit an Arabic one.
  assert.deepEqual([...resolveLevels('\u05d0 \u{1d7d9}+\u{1d7da}', 'ltr').levels], [1, 1, 2, 2, 2, 2, 2]);
  assert.deepEqual([...resolveLevels('a\u{10e60}\u{10e61}', 'ltr').levels], [0, 2, 2, 2, 2]);
});

test("levels pass Unicode's test file of class sequences, with characters from beyond the first plane", () => {
  const samples = new Map(readUcd('UnicodeData').map((row) => [row.bidirectionalCategory, hex(row.codepoint)]));
  const cases = readUcd('BidiTest');
  assert.ok(cases.length > 100_000 && samples.get('EN') > 0xffff);
  // The file has every sequence of up to four classes, and its longer cases come last.
  const chosen = cases.filter(
    (_, index) => index % Number(process.env.BIDI_STEP ?? 11) === 0 || index > cases.length - 500,
  );
  for (const { input, bitset, levels: expected } of chosen) {
    const characters = input.split(' ').map((name) => String.fromCodePoint(samples.get(name)));
    for (const [bit, direction] of ['auto', 'ltr', 'rtl'].entries()) {
      if (!(bitset & (1 << bit))) continue;
      const { levels } = resolveLevels(characters.join(''), direction);
      let offset = 0;
      const found = expected.split(' ').map((level, index) => {
        offset += characters[index].length;
        return level === 'x' ? level : levels[offset - 1];
      });
      assert.equal(found.join(' '), expected, `${input}, ${direction}`);
    }
  }
});
