// Engines, sample text and comparisons for the tests of layout.
import assert from 'node:assert/strict';
import { TextEngine } from '../../src/layout/text-engine.js';
import { testFont } from './fonts.js';

export const MONGOL = 'ᠮᠣᠩᠭᠣᠯ';
export const BICHIG = 'ᠪᠢᠴᠢᠭ';
/** With a suffix after NNBSP, and with a final vowel after MVS. */
export const MONGOL_UN = `${MONGOL}\u202fᠤᠨ`;
export const QARA = 'ᠬᠠᠷ\u180eᠠ';
/** ᄒᆞᆫ, which has no precomposed form. */
export const OLD_SYLLABLE = '\u1112\u119e\u11ab';
export const COLUMNS = { writingMode: 'vertical-lr', fontSize: 20 };
export const WRITING_MODES = ['horizontal-tb', 'vertical-lr', 'vertical-rl'];

export async function engineWith(names, options = {}) {
  return new TextEngine({ fonts: await Promise.all(names.split(' ').map(testFont)), ...options });
}

export const glyphsOf = (view) => view.lines.flatMap((line) => line.glyphs);
export const idsOf = (glyphs) => glyphs.map(({ id }) => id);
export const lineTexts = (layout) => layout.lines.map(({ start, end }) => layout.text.slice(start, end));

/** A span over the first occurrence of `part`. */
export function spanOver(text, part, properties) {
  const start = text.indexOf(part);
  assert.notEqual(start, -1);
  return { start, end: start + part.length, ...properties };
}

export function assertNear(actual, expected, tolerance = 1e-6) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** The box around the ink of plain glyphs, in px. */
export function inkOf(glyphs) {
  const corners = glyphs.flatMap(({ font, id, x, y, fontSize, scaleX, sideways }) => {
    const { xMin, xMax, yMin, yMax } = font.bounds(id);
    const scale = fontSize / font.unitsPerEm;
    const own =
      xMin === xMax
        ? []
        : [
            [xMin, yMin],
            [xMax, yMax],
          ];
    return own.map(([across, up]) =>
      sideways ? [x + up * scale, y + across * scale] : [x + across * scale * scaleX, y - up * scale],
    );
  });
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { left, right, top, bottom, x: (left + right) / 2, y: (top + bottom) / 2 };
}

const LINE_PARTS = [
  'start',
  'end',
  'blockStart',
  'blockSize',
  'rectangle',
  'baseline',
  'glyphs',
  'rubyGlyphs',
  'hostTexts',
  'decorations',
  'backgrounds',
  'boxes',
];

/** All that a view shows, as one string a line. */
export function snapshot(view) {
  const plain = (key, value) => (key === 'font' && typeof value === 'object' ? value.familyName : value);
  const lines = view.lines.map((line) =>
    JSON.stringify(
      LINE_PARTS.map((part) => line[part]),
      plain,
    ),
  );
  return [JSON.stringify([view.text, view.width, view.height, view.hostRanges]), ...lines];
}

export function assertSameLayout(actual, expected, context) {
  const [first, second] = [snapshot(actual), snapshot(expected)];
  for (let i = 0; i < Math.max(first.length, second.length); i++)
    assert.equal(first[i], second[i], `${context}: line ${i - 1} differs`);
}

const WORDS = {
  mongolian: [
    MONGOL,
    BICHIG,
    MONGOL_UN,
    QARA,
    'ᠨᠣᠮ᠂',
    'ᠠᠪᠤ᠃',
    '᠃',
    'ᠰᠣᠨᠣᠰᠤᠭᠰᠠᠨ',
    'ᠭ\u180b',
    '《ᠨᠣᠮ》',
    'ᡐᡆᡑᡆ᠆ᡋᡅ',
    'ᠢᠯᠡ\u00adᠴᠢ',
    '\u200dᠠ',
  ],
  korean: [
    '한글',
    `${OLD_SYLLABLE}\u302e글`,
    '나랏\u302e말\u302f',
    '訓民正音',
    '「中」、',
    '。',
    'かな',
    '12',
    '2024年',
  ],
  latin: ['A', 'T', 'Y', 'AVA', 'office', 'hy\u00adphen', '(', ')', '3.14', 'e\u0301', 'well-known', '"', '1', '—'],
  other: [
    'سلام',
    'שלום',
    '😀',
    '👩\u200d👧',
    '🇲🇳',
    'བོད་ཡིག',
    '\ue2c1\ue27f',
    '\uf53a',
    '\u202e',
    '\u2067',
    '\u2069',
    '\u0301',
    '\ud800',
    '\ufffc',
    '\u200b',
  ],
};
const RARE_SEPARATORS = ['', '', '', '  ', '\u202f', '\u00a0', '\t', '\u2028', '\n', '\n\n', '\r\n', '\r'];

/** A maker of text that keeps to a few kinds of words and, in some cases, to one paragraph. */
export function randomProse({ below, pick, list }) {
  const words = list(1, 3, () => WORDS[pick(Object.keys(WORDS))]).flat();
  const separators = RARE_SEPARATORS.slice(0, pick([1, 7, 12, 12]));
  const oddness = pick([1, 4, 30]);
  const word = () => pick(below(150) ? words : WORDS.other) + (below(oddness) ? ' ' : pick(separators));
  return (least, most) => list(least, most, word).join('');
}

const STYLES = [
  { color: 'red' },
  { fontSize: 31 },
  { fontWeight: 700 },
  { letterSpacing: 2 },
  { wordSpacing: 3 },
  { wordBreak: 'keep-all' },
  { wordBreak: 'break-all' },
  { textOrientation: 'upright' },
  { textOrientation: 'sideways' },
  { textCombineUpright: 2 },
  { textCombineUpright: 'all' },
  { rotationFallback: 'word' },
  { decorations: [{ line: 'underline' }] },
  { background: 'yellow' },
  { wrap: false },
  { lineHeight: 2 },
  { baselineShift: 3 },
  { hudumPropagation: 'none' },
  { overflowWrap: 'normal' },
];
const PARAGRAPH_STYLES = [
  {},
  {},
  { textAlign: 'justify' },
  { textAlign: 'center', textIndent: 15 },
  { direction: 'rtl' },
  { marginBlockEnd: 7 },
];

export function randomOptions({ below, between, pick }) {
  const inlineSize = below(8) ? between(30, 500) : undefined;
  return {
    writingMode: pick(WRITING_MODES),
    fontSize: 20,
    inlineSize,
    ...pick(PARAGRAPH_STYLES),
    ...(below(2) && pick(STYLES)),
  };
}

export function randomSpans({ below, between, pick, list }, length) {
  return list(0, 6, () => {
    const start = between(0, length);
    const end = Math.min(length, start + between(0, pick([5, 40, 900])));
    return {
      start,
      end,
      ...(below(4)
        ? { style: pick(STYLES) }
        : pick([{ ruby: { text: '훈민 ab' } }, { box: { width: 30, height: 40 } }])),
    };
  });
}

export const ALL_FONTS = 'arimo mongolian korean arabic hebrew';
/** `LAYOUT_SEEDS=5000` searches much further than a usual run. */
export const seeds = (count) => Array.from({ length: Number(process.env.LAYOUT_SEEDS ?? count) }, (_, seed) => seed);
