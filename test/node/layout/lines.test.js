import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadFont } from '../../../src/font/load-font.js';
import {
  BICHIG,
  COLUMNS,
  MONGOL,
  MONGOL_UN,
  OLD_SYLLABLE,
  QARA,
  assertNear,
  engineWith,
  glyphsOf,
  idsOf,
  inkOf,
  lineTexts,
  spanOver,
} from '../../support/layouts.js';
import { fontFor } from '../../support/rule-font.js';

const engine = await engineWith('latin mongolian korean');
const column = (text, options) => engine.layout(text, { ...COLUMNS, ...options });
/** A line at every place where one may break. */
const pieces = (text, options) => lineTexts(column(text, { inlineSize: 0, overflowWrap: 'normal', ...options }));

test('lines never break at a suffix gap, before closing punctuation or after an opening bracket', () => {
  for (const expected of [
    [`${MONGOL_UN} `, QARA],
    [`${MONGOL} \u202fᠤᠨ`],
    [`${MONGOL} ᠂ `, `${BICHIG} ᠃ `, `${MONGOL} ᠁ `, `${BICHIG} ⁈`],
    [`${MONGOL} `, `《 ${BICHIG} 》 `, `( ${BICHIG} )`],
    ['漢', '「字」、', '한。'],
    [`${OLD_SYLLABLE}\u302e`, '글\u302f', '자'],
  ])
    assert.deepEqual(pieces(expected.join('')), expected);
});

test('in Mongolian, a bracket stays with the colon before it, and a dash or an ellipsis neither splits nor starts a line', () => {
  for (const expected of [
    ...['᠄《', '᠄ 《', ':(', '：「', '︓︽', '᠄“', '᠄ "'].map((marks) => ['ᠠᠪᠤ ', `ᠠᠪᠤ${marks}ᠪᠠ`]),
    ...['——', '︱︱', '︲︲', '⸺', '……', '︙︙'].flatMap((dash) => [
      [`ᠠᠪᠤ${dash}`, 'ᠪᠠ'],
      [`ᠠᠪᠤ》 ${dash} `, 'ᠪᠠ'],
      ['ᠠᠪᠤ\n', dash, 'ᠪᠠ'],
    ]),
    ['ᠠᠪᠤ\u200b', '——'],
    // Chinese keeps Unicode's rules, as it does in browsers.
    ['ᠠᠪᠤ ', '曰：', '「字」', '——', '字', '︱︱'],
  ])
    assert.deepEqual(pieces(expected.join('')), expected);
});

test('a word that is too long is divided before a suffix wherever its stem fits', () => {
  for (const gap of ['\u202f', '\u180e']) {
    const word = `${MONGOL}${gap}ᠢᠶᠠᠷ`;
    const whole = column(word);
    const stem = whole.rectanglesOf(0, MONGOL.length)[0].height;
    assert.ok(stem < 4.2 * 20 && 4.2 * 20 < whole.height);
    for (let inlineSize = stem; inlineSize < whole.height; inlineSize += 2)
      assert.deepEqual(lineTexts(column(word, { inlineSize })), [MONGOL, `${gap}ᠢᠶᠠᠷ`]);
  }
});

test('keep-all breaks Korean only at spaces, and break-all breaks anywhere', () => {
  assert.deepEqual(pieces('나랏\u302e말 中國에', { wordBreak: 'keep-all' }), ['나랏\u302e말 ', '中國에']);
  assert.deepEqual(pieces('ab.', { wordBreak: 'break-all' }), ['a', 'b.']);
  assert.deepEqual(pieces('a b\nc', { wrap: false }), ['a b\n', 'c']);
});

test('a word longer than the line is divided between clusters, never beside its final vowel or after a gap, and keeps its joined forms', () => {
  const word = `ᠰᠣᠨᠣᠰᠤᠭ\u180bᠰᠠᠨ${QARA}\u202fᠤᠨ᠃`;
  for (let inlineSize = 0; inlineSize < 150; inlineSize += 7) {
    const layout = column(word, { inlineSize });
    assert.ok(layout.lines.length > 1);
    assert.deepEqual(idsOf(glyphsOf(layout)), idsOf(glyphsOf(column(word))));
    for (const line of lineTexts(layout)) assert.doesNotMatch(line, /^[\u180b\u180e]|[\u180e\u202f]$/);
    if (inlineSize > 50) assert.doesNotMatch(lineTexts(layout).at(-1), /^᠃/);
  }
});

test('a soft hyphen shows only where the line breaks, and leaves the word joined', () => {
  const inked = (glyphs) => idsOf(glyphs.filter(({ font, id }) => font.outline(id)));
  const hyphen = idsOf(glyphsOf(column('-')));
  for (const [head, tail] of [
    ['hy', 'phen'],
    ['ᠰᠠᠨ', 'ᠠᠯ'],
  ]) {
    const whole = inked(glyphsOf(column(head + tail)));
    assert.deepEqual(inked(glyphsOf(column(`${head}\u00ad${tail}`))), whole);
    const broken = column(`${head}\u00ad${tail}`, { inlineSize: column(head + tail).height - 1 });
    assert.deepEqual(
      broken.lines.map((line) => inked(line.glyphs)),
      [[...whole.slice(0, head.length), ...hyphen], whole.slice(head.length)],
    );
  }
});

