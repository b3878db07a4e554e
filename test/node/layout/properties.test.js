// What holds for every layout.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Paginator, paginate } from '../../../src/layout/paginate.js';
import { findGraphemeStarts } from '../../../src/unicode/graphemes.js';
import {
  ALL_FONTS,
  assertNear,
  engineWith,
  randomOptions,
  randomProse,
  randomSpans,
  seeds,
  snapshot,
} from '../../support/layouts.js';
import { seededRandom } from '../../support/seeded-random.js';

const engine = await engineWith(ALL_FONTS);

function* cases(count, changes = {}) {
  for (const seed of seeds(count)) {
    const random = seededRandom(seed);
    const text = randomProse(random)(1, 150);
    const options = { ...randomOptions(random), spans: randomSpans(random, text.length), ...changes };
    yield { seed: `seed ${seed}`, random, text, options, layout: engine.layout(text, options) };
  }
}

function assertCovers(ranges, length, context) {
  assert.deepEqual([...ranges.map(({ start }) => start), length], [0, ...ranges.map(({ end }) => end)], context);
  assert.ok(
    ranges.every(({ start, end }) => start < end),
    context,
  );
}

test('lines and their segments cover the text exactly once, at finite places', () => {
  for (const { seed, text, layout } of cases(80)) {
    assertCovers(layout.lines, text.length, seed);
    assertCovers(
      layout.lines.flatMap((line) => line.segments),
      text.length,
      seed,
    );
    // JSON writes NaN and Infinity as null.
    assert.doesNotMatch(snapshot(layout).join(), /null/, seed);
  }
});

test('every letter is drawn once, by us or by the host', () => {
  for (const { seed, text, layout } of cases(80, {
    features: { liga: false, rlig: false },
    spans: [],
    textCombineUpright: 'none',
  })) {
    const drawn = new Set(
      layout.lines.flatMap((line) => [
        ...line.glyphs.map(({ cluster }) => cluster),
        ...line.hostTexts.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, index) => start + index)),
      ]),
    );
    const starts = findGraphemeStarts(text);
    // Mongolian and Arabic letters form ligatures that cannot be turned off.
    for (const { index } of text.matchAll(/(?![\p{sc=Mong}\p{sc=Arab}])[\p{L}\p{N}\p{So}]/gu)) {
      assert.ok(!starts[index] || drawn.has(index), `${seed}: offset ${index}`);
    }
  }
});

test('no line is longer than its length, where words may be divided', () => {
  for (const { seed, layout } of cases(80, { inlineSize: 150, spans: [], wrap: true, overflowWrap: 'break-word' })) {
    for (const {
      rectangle: { x, y, width, height },
    } of layout.lines) {
      const [start, end] = layout.writingMode === 'horizontal-tb' ? [x, x + width] : [y, y + height];
      assert.ok(start > -1e-5 && end < 150 + 1e-5, `${seed}: ${start} to ${end}`);
    }
  }
});

test('a point in a character leads to one of its ends, and a caret leads back to its place', () => {
  for (const { seed, text, layout, random } of cases(80, { spans: [] })) {
    const starts = [...findGraphemeStarts(text)].flatMap((isStart, offset) => (isStart ? [offset] : []));
    for (const index of random.list(20, 20, () => random.below(starts.length - 1))) {
      const [start, end] = starts.slice(index, index + 2);
      const [box] = layout.rectanglesOf(start, end);
      assert.ok(box, `${seed}: offset ${start}`);
      if (Math.min(box.width, box.height) < 1 || /\s|\u200d/.test(text.slice(start, end + 1))) continue;
      const offset = layout.offsetAt(box.x + 0.4 * box.width, box.y + 0.4 * box.height);
      // Characters with no length share their place with a neighbour.
      const between = layout.rectanglesOf(Math.min(offset, start), Math.max(offset, end));
      const area = (boxes) => boxes.reduce((sum, { width, height }) => sum + width * height, 0);
      assert.ok(Math.abs(area(between) - area([box])) < 1e-3, `${seed}: ${offset} for ${start} to ${end}`);
    }
  }
});

test('pages cover the text exactly once, split no line, and map to offsets and back', () => {
  for (const { seed, text, layout, random } of cases(80)) {
    const options = { blockSize: random.between(20, 400) };
    const pages = paginate(layout, options);
    assertCovers(pages, text.length, seed);
    const bounds = (lines) => lines.map(({ start, end }) => [start, end]);
    assert.deepEqual(bounds(pages.flatMap((page) => page.lines)), bounds(layout.lines), seed);
    const paginator = new Paginator(layout, options);
    for (const page of pages) {
      const [position, size] = layout.writingMode === 'horizontal-tb' ? ['y', 'height'] : ['x', 'width'];
      if (page.lines.length > 1) assertNear(page[size], options.blockSize);
      for (const { rectangle } of page.lines)
        assert.ok(rectangle[position] > -1e-5 && rectangle[position] + rectangle[size] < page[size] + 1e-5, seed);
      assert.equal(paginator.pageAt(random.between(page.start, page.end - 1)).index, page.index, seed);
    }
  }
});
