// Menksoft and Hanyang text must look like the Unicode that it stands for.
import { expect } from 'chai';
import { convertLegacy } from '../../../dist/legacy.js';
import { enhance } from '../../../dist/shaped-text-reader.min.js';
import { screenPixels } from '../support/commands.js';
import { FRAME, OVERLAY, expectSameState, stateOf } from './enhance-support.js';
import { cleanUp, forEachPage, goTo, screenshot, showChapter, showReader } from './support.js';

const TEXTS = {
  menksoft: '\uE2F1\uE289\uE2BC\uE2EC\uE289\uE2F9 \uE2C1\uE27F\uE317\uE27E\uE2E8',
  hanyang: '\uE38A\uF53A \uF537\uE64A',
};
/** The browser cannot set private-use text, so what the canvas cannot draw goes to the overlay. */
const ROUTES = { canvas: '', overlay: '<hr style="margin: 0; border: 0">' };

/** The share of the dark pixels of two pictures that have no dark pixel of the other near them. */
function difference(one, other) {
  const { width } = one;
  const isDark = ({ data }, pixel, limit) => data[4 * pixel] < limit;
  const near = [-2, -1, 0, 1, 2].flatMap((row) => [-2, -1, 0, 1, 2].map((column) => row * width + column));
  let [dark, alone] = [0, 0];
  for (const [picture, model] of [
    [one, other],
    [other, one],
  ]) {
    for (let pixel = 0; pixel < one.data.length / 4; pixel++) {
      if (!isDark(picture, pixel, 100)) continue;
      dark++;
      if (!near.some((step) => isDark(model, pixel + step, 200))) alone++;
    }
  }
  expect(dark).to.be.above(500);
  return alone / dark;
}

for (const [encoding, source] of Object.entries(TEXTS)) {
  describe(`${encoding} text`, () => {
    const unicode = convertLegacy(source, { from: encoding }).text;
    afterEach(cleanUp);

    for (const [route, markup] of Object.entries(ROUTES)) {
      it(`is drawn by a reader's ${route} as Unicode is, with its nodes unchanged`, async () => {
        const pictureOf = async (text, attributes) => {
          cleanUp();
          const html = `${markup}<p style="font-size: 50px; line-height: 2">${text}</p>`;
          const reader = await showReader(html, { 'writing-mode': 'vertical-lr', 'no-controls': '', ...attributes });
          expect([reader.rendering.by, reader.innerHTML]).to.deep.equal([route, html]);
          return screenPixels(FRAME);
        };
        const model = await pictureOf(unicode, { 'hudum-propagation': 'bidirectional' });
        for (const legacy of [encoding, 'auto'])
          expect(difference(await pictureOf(source, { legacy }), model), legacy).to.be.below(0.03);
      });

      it(`has positions in its source, by a reader's ${route}`, async () => {
        const html = `${markup}${`<p>${`${source} `.repeat(30)}</p>\n`.repeat(4)}`;
        const reader = await showReader(html, { legacy: encoding });
        const [word, drawn] = [source, unicode].map((text) => text.split(' ')[1]);
        const matches = await reader.search(drawn);
        expect(matches.map(({ start, end }) => reader.textContent.slice(start, end))).to.deep.equal(
          Array(120).fill(word),
        );
        const stored = [];
        await forEachPage(reader, ({ index, text }) => {
          const rest = convertLegacy(reader.textContent.slice(reader.position), { from: encoding }).text;
          if (index > 0) expect(rest.slice(0, 3)).to.equal(text.slice(0, 3));
          stored.push(reader.position);
        });
        expect(stored.length).to.be.above(2);
        for (const [index, position] of stored.entries()) {
          await goTo(reader, position);
          expect(reader.page.index).to.equal(index);
        }
        const { start, end } = matches[70];
        await goTo(reader, start);
        expect((await screenshot())(reader.rectanglesOf(start, end)[0])).to.be.above(30);
      });
    }

    it('is drawn by enhance as Unicode is, with its nodes unchanged', async () => {
      const css = 'html { writing-mode: vertical-lr; font-size: 50px; line-height: 2 }';
      const marked = (text) =>
        `<p>${text.replace(/ (.*)/, ' <a href="#a" style="color: #000; text-decoration: none">$1</a>')}</p>`;
      await enhance(await showChapter(marked(unicode), css), OVERLAY).ready;
      const model = await screenPixels(FRAME);
      cleanUp();
      const chapter = await showChapter(marked(source), css);
      const [before, body] = [stateOf(chapter), chapter.body.outerHTML];
      const restore = enhance(chapter, { legacy: 'auto' });
      await restore.ready;
      expect(difference(await screenPixels(FRAME), model)).to.be.below(0.03);
      expect(chapter.body.outerHTML).to.equal(body);
      restore();
      expectSameState(chapter, before);
    });
  });
}
