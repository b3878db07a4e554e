// Layouts for the tests of the renderers. This module runs in a page and in a worker.
import { TextEngine, drawText, loadFont } from '../../../dist/core.js';

const FONT_FILES = [
  'noto-sans-mongolian/400Regular/NotoSansMongolian_400Regular.ttf',
  'noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
];
const TEXT = 'ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ ᠬᠠᠷ\u180eᠠ᠂ 「訓民」\u1112\u119e\u11ab\u302e Abc 12 ᠪᠢᠴᠢᠭ᠃';
const BASE = { writingMode: 'vertical-lr', fontSize: 40, inlineSize: 400 };
const lined = (style) => ({
  decorations: [{ line: 'underline', style, color: 'red', thickness: 3 }, { line: 'line-through' }],
});

export const SAMPLES = {
  'vertical-lr': {},
  'vertical-rl, upright': { writingMode: 'vertical-rl', textOrientation: 'upright' },
  horizontal: { writingMode: 'horizontal-tb', textAlign: 'justify' },
  'standing words': { writingMode: 'horizontal-tb', rotationFallback: 'word' },
  'synthetic bold and italic': { fontWeight: 700, italic: true, textCombineUpright: 2 },
  'wavy lines': lined('wavy'),
  'double lines': lined('double'),
  'dashed lines': lined('dashed'),
  'spans and ruby': {
    spans: [
      { start: 3, end: 5, style: { color: 'red' } },
      { start: 10, end: 15, style: { background: 'yellow', fontSize: 55 } },
      { start: 18, end: 20, ruby: { text: '훈민', style: { color: 'blue' } } },
    ],
  },
  'text for the host': { fonts: [] },
};

export async function sampleEngine() {
  const files = await Promise.all(FONT_FILES.map((file) => fetch(`/node_modules/@expo-google-fonts/${file}`)));
  const fonts = await Promise.all(files.map(async (response) => loadFont(await response.arrayBuffer())));
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  return new TextEngine({
    fonts,
    measureHostText: (text, font) => Object.assign(ruler, { font }).measureText(text).width,
  });
}

export function sampleLayout(engine, name) {
  return engine.layout(name === 'text for the host' ? 'Host text <b> 12' : TEXT, { ...BASE, ...SAMPLES[name] });
}

export const SIDE = 520;

/** The pixels of a white square after `draw`. */
export function paint(draw) {
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true });
  context.fillStyle = 'white';
  context.fillRect(0, 0, SIDE, SIDE);
  draw(context);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

export function paintLayout(layout, options) {
  return paint((context) => drawText(context, layout, options));
}