test('a hyphen that would stick out of the line is left out', () => {
  const { height } = column('hy');
  assertNear(column('hy\u00adph', { inlineSize: height + 1 }).lines[0].rectangle.height, height);
});

test('the Todo soft hyphen goes to the start of the next line', () => {
  assert.deepEqual(pieces('ᡐᡆᡑᡆ᠆ᡋᡅ'), ['ᡐᡆᡑᡆ', '᠆ᡋᡅ']);
});

test('every kind of line end makes a line, and no text makes none', () => {
  assert.deepEqual(lineTexts(column('a\r\nb\n\nc\u2028d\n')), ['a\r\n', 'b\n', '\n', 'c\u2028', 'd\n']);
  const empty = column('');
  assert.deepEqual([empty.lines, empty.width, empty.height, empty.offsetAt(5, 5)], [[], 0, 0, 0]);
});

test('alignment and indent place a line without its trailing spaces', () => {
  const length = column(MONGOL).height;
  const top = (options) => column(`${MONGOL}  `, { inlineSize: 200, ...options }).lines[0].glyphs[0].y;
  assertNear(top({}), 0);
  assertNear(top({ textAlign: 'center' }), (200 - length) / 2);
  assertNear(top({ textAlign: 'end' }), 200 - length);
  assert.deepEqual(
    column('a a\u2028a\na', { inlineSize: 30, textIndent: 15 }).lines.map(({ rectangle }) => rectangle.y),
    [15, 0, 0, 15],
  );
});

test('justification stretches spaces, never joins or suffix gaps, and not in the last line', () => {
  const text = `${MONGOL_UN} ${QARA} `.repeat(5);
  const [ragged, justified] = ['start', 'justify'].map((textAlign) => column(text, { inlineSize: 300, textAlign }));
  for (const [index, { glyphs, rectangle, end }] of justified.lines.entries()) {
    const natural = ragged.lines[index];
    assertNear(rectangle.height, end === text.length ? natural.rectangle.height : 300);
    for (let i = 1; i < glyphs.length; i++) {
      if (text[glyphs[i - 1].cluster] !== ' ')
        assertNear(glyphs[i].y - glyphs[i - 1].y, natural.glyphs[i].y - natural.glyphs[i - 1].y);
    }
  }
  assertNear(column('漢字漢字漢', { inlineSize: 70, textAlign: 'justify' }).lines[0].rectangle.height, 70);
});

test('line height, margins, tabs, and word and letter spacing', () => {
  assertNear(column(`${MONGOL}\n漢`, { lineHeight: 2 }).width, 80);
  assertNear(column('a\nb', { lineHeight: 1, marginBlockStart: 3, marginBlockEnd: 10 }).width, 3 + 20 + 10 + 20 + 10);
  const growth = (text, options) => column(text, options).height - column(text).height;
  assertNear(growth(`${MONGOL_UN} ${QARA}`, { wordSpacing: 5 }), 5);
  assertNear(growth(`${MONGOL_UN} ${QARA}`, { letterSpacing: 5 }), 5);
  assertNear(growth(`漢${OLD_SYLLABLE}\u302exe\u0301`, { letterSpacing: 5 }), 20);
  const [first, second] = column('i\tx\nmm\tx').lines.map(({ glyphs }) => glyphs.at(-1).y);
  assertNear(first, second);
});

test('content sizes are those of the longest word and the longest paragraph', () => {
  const layout = column(`a ${MONGOL_UN} b\nc`, { inlineSize: 30 });
  assertNear(layout.minContentSize, column(MONGOL_UN).height);
  assertNear(layout.maxContentSize, column(`a ${MONGOL_UN} b`).height);
  assert.equal(layout.resize(layout.maxContentSize).lines.length, 2);
});

test('an underline runs unbroken on the right of a column, an overline on its left and a strike on its stem', () => {
  const decorations = [
    { line: 'underline', style: 'wavy' },
    { line: 'overline' },
    { line: 'line-through', color: 'red' },
  ];
  for (const writingMode of ['vertical-lr', 'vertical-rl']) {
    const layout = column(`${MONGOL_UN} ${QARA} 漢a`, { writingMode, decorations });
    const [{ baseline, decorations: placed }] = layout.lines;
    assert.deepEqual(
      placed.map(({ line, style, color }) => [line, style, color]),
      [
        ['underline', 'wavy', undefined],
        ['overline', 'solid', undefined],
        ['line-through', 'solid', 'red'],
      ],
    );
    for (const { y, height } of placed) assertNear(Math.abs(y) + height, layout.height);
    assert.ok(placed[0].x > baseline + 10 && placed[1].x + placed[1].width < baseline - 10);
    assertNear(placed[2].x + placed[2].width / 2, baseline);
  }
  const [
    {
      baseline,
      decorations: [under, over],
    },
  ] = engine.layout('a', { decorations }).lines;
  assert.ok(under.y > baseline && over.y < baseline - 12);
});

