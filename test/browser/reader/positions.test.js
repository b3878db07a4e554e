import { expect } from 'chai';
import '../../../dist/shaped-text-reader.min.js';
import { middleOf } from '../support/basics.js';
import { STORED } from './stored-positions.js';
import { MODES, cleanUp, forEachPage, goTo, holds, paragraphs, picture, screenshot, showReader } from './support.js';

const PAGE = { x: 0, y: 0, width: 500, height: 356 };
const IMAGE = `<img src="${picture(440, 300)}">`;
const BLOCK = IMAGE.replace('<img', '<img style="display: block"');
const isShown = (element) => holds(PAGE, middleOf(element.getBoundingClientRect()));

const PICTURE_BOOKS = {
  'pictures and no characters': BLOCK.repeat(4),
  'pictures in a line, with no space': `<p style="margin: 0">${IMAGE.repeat(4)}</p>`,
  'pictures between white space': `\n<div>${IMAGE}</div>\n`.repeat(4),
  'pictures around a word': `${BLOCK}${BLOCK}<p>ᠮᠣᠩᠭᠣᠯ</p>${BLOCK}${BLOCK}`,
  'drawings and empty boxes': `<svg width="440" height="300"><title>One</title></svg>${'<div style="width: 440px; height: 300px; background: #f00"></div>'.repeat(3)}`,
};

describe("<shaped-reader>'s positions", () => {
  afterEach(cleanUp);

  for (const mode of MODES) {
    for (const [name, html] of Object.entries(PICTURE_BOOKS)) {
      it(`come back to each page of ${name}, in ${mode}`, async () => {
        const reader = await showReader(html, { 'writing-mode': mode });
        const stored = [];
        await forEachPage(reader, () => stored.push(JSON.stringify(reader.position)));
        expect(stored.length).to.be.at.least(4);
        expect(stored.map(Number)).to.deep.equal([...new Set(stored)].map(Number).sort((one, other) => one - other));
        for (const [index, position] of stored.entries()) {
          cleanUp();
          expect((await showReader(html, { 'writing-mode': mode, position })).page.index).to.equal(index);
        }
      });
    }
  }

  it('keep a picture in view through a resize', async () => {
    const reader = await showReader(BLOCK.repeat(9));
    for (let turn = 0; turn < 5; turn++) reader.next();
    await reader.ready;
    const { position } = reader;
    for (const size of [150, 300]) {
      for (const image of reader.children) image.style.height = `${size}px`;
      await reader.ready;
      expect([reader.position, isShown(reader.children[5])]).to.deep.equal([position, true]);
    }
  });

  it('open at a picture that has yet to load', async () => {
    const first = await showReader(BLOCK.repeat(4));
    first.position = Infinity;
    await first.ready;
    first.previous();
    const { position } = first;
    cleanUp();
    const reader = await showReader('', { position });
    reader.innerHTML = '<img style="display: block">'.repeat(4);
    await reader.ready;
    for (const image of reader.children) image.src = picture(440, 300);
    await Promise.all(Array.from(reader.children, (image) => image.decode()));
    await reader.ready;
    expect([reader.position, isShown(reader.children[2])]).to.deep.equal([position, true]);
  });

  for (const { name, html, pages } of STORED) {
    it(`of commit 148cf56 open at the same text, in ${name}`, async () => {
      const reader = await showReader(html);
      for (const [position, start] of Object.entries(pages)) {
        await goTo(reader, Number(position));
        const offset = reader.textContent.indexOf(start);
        if (start === 'img') expect(isShown(reader.querySelector('img'))).to.equal(true);
        else expect((await screenshot())(reader.rectanglesOf(offset, offset + start.length)[0]), start).to.be.above(30);
        expect(reader.position).to.equal(Number(position));
      }
    });
  }

  it('are the same whoever draws', async () => {
    const reader = await showReader(paragraphs(12));
    reader.next();
    const { position } = reader;
    const word = reader.page.text.split(' ')[0];
    reader.querySelector('p').id = 'first';
    await reader.ready;
    expect([reader.rendering.by, reader.textContent.substr(position, word.length)]).to.deep.equal(['browser', word]);
    expect(reader.rectanglesOf(position, position + word.length)).to.have.length(1);
  });
});
