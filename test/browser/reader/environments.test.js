import { expect } from 'chai';
import '../../../dist/shaped-text-reader.min.js';
import { until } from '../support/basics.js';
import { devTools, isChromium, keyboard } from '../support/commands.js';
import { ROUTES, addToPage, addressOf, cleanUp, paragraphs, screenshot, showReaderBy } from './support.js';

const PAGE = { x: 0, y: 0, width: 500, height: 356 };

async function showFrame(source, type) {
  const frame = document.createElement('iframe');
  frame.style.cssText = 'position: fixed; left: 0; top: 0; width: 600px; height: 450px; border: 0; background: #fff';
  frame.src = addressOf(source, type);
  await new Promise((resolve) => addToPage(frame).addEventListener('load', resolve));
  return frame.contentDocument;
}

async function expectToWork(reader, route) {
  await reader.ready;
  const { index } = reader.page;
  expect(reader.rendering.by).to.equal(route);
  reader.focus();
  await keyboard('press', 'PageDown');
  await reader.ready;
  expect(reader.page.index).to.equal(index + 1);
  const count = await screenshot();
  expect(count(reader.rectanglesOf(reader.position, reader.position + 4)[0])).to.be.above(20);
  expect(count(PAGE)).to.be.above(2000);
  expect(reader.shadowRoot.querySelector('[part=next] svg').getBoundingClientRect().width).to.equal(20);
  reader.style.width = '400px';
  await until(() => reader.page?.width === 368);
}

describe('<shaped-reader> in other surroundings', () => {
  afterEach(cleanUp);

  for (const route of ROUTES) {
    it(`works in an XHTML document, by the ${route}`, async () => {
      const model = await showReaderBy(route, paragraphs(12));
      const markup = new XMLSerializer().serializeToString(model);
      cleanUp();
      const page = await showFrame(
        `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Book</title></head><body>${markup}</body></html>`,
        'application/xhtml+xml',
      );
      // Chromium runs no <script type="module"> in XHTML.
      await page.defaultView.eval(`import('${location.origin}/dist/shaped-text-reader.min.js')`);
      await expectToWork(page.querySelector('shaped-reader'), route);
    });

    it(`works, and keeps its place, when it is moved into a frame and back, by the ${route}`, async () => {
      const reader = await showReaderBy(route, paragraphs(12));
      reader.next();
      const { position } = reader;
      (await showFrame('<!doctype html><title>Frame</title>', 'text/html')).body.append(reader);
      await reader.ready;
      expect([reader.position, reader.page.index]).to.deep.equal([position, 1]);
      await expectToWork(reader, route);
      reader.style.width = '500px';
      document.body.append(reader);
      await expectToWork(reader, route);
    });
  }

  it('resolves ready when it has no room, no content or no parent', async () => {
    const reader = await showReaderBy('browser', paragraphs(3));
    reader.style.height = '0';
    await reader.ready;
    reader.next();
    expect([reader.page, reader.pageCount, reader.rectanglesOf(0, 9)]).to.deep.equal([undefined, 0, []]);
    Object.assign(reader, { textContent: '' }).style.height = '400px';
    await reader.ready;
    expect(reader.pageCount).to.equal(1);
    reader.remove();
    await reader.ready;
  });

  // Only Chromium's driver can pinch.
  (isChromium ? it : it.skip)('draws the page again, as finely as the screen shows it, after a pinch', async () => {
    const reader = await showReaderBy('canvas', paragraphs(12));
    const ratios = () =>
      Array.from(reader.shadowRoot.querySelectorAll('canvas'), (canvas) => canvas.width / canvas.offsetWidth);
    const touchAction = () => getComputedStyle(reader.shadowRoot.querySelector('.page')).touchAction;
    try {
      await devTools('Emulation.setPageScaleFactor', { pageScaleFactor: 3 });
      await until(() => ratios().every((ratio) => ratio > 2.9));
      expect([ratios().length > 0, touchAction()]).to.deep.equal([true, 'auto']);
    } finally {
      await devTools('Emulation.setPageScaleFactor', { pageScaleFactor: 1 });
    }
    await until(() => ratios().every((ratio) => ratio === 1));
    expect(touchAction()).to.equal('pinch-zoom');
  });
});
