import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ShapedTextError } from '../../../src/errors.js';
import { loadFont } from '../../../src/font/load-font.js';
import { paginate } from '../../../src/layout/paginate.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import {
  MAX_LAYOUT_TEXT_LENGTH,
  MAX_SPAN_DEPTH,
  MAX_SVG_TEXT_LENGTH,
  MAX_UNDIVIDED_LENGTH,
} from '../../../src/limits.js';
import { drawText } from '../../../src/render/canvas.js';
import { toSvg } from '../../../src/render/svg.js';
import { errorWith, fileOf, tablesOf } from '../../support/font-files.js';
import { fontBytes } from '../../support/fonts.js';
import {
  ALL_FONTS,
  COLUMNS,
  MONGOL_UN,
  QARA,
  WRITING_MODES,
  engineWith,
  glyphsOf,
  seeds,
} from '../../support/layouts.js';
import { seededRandom } from '../../support/seeded-random.js';

const engine = await engineWith(ALL_FONTS);

test('a bad option is refused by name', () => {
  const bad = {
    writingMode: 'tb-rl',
    inlineSize: -1,
    fontSize: NaN,
    fonts: [{}],
    lineHeight: '2',
    letterSpacing: 1e300,
    textAlign: 'middle',
    textOrientation: null,
    spans: {},
    lazy: 'yes',
    features: { liga: 'no' },
    hudumPropagation: 'both',
    color: 5,
    decorations: 'underline',
  };
  for (const [name, value] of Object.entries(bad)) {
    assert.throws(
      () => engine.layout('a', { lazy: true, [name]: value }),
      errorWith('invalid-option', new RegExp(name)),
    );
  }
});

test('other bad arguments are refused', () => {
  const layout = engine.layout('abc');
  const span = (properties) => () => engine.layout('abc', { spans: [{ start: 0, end: 1, ...properties }] });
  const calls = {
    'invalid-option': [
      () => new TextEngine(),
      () => new TextEngine({ fonts: [Promise.resolve()] }),
      () => new TextEngine({ fonts: [], cacheSize: -1 }),
      () => engine.layout('a', null),
      () => engine.layout('a', { spans: [null] }),
      span({ ruby: { text: 1 } }),
      span({ box: { width: NaN } }),
      span({ style: { decorations: [{ line: 'blink' }] } }),
      () => layout.resize(NaN),
      () => layout.offsetAt(NaN, 0),
      () => layout.linesIn(),
      () => layout.rectanglesOf(0),
      () => layout.slice(0, -1),
      () => paginate(layout, { blockSize: 0 }),
      () => paginate(layout),
      () => paginate({}, { blockSize: 9 }),
      () => toSvg({}),
      () => toSvg(layout, { padding: -1 }),
      () => drawText(null, layout),
      () => drawText({ fillText() {} }, layout, { clip: {} }),
    ],
    'invalid-text': [() => engine.layout(5), () => layout.edit(0, 0)],
    'invalid-range': [
      () => layout.edit(2, 1, ''),
      () => layout.edit(0, 4, ''),
      () => layout.lineAt(0.5),
      span({ end: 4 }),
    ],
    'text-too-long': [
      () => engine.layout('a'.repeat(MAX_LAYOUT_TEXT_LENGTH + 1)),
      () => engine.layout('.\t'.repeat(MAX_UNDIVIDED_LENGTH)),
      () => engine.layout('א '.repeat(MAX_UNDIVIDED_LENGTH)),
      () => toSvg(engine.layout('a'.repeat(MAX_SVG_TEXT_LENGTH + 1), { lazy: true })),
    ],
    'too-many-spans': [() => engine.layout('a', { spans: Array(MAX_SPAN_DEPTH + 1).fill({ start: 0, end: 1 }) })],
  };
  for (const [code, list] of Object.entries(calls))
    for (const call of list) assert.throws(call, errorWith(code), String(call));
});

test('a refused edit changes nothing', () => {
  const layout = engine.layout('abc');
  assert.throws(() => layout.edit(0, 1, 'xy', [{ start: 0, end: 9 }]), errorWith('invalid-range'));
  assert.throws(() => layout.edit(0, 1, '1'.repeat(MAX_UNDIVIDED_LENGTH)), errorWith('text-too-long', /paragraphs/));
  assert.deepEqual([layout.text, glyphsOf(layout).length], ['abc', 3]);
});

