import assert from 'node:assert/strict';
import { test } from 'node:test';
import { paginate } from '../../../src/layout/paginate.js';
import { toSvg } from '../../../src/render/svg.js';
import { COLUMNS, MONGOL, assertNear, engineWith, glyphsOf, inkOf } from '../../support/layouts.js';

const engine = await engineWith('mongolian korean');
const all = (svg, pattern) => [...svg.matchAll(pattern)].map((match) => match[1]);
const viewBoxOf = (svg) =>
  all(svg, /viewBox="(.*?)"/g)[0]
    .split(' ')
    .map(Number);

test('each outline is written once, and placed where the layout says', () => {
  const layout = engine.layout(`${MONGOL}${MONGOL}漢漢`, COLUMNS);
  const glyphs = glyphsOf(layout);
  const svg = toSvg(layout);
  assert.deepEqual(all(svg, /<path id="[^"]*" d="(.*?)"/g), [
    ...new Set(glyphs.map(({ font, id }) => font.outline(id))),
  ]);
  const matrices = all(svg, /matrix\((.*?)\)/g).map((matrix) => matrix.split(' ').map(Number));
  assert.equal(matrices.length, glyphs.length);
  for (const [index, { x, y, sideways }] of glyphs.entries()) {
    assert.deepEqual(matrices[index].slice(0, 4), sideways ? [0, 0.02, 0.02, 0] : [0.02, 0, 0, -0.02]);
    assertNear(matrices[index][4], x, 0.001);
    assertNear(matrices[index][5], y, 0.001);
  }
});

test('text, colours, families and labels cannot become markup', () => {
  const attack = '"><script>&\0\ud800';
  const style = {
    color: attack,
    background: attack,
    hostFontFamily: attack,
    decorations: [{ line: 'underline', color: attack }],
  };
  for (const svg of [
    toSvg(engine.layout(`${attack}བོད`, { ...style, fonts: [] })),
    toSvg(engine.layout('a', style), { label: attack, color: attack }),
  ]) {
    assert.ok(svg.includes('&quot;&gt;&lt;script&gt;&amp;\ufffd\ufffd'));
    assert.doesNotMatch(svg, /<script|&(?!amp;|lt;|gt;|quot;)|[\0\ud800]/);
  }
});

test('the picture has the size of its view, and grows for padding and for ink outside it', () => {
  const layout = engine.layout('漢字\n字\n漢', { ...COLUMNS, lineHeight: 2 });
  assert.deepEqual(viewBoxOf(toSvg(layout)), [0, 0, 120, 40]);
  assert.deepEqual(viewBoxOf(toSvg(layout, { padding: 5 })), [-5, -5, 130, 50]);
  const page = toSvg(paginate(layout, { blockSize: 80 })[1]);
  assert.deepEqual([viewBoxOf(page), all(page, /<title>(.*?)</g)], [[0, 0, 80, 40], ['漢']]);
  const tight = engine.layout('漢', { ...COLUMNS, lineHeight: 0.1 });
  assertNear(viewBoxOf(toSvg(tight))[0], inkOf(glyphsOf(tight)).left, 0.001);
});

test('text for the host is written as text', () => {
  assert.deepEqual(all(toSvg(engine.layout('བོད 😀', COLUMNS)), /<text [^>]*>(.*?)</g), ['བོད', '😀']);
});
