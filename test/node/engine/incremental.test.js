import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shape } from '../../../src/shaping/shape.js';
import { testFont } from '../../support/fonts.js';
import {
  ALL_FONTS,
  BICHIG,
  COLUMNS,
  MONGOL,
  assertSameLayout,
  engineWith,
  glyphsOf,
  idsOf,
  randomOptions,
  randomProse,
  randomSpans,
  seeds,
} from '../../support/layouts.js';
import { seededRandom } from '../../support/seeded-random.js';

/** So many different Mongolian words. */
function distinctWords(count) {
  const syllable = (digit) => 'ᠨᠪᠮᠯᠰᠲᠳᠴᠵᠷ'[digit] + 'ᠠ';
  return Array.from({ length: count }, (_, index) => [...String(index)].map(syllable).join(''));
}

function wordsShapedBy(engine, action) {
  const before = engine.stats.wordsShaped;
  action();
  return engine.stats.wordsShaped - before;
}

test('any series of edits and resizes equals a fresh layout', async () => {
  const engine = await engineWith(ALL_FONTS);
  for (const seed of seeds(40)) {
    const random = seededRandom(seed);
    const prose = randomProse(random);
    const options = randomOptions(random);
    let text = prose(0, 500);
    let spans = seed % 2 ? randomSpans(random, text.length) : undefined;
    const layout = engine.layout(text, { ...options, spans, lazy: seed % 3 === 0 });
    for (let step = 0; step < 6; step++) {
      const start = random.pick([0, text.length, ...random.list(6, 6, () => random.between(0, text.length))]);
      const end = Math.min(text.length, start + random.pick([0, 0, 1, 1, 8, 700]));
      const replacement = random.pick(['', ' ', '\n', 'ᠠ', 'T', 'ש', '\u302e', prose(1, 2), prose(1, 100)]);
      text = text.slice(0, start) + replacement + text.slice(end);
      spans &&= randomSpans(random, text.length);
      layout.edit(start, end, replacement, spans);
      if (step === 3) layout.resize((options.inlineSize = random.between(20, 400)));
      if (step % 2)
        assertSameLayout(
          layout,
          (await engineWith(ALL_FONTS)).layout(text, { ...options, spans }),
          `seed ${seed}, step ${step}`,
        );
    }
  }
});

test('typing and deleting all through a long paragraph equals a fresh layout', async () => {
  const engine = await engineWith(ALL_FONTS);
  for (const seed of seeds(20)) {
    const random = seededRandom(seed);
    const options = randomOptions(random);
    const layout = engine.layout(randomProse(random)(300, 400).replace(/[\n\r]/g, ' '), options);
    for (let step = 0; step < 40; step++) {
      const start = random.below(layout.end);
      layout.edit(
        start,
        start + random.below(2),
        random.pick(['', '', ' ', ' 1 2 ', 'ᠠ', 'A', '(', '。', '한', '\u202f', '\u0301']),
      );
    }
    assertSameLayout(layout, (await engineWith(ALL_FONTS)).layout(layout.text, options), `seed ${seed}`);
  }
});

test('a lazy layout, one that saves memory and one with no cache equal a plain one', async () => {
  const [engine, cacheless] = [await engineWith(ALL_FONTS), await engineWith(ALL_FONTS, { cacheSize: 0 })];
  for (const seed of seeds(20)) {
    const random = seededRandom(seed);
    const text = randomProse(random)(0, 400);
    const options = { ...randomOptions(random), spans: randomSpans(random, text.length) };
    const lazy = engine.layout(text, { ...options, lazy: true, lowMemory: seed % 2 === 0 });
    lazy.lineAt(random.between(0, text.length));
    lazy.advance(100);
    assertSameLayout(lazy, cacheless.layout(text, options), `seed ${seed}`);
  }
});

test('a layout of the text that was laid out last equals a fresh one, and neither changes the other', async () => {
  const engine = await engineWith(ALL_FONTS);
  for (const seed of seeds(15)) {
    const random = seededRandom(seed);
    const text = randomProse(random)(1, 400);
    const options = randomOptions(random);
    const [first, second] = [100, 200].map((inlineSize) => ({
      ...options,
      inlineSize,
      spans: randomSpans(random, text.length),
      lazy: seed % 2 === 0,
    }));
    const layouts = [engine.layout(text, first), engine.layout(text, second)];
    layouts[1].edit(0, 1, MONGOL);
    assertSameLayout(layouts[0], (await engineWith(ALL_FONTS)).layout(text, first), `seed ${seed}`);
    assertSameLayout(layouts[1], (await engineWith(ALL_FONTS)).layout(text, second).edit(0, 1, MONGOL), `seed ${seed}`);
    assertSameLayout(engine.layout(text, first), layouts[0], `seed ${seed}`);
  }
});

test('text that the host draws is measured again in each layout', async () => {
  let width = 10;
  const engine = await engineWith('latin', { measureHostText: () => width });
  assert.equal(engine.layout('བོད').width, 10);
  width = 25;
  assert.equal(engine.layout('བོད').width, 25);
});

test('forgotten measurements are taken again', async () => {
  const text = `${MONGOL} ${BICHIG} `.repeat(14_000);
  const options = { ...COLUMNS, inlineSize: 300 };
  const engine = await engineWith('mongolian');
  const layout = engine.layout(text, { ...options, lowMemory: true });
  const hits = engine.stats.cacheHits;
  assertSameLayout(
    layout.slice(0, 200),
    (await engineWith('mongolian')).layout(text, options).slice(0, 200),
    'the start',
  );
  assert.ok(engine.stats.cacheHits > hits);
});