test('ruby is centred on its base, on the right or above, inside its line and clear of an underline', () => {
  const text = '訓民正';
  const ruby = (reading, options) =>
    column(text, { spans: [spanOver(text, '民', { ruby: { text: reading } })], ...options });
  for (const reading of ['민', '민민민민민']) {
    const layout = ruby(reading);
    const [{ glyphs, rubyGlyphs }] = layout.lines;
    const [base, note] = [inkOf([glyphs[1]]), inkOf(rubyGlyphs)];
    assert.ok(rubyGlyphs.length === reading.length && rubyGlyphs.every(({ fontSize }) => fontSize === 10));
    assert.ok(note.left > base.right && note.right <= layout.width);
    assertNear(note.y, base.y, 1);
    assertNear(layout.height, 40 + Math.max(20, 10 * reading.length));
  }
  const [above] = ruby('민', { writingMode: 'horizontal-tb' }).lines;
  assert.ok(inkOf(above.rubyGlyphs).top >= 0 && inkOf(above.rubyGlyphs).bottom < inkOf(above.glyphs).top);
  const [
    {
      decorations: [underline],
      rubyGlyphs,
    },
  ] = ruby('민', { decorations: [{ line: 'underline' }] }).lines;
  assert.ok(inkOf(rubyGlyphs).left > underline.x + underline.width);
  assert.deepEqual(pieces(text, { spans: [spanOver(text, '訓民', { ruby: { text: '훈민' } })] }), ['訓民', '正']);
});

test('a box keeps its room and is never turned', () => {
  const layout = column('漢\ufffc字', { spans: [{ start: 1, end: 2, box: { width: 50, height: 30 } }] });
  assert.deepEqual(layout.lines[0].boxes, [{ x: 0, y: 20, width: 50, height: 30, offset: 1 }]);
  assert.equal(layout.height, 70);
});

test('points lead to offsets, and ranges to rectangles', () => {
  const layout = column(`漢${OLD_SYLLABLE}\u302e字\n漢字`, {
    writingMode: 'vertical-rl',
    lineHeight: 2,
    inlineSize: 100,
  });
  assert.deepEqual(
    [-5, 9, 11, 29, 31, 99].map((y) => layout.offsetAt(60, y)),
    [0, 0, 1, 1, 5, 6],
  );
  assert.deepEqual([layout.offsetAt(20, 11), layout.offsetAt(-50, 500)], [8, 9]);
  assert.deepEqual(layout.rectanglesOf(1, 8), [
    { x: 40, y: 20, width: 40, height: 40 },
    { x: 0, y: 0, width: 40, height: 20 },
  ]);
  assert.deepEqual(layout.rectanglesOf(5, 5), [{ x: 40, y: 40, width: 40, height: 0 }]);
});

test('a word is selected with its suffixes', () => {
  const layout = column(`${QARA} ${MONGOL_UN}᠂`);
  assert.deepEqual(
    [0, 5, 13, 15].map((offset) => layout.wordAt(offset)),
    [
      { start: 0, end: 5 },
      { start: 5, end: 6 },
      { start: 6, end: 15 },
      { start: 15, end: 16 },
    ],
  );
});

test('the characters of a ligature keep their own colours and backgrounds, and the word its shape', async () => {
  const gsub = { features: { liga: [0] }, lookups: [{ kind: 'ligature', subtables: [{ ligatures: [[4, 2, 3]] }] }] };
  const hebrew = await loadFont(fontFor('אבג', { spareGlyphs: 1, gsub }));
  for (const [text, options] of [
    ['ᠠᠪᠣᠯ', COLUMNS],
    ['afia', {}],
    ['אבגא', { fonts: [hebrew], fontSize: 100 }],
  ]) {
    const plain = engine.layout(text, options);
    const layout = engine.layout(text, {
      ...options,
      spans: [{ start: 2, end: 3, style: { color: 'red', background: 'yellow' } }],
    });
    const places = (view) =>
      glyphsOf(view)
        .map(({ id, x, y }) => `${id} ${Math.round(1000 * x)} ${Math.round(1000 * y)}`)
        .sort();
    assert.deepEqual(places(layout), places(plain));
    const [letter] = plain.rectanglesOf(2, 3);
    const [position, size] = options.writingMode ? ['y', 'height'] : ['x', 'width'];
    assertNear(layout.lines[0].backgrounds[0][position], letter[position]);
    assertNear(layout.lines[0].backgrounds[0][size], letter[size]);
    const middle = letter[position] + letter[size] / 2;
    const { colorParts } = glyphsOf(layout).find(({ cluster }) => cluster === 1);
    assert.deepEqual(
      colorParts.map((part) => [part.color, part[position] < middle && middle < part[position] + part[size]]),
      [
        [undefined, false],
        ['red', true],
      ],
    );
  }
});
