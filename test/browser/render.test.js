import { expect } from 'chai';
import { drawText, toSvg } from '../../dist/core.js';
import { SAMPLES, SIDE, paint, paintLayout, sampleEngine, sampleLayout } from './support/render-samples.js';

const BLANK = paint(() => {});

/** The pixels that differ by more than smoothing explains. */
function differences(first, second, area = { x: 0, y: 0, width: SIDE, height: SIDE }) {
  let count = 0;
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      const index = 4 * (y * SIDE + x);
      if ([0, 1, 2].some((channel) => Math.abs(first[index + channel] - second[index + channel]) > 128)) count++;
    }
  }
  return count;
}

function inkEdges(pixels) {
  const inked = Array.from({ length: SIDE * SIDE }, (_, index) => index).filter((index) => pixels[4 * index] < 128);
  const [xs, ys] = [inked.map((index) => index % SIDE), inked.map((index) => Math.floor(index / SIDE))];
  return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
}

async function paintSvg(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const [x, y, width, height] = /viewBox="(.*?)"/.exec(svg)[1].split(' ').map(Number);
  return paint((context) => context.drawImage(image, x, y, width, height));
}

describe('the renderers', () => {
  let engine;
  before(async () => {
    engine = await sampleEngine();
  });

  for (const name of Object.keys(SAMPLES)) {
    it(`draw the same on a canvas and in SVG: ${name}`, async () => {
      const layout = sampleLayout(engine, name);
      const canvas = paintLayout(layout);
      const ink = differences(canvas, BLANK);
      expect(ink).to.be.above(1000);
      const svg = await paintSvg(toSvg(layout));
      // The host may move its own glyphs to whole pixels.
      if (layout.hostRanges.length)
        inkEdges(svg).forEach((edge, side) => expect(edge).to.be.closeTo(inkEdges(canvas)[side], 2));
      else expect(differences(canvas, svg)).to.be.below(0.02 * ink);
    });
  }

  it('draw on an OffscreenCanvas in a worker', async () => {
    const worker = new Worker(new URL('./support/render-worker.js', import.meta.url), { type: 'module' });
    const { data } = await new Promise((resolve, reject) => {
      Object.assign(worker, { onmessage: resolve, onerror: reject }).postMessage('spans and ruby');
    }).finally(() => worker.terminate());
    expect(data).to.be.instanceOf(Uint8ClampedArray);
    expect(differences(data, paintLayout(sampleLayout(engine, 'spans and ruby')))).to.equal(0);
  });

  it('leave no gap in the stem of a word, where its colour changes or elsewhere', () => {
    const spans = [{ start: 2, end: 3, style: { color: 'red' } }];
    const layout = engine.layout('ᠠᠨᠠᠯᠠᠮᠠᠨ', { writingMode: 'vertical-lr', fontSize: 61, letterSpacing: 9, spans });
    const pixels = paintLayout(layout);
    const [{ baseline, glyphs }] = layout.lines;
    for (let y = Math.floor(glyphs[1].y) - 2; y < glyphs.at(-1).y + 2; y++)
      expect(pixels[4 * (y * SIDE + Math.floor(baseline)) + 1]).to.be.below(80);
  });

  it('draw a clipped part as it is in the whole, and nothing outside it', () => {
    const layout = sampleLayout(engine, 'wavy lines');
    const clip = { x: 45, y: 70, width: 60, height: 120 };
    const clipped = paintLayout(layout, { clip });
    expect(differences(clipped, paintLayout(layout), clip)).to.equal(0);
    expect(differences(clipped, BLANK))
      .to.equal(differences(clipped, BLANK, clip))
      .and.to.be.above(200);
  });

  it("keep to the caller's transform, and leave the context as it was", () => {
    const options = { writingMode: 'vertical-lr', color: 'blue' };
    const scaled = paint((context) => {
      context.scale(2, 2);
      drawText(context, engine.layout('ᠪᠢᠴᠢᠭ 漢', { ...options, fontSize: 30 }));
      expect([context.getTransform().a, context.fillStyle]).to.deep.equal([2, '#ffffff']);
    });
    expect(differences(scaled, paintLayout(engine.layout('ᠪᠢᠴᠢᠭ 漢', { ...options, fontSize: 60 })))).to.equal(0);
  });

  it('use one colour and no backgrounds when it is forced', () => {
    const pixels = paintLayout(sampleLayout(engine, 'spans and ruby'), { color: '#0f0', forceColor: true });
    expect(differences(pixels, BLANK)).to.be.above(1000);
    expect(pixels.every((value, index) => index % 4 !== 1 || value > 250)).to.equal(true);
  });

  it('write SVG in which any text stays text', () => {
    const text = '</title><script>alert(1)</script>&amp; ]]>';
    const svg = toSvg(engine.layout(text, { fonts: [], color: '"/><script/>' }));
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
    expect(picture.querySelector('script, parsererror')).to.equal(null);
    expect(picture.querySelector('title').textContent).to.equal(text);
  });
});