test('spans move with an edit, and typed text takes the style before it', async () => {
  const layout = (await engineWith('latin')).layout('ab cd ef', {
    spans: [{ start: 3, end: 5, style: { color: 'red' } }],
  });
  layout.edit(5, 5, 'x').edit(0, 1, '');
  assert.equal(
    glyphsOf(layout)
      .filter(({ color }) => color)
      .map(({ cluster }) => layout.text[cluster])
      .join(''),
    'cdx',
  );
});

test('each distinct word is shaped once, and a new line length or font size shapes nothing', async () => {
  const engine = await engineWith('mongolian korean');
  const text = `${distinctWords(300).join(' ')} `.repeat(3);
  const layout = engine.layout(text, { ...COLUMNS, inlineSize: 400 });
  assert.equal(engine.stats.wordsShaped, 300);
  const hits = engine.stats.cacheHits;
  assert.ok(hits >= 600);
  engine.layout(text, { ...COLUMNS, inlineSize: 250 });
  assert.equal(engine.stats.cacheHits, hits + 1, 'the measured text is found whole, and no word is looked up');
  layout.resize(100);
  engine.layout(text, { ...COLUMNS, fontSize: 33 });
  engine.layout(text, { color: 'red' });
  assert.equal(engine.stats.wordsShaped, 300);
  engine.layout('한글 漢字', COLUMNS);
  assert.equal(
    wordsShapedBy(engine, () => engine.layout('한글 漢字', { ...COLUMNS, fontSize: 9 })),
    0,
  );
});

test('an edit shapes only the word that it touches, and looks up only its neighbourhood', async () => {
  for (const separator of [' ', '\n']) {
    const engine = await engineWith('mongolian');
    const text = distinctWords(5000).join(separator);
    const layout = engine.layout(text, { ...COLUMNS, inlineSize: 400 });
    const hits = engine.stats.cacheHits;
    const offset = text.indexOf(separator, 20_000) + 2;
    assert.equal(
      wordsShapedBy(engine, () => layout.edit(offset, offset, 'ᠢ').lines),
      1,
    );
    assert.ok(engine.stats.cacheHits - hits < 300);
  }
});

test('a lazy layout shapes only as far as it is read', async () => {
  const engine = await engineWith('mongolian');
  const layout = engine.layout(distinctWords(5000).join(' '), { ...COLUMNS, inlineSize: 400, lazy: true });
  assert.ok(glyphsOf(layout.slice(0, 300)).length > 100);
  assert.ok(engine.stats.wordsShaped < 300);
  assert.equal(layout.complete, false);
  assert.ok(layout.estimatedBlockSize > 10_000);
  assert.equal(layout.advance(Infinity), true);
  assert.equal(layout.estimatedBlockSize, layout.width);
});

test('the cache drops what was not used lately, and keeps what was', async () => {
  const engine = await engineWith('mongolian', { cacheSize: 400 });
  engine.layout(`${MONGOL} ${BICHIG}`);
  for (const word of distinctWords(200))
    assert.equal(
      wordsShapedBy(engine, () => engine.layout(`${word} ${BICHIG}`)),
      1,
    );
  assert.equal(
    wordsShapedBy(engine, () => engine.layout(MONGOL)),
    1,
  );
});

test('the cache tells apart all that changes a shape', async () => {
  const engine = await engineWith('latin');
  const variable = await testFont('variable');
  const cases = [
    ['latin', 'fi', { features: { liga: false } }],
    ['latin', 'бгд', { language: 'sr' }],
    ['mongolian', 'ᠠᠪᠢᠭ', { hudumPropagation: 'none' }],
    ['mongolian', 'ᠭ\u180b', { showInvisibles: true }],
  ];
  for (const [name, text, options] of cases) {
    const font = await testFont(name);
    const [plain, changed] = [{}, options].map((given) =>
      idsOf(glyphsOf(engine.layout(text, { fonts: [font], ...given }))),
    );
    assert.deepEqual(changed, idsOf(shape(font, text, options)));
    assert.notDeepEqual(changed, plain);
  }
  const [light, heavy] = [200, 900].map(
    (wght) => engine.layout('weight', { fonts: [variable.withVariations({ wght })] }).width,
  );
  assert.ok(heavy > light);
});

test('lines taken before an edit say that they are stale', async () => {
  const layout = (await engineWith('latin')).layout('one two');
  const [line] = layout.lines;
  layout.edit(0, 3, '');
  assert.throws(() => line.glyphs, { code: 'stale-view' });
});

test('spans with equal styles in objects of their own keep them apart from nearly equal ones', async () => {
  const styles = [
    {},
    { color: 'red' },
    { decorations: [{ line: 'underline' }] },
    { decorations: [{ line: 'overline' }] },
  ];
  const spans = [0, 1, 2, 3, 3, 2, 1, 0].map((which, start) => ({
    start,
    end: start + 1,
    style: structuredClone(styles[which]),
  }));
  const [line] = (await engineWith('latin')).layout('abcdeghk', { spans }).lines;
  assert.deepEqual(
    line.glyphs.filter(({ color }) => color).map(({ cluster }) => cluster),
    [1, 6],
  );
  assert.deepEqual(
    line.decorations.map((decoration) => decoration.line),
    ['underline', 'overline', 'underline'],
  );
});
