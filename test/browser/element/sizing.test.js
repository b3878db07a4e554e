import { expect } from 'chai';
import { frames, isRed, until } from '../support/basics.js';
import { setViewport } from '../support/commands.js';
import { MONGOLIAN, OLD_KOREAN, TITLE, find, inkIn, inkOf, insert, show, usePage } from '../support/element.js';

/** The box is as large as the text, and no ink is outside it. */
async function expectToHoldItsText(element) {
  const box = element.getBoundingClientRect();
  const ink = await inkIn(undefined, isRed);
  expect(ink.count).to.be.above(50);
  expect(
    Math.min(ink.left - box.left, ink.top - box.top, box.right - ink.right, box.bottom - ink.bottom),
  ).to.be.at.least(-2);
  expect(box.width).to.be.at.least(element.layout.width - 1);
  expect(box.height).to.be.at.least(element.layout.height - 1);
}

describe('sizing', () => {
  usePage();

  const CONTAINERS = {
    'a block': (element) => `<div style="width: 400px">${element}</div>`,
    'a flex row': (element) =>
      `<div style="display: flex; width: 500px; height: 300px"><div style="flex: 0 0 100px"></div>${element}</div>`,
    'a flex column': (element) =>
      `<div style="display: flex; flex-direction: column; width: 400px; height: 300px">${element}</div>`,
    'a grid': (element) => `<div style="display: grid; grid-template: 300px / 1fr 1fr">${element}<div></div></div>`,
    'a table cell': (element) => `<table style="width: 500px"><tr><td style="width: 200px"><td>${element}</table>`,
    'a float': (element) => `<div style="float: right; max-width: 300px">${element}</div>`,
    'a positioned box': (element) => `<div style="position: absolute; left: 400px; top: 0">${element}</div>`,
    'a button': (element) => `<button style="font: inherit; max-width: 400px">${element}</button>`,
  };
  for (const [name, wrap] of Object.entries(CONTAINERS)) {
    for (const [script, text] of [
      ['Mongolian', MONGOLIAN],
      ['Old Korean', OLD_KOREAN],
    ]) {
      it(`wraps ${script} in ${name}, and comes to rest`, async () => {
        const [element] = await show(wrap(`<shaped-text style="color: red">${text}</shaped-text>`));
        expect(element.layout.lines.length).to.be.above(1);
        const box = element.getBoundingClientRect().toJSON();
        await expectToHoldItsText(element);
        await frames(3);
        expect(element.getBoundingClientRect().toJSON()).to.deep.equal(box);
      });
    }
  }

  it('fits a short text', async () => {
    const [element] = await show(`<shaped-text>${TITLE}</shaped-text>`);
    expect(element.offsetHeight).to.be.closeTo(element.layout.maxContentSize, 1);
    expect(element.offsetWidth).to.be.closeTo(element.layout.lines[0].blockSize, 1);
  });

  for (const display of ['inline-block', 'inline']) {
    it(`stands on the baseline of a sentence as ${display}`, async () => {
      await show(
        `<p style="font: 40px sans-serif"><span>H</span> <shaped-text style="display: ${display}; color: red">H</shaped-text></p>`,
      );
      const [own, drawn] = [await inkOf(find('span')), await inkIn(undefined, isRed)];
      expect(drawn.bottom).to.be.closeTo(own.bottom, 1.5);
      expect(drawn.left).to.be.within(own.right, own.right + 30);
    });
  }

  it('wraps at the viewport when it has no height, and follows the window', async () => {
    const [element] = await show(`<shaped-text>${`${MONGOLIAN} `.repeat(3)}</shaped-text>`);
    expect(element.offsetHeight).to.be.within(500, 600);
    await setViewport(800, 400);
    await until(() => element.layout.height <= 400);
  });

  it('obeys max-height and min-content', async () => {
    const [most, least] = await show(`<shaped-text style="max-height: 200px">${MONGOLIAN}</shaped-text>
      <shaped-text style="height: min-content">${TITLE}</shaped-text>`);
    expect([most.layout.height, least.layout.lines.length]).to.deep.equal([200, 2]);
  });

  it('grows and shrinks with its container', async () => {
    const [element] = await show(`<div style="width: 200px"><shaped-text>${OLD_KOREAN}</shaped-text></div>`);
    const lineCount = element.layout.lines.length;
    find('div').style.width = '780px';
    await until(() => element.layout.lines.length < lineCount);
    find('div').style.width = '200px';
    await until(() => element.layout.lines.length === lineCount);
  });

  const HIDDEN = {
    'display: none': [(element) => `<div hidden>${element}</div>`, () => (find('div').hidden = false)],
    'closed details': [
      (element) => `<details><summary></summary>${element}</details>`,
      () => (find('details').open = true),
    ],
    'a closed dialog': [(element) => `<dialog>${element}</dialog>`, () => find('dialog').show()],
  };
  for (const [name, [wrap, reveal]] of Object.entries(HIDDEN)) {
    it(`is drawn when it comes out of ${name}`, async () => {
      const [element] = await show(wrap(`<shaped-text style="color: red; height: 200px">${MONGOLIAN}</shaped-text>`));
      reveal();
      await until(async () => (await inkIn(undefined, isRed)).count > 50);
      expect(element.layout.height).to.equal(200);
      await expectToHoldItsText(element);
    });
  }

  it('scrolls its own overflow', async () => {
    const [element] = await show(`<shaped-text style="width: 300px; height: 200px; overflow: auto">
      ${`${MONGOLIAN} `.repeat(30)}<span style="color: red">${TITLE}</span></shaped-text>`);
    element.scrollLeft = element.scrollWidth;
    await until(async () => (await inkOf(element, isRed)).count > 50);
    expect(element.scrollHeight).to.equal(element.clientHeight);
  });

  it('does not loop where its own size brings a scroll bar', async () => {
    for (let height = 60; height <= 150; height += 15) {
      const [element] = await show(`<style>div::-webkit-scrollbar { width: 60px }</style>
        <div style="width: 330px; height: ${height}px; overflow: auto"><shaped-text style="display: block">${OLD_KOREAN}</shaped-text></div>`);
      await frames(2);
      const { width } = element.layout;
      await frames(3);
      expect([element.layout.width, element.clientWidth]).to.deep.equal([width, width]);
    }
  });

  it('is already a column, of about its final size, while its font loads', async () => {
    const [element] = insert(
      `<shaped-text font="/dist/fonts/mongolian.woff?slow" style="height: 400px; line-height: 1.8">${MONGOLIAN}</shaped-text>`,
    );
    const fetch = window.fetch;
    let arrive;
    window.fetch = (...parameters) => new Promise((resolve) => (arrive = () => resolve(fetch(...parameters))));
    await until(() => arrive);
    window.fetch = fetch;
    const before = element.offsetWidth;
    expect(getComputedStyle(element).writingMode).to.equal('vertical-lr');
    arrive();
    await element.ready;
    expect(element.offsetWidth).to.be.closeTo(before, 1.8 * 24 + 1);
  });
});
