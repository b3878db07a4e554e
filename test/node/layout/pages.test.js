import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Paginator, paginate } from '../../../src/layout/paginate.js';
import { WRITING_MODES, engineWith, glyphsOf } from '../../support/layouts.js';

const engine = await engineWith('korean');
/** Each character makes a line that is 10 px thick. */
const ONE_A_LINE = { fontSize: 10, lineHeight: 1, inlineSize: 10 };
const textOf = (paragraphs) => paragraphs.map((lines) => '漢'.repeat(lines)).join('\n');

function linesPerPage(paragraphs, pageOptions, options) {
  return paginate(engine.layout(textOf(paragraphs), { ...ONE_A_LINE, ...options }), pageOptions).map(
    ({ lines }) => lines.length,
  );
}

for (const writingMode of WRITING_MODES) {
  test(`${writingMode} pages are filled, less what avoids widows and orphans`, () => {
    assert.deepEqual(linesPerPage([10], { blockSize: 45 }, { writingMode }), [4, 4, 2]);
    assert.deepEqual(linesPerPage([5], { blockSize: 40 }, { writingMode }), [3, 2]);
    assert.deepEqual(linesPerPage([3, 4], { blockSize: 40 }, { writingMode }), [3, 4]);
    assert.deepEqual(linesPerPage([2, 3], { blockSize: 40 }, { writingMode }), [2, 3]);
    assert.deepEqual(linesPerPage([3, 2], { blockSize: 40, orphans: 1, widows: 1 }, { writingMode }), [4, 1]);
  });

  test(`each ${writingMode} page has its own coordinates`, () => {
    const pages = paginate(engine.layout(textOf([8]), { ...ONE_A_LINE, writingMode }), { blockSize: 45 });
    const [first, second] = pages.map((page) => glyphsOf(page).map(({ x, y }) => [x, y]));
    assert.deepEqual(second, first);
    const [{ x, y }] = pages[1].rectanglesOf(5, 6);
    assert.equal(pages[1].offsetAt(x + 2, y + 2), 5);
    assert.deepEqual(pages[1].rectanglesOf(0, 2), []);
  });
}

test('a heading stays with the line after it', () => {
  assert.deepEqual(
    linesPerPage([3, 1, 3], { blockSize: 40 }, { spans: [{ start: 4, end: 6, paragraph: { keepWithNext: true } }] }),
    [3, 4],
  );
});

test('a page holds at least one line, and an empty text has one empty page', () => {
  assert.deepEqual(linesPerPage([3], { blockSize: 1 }), [1, 1, 1]);
  assert.deepEqual(linesPerPage([0], { blockSize: 40 }), [0]);
});

test('a paginator lays out only as far as it is read, and follows edits and resizes', () => {
  const layout = engine.layout(textOf(Array(500).fill(8)), { ...ONE_A_LINE, lazy: true });
  const paginator = new Paginator(layout, { blockSize: 40 });
  assert.deepEqual([paginator.page(1).start, paginator.pageAt(10).index, layout.complete], [4, 2, false]);
  assert.deepEqual([paginator.count, paginator.page(1000)], [1000, undefined]);
  layout.edit(0, 18, '').resize(20);
  assert.equal(paginator.count, 498);
});