test('a table of 40 million code units in one paragraph is measured a little at a time', () => {
  const layout = engine.layout('a\t'.repeat(20_000_000), { inlineSize: 400, lazy: true });
  const { cacheHits } = engine.stats;
  assert.ok(layout.lineAt(1000).glyphs.length > 5);
  assert.ok(engine.stats.cacheHits - cacheHits < 2000);
});

test('a host that measures nonsense is replaced by an estimate', async () => {
  const { width } = (await engineWith('latin', { measureHostText: () => NaN })).layout('བོད');
  assert.ok(width > 0 && width < 100);
});

test('a font that is damaged but loads is laid out and drawn without an error', async () => {
  let loaded = 0;
  for (const seed of seeds(120)) {
    const { below, between, pick } = seededRandom(seed);
    const tables = tablesOf(fontBytes(pick(['mongolian', 'mongolian', 'cff', 'variable', 'arabic'])));
    const tag = pick(Object.keys(tables));
    const table = (tables[tag] = tables[tag].slice(0, below(6) ? undefined : below(tables[tag].length)));
    for (let count = between(1, 2 + table.length / 20); count > 0; count--)
      table[below(table.length)] = pick([0, 255, below(256)]);
    const font = await loadFont(fileOf(tables)).catch((error) => assert.ok(error instanceof ShapedTextError));
    if (!font) continue;
    loaded++;
    const text = `${MONGOL_UN} ${QARA}᠃ 《12》 offi\u00adce\te\u0301 سلام`;
    const layout = new TextEngine({ fonts: [font] }).layout(text, {
      writingMode: pick(WRITING_MODES),
      inlineSize: 90,
      textOrientation: pick(['mixed', 'upright']),
      textCombineUpright: 2,
      fontWeight: pick([undefined, 700]),
      rotationFallback: pick(['run', 'word']),
      decorations: [{ line: 'underline', style: 'wavy' }],
    });
    assert.equal(paginate(layout, { blockSize: 50 }).at(-1).end, text.length);
    assert.doesNotMatch(toSvg(layout), /NaN|Infinity/, `seed ${seed}`);
    assert.ok(layout.offsetAt(20, 20) <= text.length);
  }
  assert.ok(loaded > 60);
});

// None of these is timed, but each would run for minutes if the work grew with the square of the length.
for (const [name, text] of Object.entries({
  'one word of 80,000 letters': 'ᠨᠠ'.repeat(40_000),
  '40,000 marks on one base': `a${'\u0301'.repeat(40_000)}`,
  'only spaces': ' '.repeat(80_000),
  'only line feeds': '\n'.repeat(80_000),
  'only suffix gaps': '\u202f'.repeat(80_000),
  'embeddings nested far past their limit': '\u202ba\u202aש'.repeat(10_000),
  'a table of numbers after a right-to-left letter': `ש${'1 '.repeat(100_000)}`,
  'isolates that are never closed': `${'\u2068'.repeat(160_000)}א`,
  'numbers inside an embedding': `\u202b${'1 '.repeat(100_000)}`,
  'dashes far from the last letter': `ᠠ${' 1—'.repeat(50_000)}`,
  'words that all kern with their spaces': 'A '.repeat(40_000),
})) {
  test(`${name} can be laid out and edited`, () => {
    const layout = engine.layout(text, { ...COLUMNS, inlineSize: 400 }).edit(20_000, 20_000, 'a');
    assert.equal(layout.lines.at(-1).end, text.length + 1);
    assert.ok(glyphsOf(layout).some(({ cluster }) => cluster === 20_000));
  });
}

test('thousands of spans each keep their style', () => {
  const spans = Array.from({ length: 5000 }, (_, index) => ({
    start: index,
    end: index + 1,
    style: { color: `#${index}` },
  }));
  const layout = engine.layout('ᠨᠠ'.repeat(2500), { ...COLUMNS, inlineSize: 400, spans });
  assert.deepEqual(
    glyphsOf(layout).map(({ color }) => color),
    spans.map(({ style }) => style.color),
  );
});
