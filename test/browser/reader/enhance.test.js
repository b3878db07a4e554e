/* eslint-disable max-lines */
import { expect } from 'chai';
import * as CFI from 'foliate-js/epubcfi.js';
import { ShapedTextError, enhance } from '../../../dist/shaped-text-reader.min.js';
import { isBlue, isRed, middleOf, until } from '../support/basics.js';
import { click, drag, isWebKit, screenPixels } from '../support/commands.js';
import {
  MODES,
  OLD_KOREAN,
  addToPage,
  addressOf,
  cleanUp,
  drawnPaths,
  findRanges,
  holds,
  paragraphs,
  pause,
  rectangleOf,
  screenshot,
  showChapter,
  words,
} from './support.js';

const FRAME = { x: 0, y: 0, width: 600, height: 400 };
const MIXED = `<h1 id="title">${words(2)}</h1><p>One <b>ᠮᠣᠩ</b>ᠭᠣᠯ<!-- note --> two <![CDATA[ᠪᠢᠴᠢᠭ]]></p><p>${OLD_KOREAN} <ruby>訓<rt>훈〮</rt></ruby></p><p>Three</p>`;
const SYLLABLE = /[\uAC00-\uD7A3\u1100-\u115F][\u1160-\u11FF]*[\u302E\u302F]?/g;

function stateOf(chapter) {
  const walker = chapter.createTreeWalker(chapter);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return {
    nodes,
    facts: [
      new XMLSerializer().serializeToString(chapter),
      chapter.adoptedStyleSheets.length,
      Array.from(chapter.fonts).length,
      chapter.getAnimations().length,
    ],
  };
}

function expectSameState(chapter, { nodes, facts }) {
  const now = stateOf(chapter);
  expect(now.facts).to.deep.equal(facts);
  expect(now.nodes).to.have.ordered.members(nodes);
}

/** Each range in the frame's viewport has exactly one drawing, and nothing else there has any. */
function expectDrawnOnce(chapter, ranges) {
  const centres = drawnPaths(chapter)
    .map((path) => middleOf(path.getBoundingClientRect()))
    .filter((centre) => holds(FRAME, centre));
  const rooms = ranges.map(rectangleOf).filter((room) => holds(FRAME, middleOf(room)));
  expect(rooms.map((room) => centres.filter((centre) => holds(room, centre)).length)).to.deep.equal(rooms.map(() => 1));
  expect(centres).to.have.length(rooms.length);
  return rooms;
}

/** WebKit rounds the overlap of its own glyphs now up and now down. */
async function expectSamePixels(area, before) {
  const { data } = await screenPixels(area);
  expect(data.filter((value, index) => Math.abs(value - before.data[index]) > (isWebKit ? 1 : 0)).length).to.equal(0);
}

const eraseDrawing = (chapter) => drawnPaths(chapter).forEach((path) => path.ownerSVGElement.remove());

describe('enhance', () => {
  afterEach(cleanUp);

  for (const mode of MODES) {
    it(`draws each word and syllable in its place, in -epub-writing-mode: ${mode}`, async () => {
      const sheet = addressOf(`html { -epub-writing-mode: ${mode} }`, 'text/css');
      const chapter = await showChapter(
        `<p>${words(8)}</p><p>${OLD_KOREAN}</p>`,
        '',
        `<link rel="stylesheet" href="${sheet}"/>`,
      );
      await enhance(chapter).ready;
      expect(getComputedStyle(chapter.body).writingMode).to.equal(mode);
      const syllables = findRanges(chapter.body, SYLLABLE);
      const rooms = expectDrawnOnce(chapter, [...findRanges(chapter.body), ...syllables]);
      expect(rooms).to.have.length(8 + 10);
      const count = await screenshot();
      for (const room of rooms) expect(count(room)).to.be.above(15);
      for (const { width, height } of syllables.map(rectangleOf))
        expect(mode === 'horizontal-tb' ? width : height).to.be.within(21, mode === 'horizontal-tb' ? 30 : 25);

      // Without our drawing the page has less ink than any one word, so nothing is drawn twice.
      eraseDrawing(chapter);
      expect((await screenshot())(FRAME)).to.be.below(15);
    });

    it(`leaves no old glyph on the screen when the text changes, nor when it is undone, in ${mode}`, async () => {
      const chapter = await showChapter(
        `<p>${words(2)}</p><p>${words(20)} ${OLD_KOREAN}</p>`,
        `html { writing-mode: ${mode} } p::first-letter { color: #f00 }`,
      );
      const [first, second] = chapter.querySelectorAll('p');
      const pixels = await screenPixels(FRAME);
      const restore = enhance(chapter);
      await restore.ready;
      const whole = (await screenshot())(FRAME);
      second.remove();
      await restore.ready;
      const count = await screenshot();
      expect(count(FRAME))
        .to.be.within(100, whole / 4)
        .and.equal(count(first.getBoundingClientRect()));
      first.after(second);
      await restore.ready;
      restore();
      await expectSamePixels(FRAME, pixels);
    });

    it(`shows every line once when columns break paragraphs, in ${mode}`, async () => {
      const css = `html { writing-mode: ${mode}; width: 600px; height: 400px; column-width: 400px; column-gap: 0; column-fill: auto; overflow: hidden; padding: 0 }`;
      const chapter = await showChapter(paragraphs(3, 130), css);
      const restore = enhance(chapter.body);
      await restore.ready;
      const ranges = findRanges(chapter.body);
      let [seen, pages] = [0, 0];
      for (; seen < ranges.length && pages < 20; pages++) {
        chapter.defaultView.scrollTo(...(mode === 'horizontal-tb' ? [600 * pages, 0] : [0, 400 * pages]));
        await restore.ready;
        const rooms = expectDrawnOnce(chapter, ranges);
        const count = await screenshot();
        expect(rooms.filter((room) => count(room) < 15)).to.deep.equal([]);
        seen += rooms.length;
      }
      expect(pages).to.be.above(2);
      expect(seen).to.equal(ranges.length);
    });
  }

  it('leaves no old glyph on the screen when only the body is vertical-rl', async () => {
    const chapter = await showChapter(`<p>${words(8)} ${OLD_KOREAN}</p>`, 'body { writing-mode: vertical-rl }');
    await enhance(chapter).ready;
    expect((await screenshot())(FRAME)).to.be.above(500);
    eraseDrawing(chapter);
    expect((await screenshot())(FRAME)).to.be.below(15);
  });

  it('keeps CFIs, ranges and searches, and restores the document exactly', async () => {
    const chapter = await showChapter(MIXED, 'html { writing-mode: vertical-lr }');
    const before = stateOf(chapter);
    const [body, text, found] = [
      chapter.body.outerHTML,
      chapter.documentElement.textContent,
      findRanges(chapter.body, /[^ ]+/g),
    ];
    const [cfis, texts] = [found.map((range) => CFI.fromRange(range)), found.map(String)];
    const expectSameAnswers = () => {
      expect(found.map(String)).to.deep.equal(texts);
      expect(
        findRanges(chapter.documentElement.children[1], /[^ ]+/g).map((range) => CFI.fromRange(range)),
      ).to.deep.equal(cfis);
      expect(cfis.map((cfi) => String(CFI.toRange(chapter, CFI.parse(cfi))))).to.deep.equal(texts);
      expect([chapter.body.outerHTML, chapter.documentElement.textContent]).to.deep.equal([body, text]);
    };
    const pixels = await screenPixels(FRAME);
    const changes = new MutationObserver(() => expect.fail('The body changed.'));
    changes.observe(chapter.body, { attributes: true, characterData: true, childList: true, subtree: true });

    const restore = enhance(chapter);
    await restore.ready;
    expect(drawnPaths(chapter).length).to.be.above(10);
    expectSameAnswers();
    restore();
    expectSameAnswers();
    expectSameState(chapter, before);
    await expectSamePixels(FRAME, pixels);
    changes.disconnect();
  });

  it('leaves the text of other scripts exactly as it was', async () => {
    const chapter = await showChapter(
      '<p>Latin, кирилл, 한국어, 漢字 <i>and more</i> <span>ᠮᠣᠩᠭᠣᠯ</span></p><p>현대 한국어</p>',
      'p { line-height: 60px; height: 80px; margin: 0 }',
    );
    const lengths = () => findRanges(chapter.body, /[^ \u1800-\u18AF]+/g).map((range) => rectangleOf(range).width);
    const lower = { x: 0, y: 90, width: 600, height: 100 };
    const [before, pixels] = [lengths(), await screenPixels(lower)];
    await enhance(chapter).ready;
    expect(lengths()).to.deep.equal(before);
    await expectSamePixels(lower, pixels);
    expectDrawnOnce(chapter, findRanges(chapter.body));
    expect((await screenshot())(rectangleOf(findRanges(chapter.body, /Latin/g)[0]))).to.be.above(50);
  });

  it('adds nothing to a document that has none of its scripts', async () => {
    const chapter = await showChapter('<p>Latin and 한국어</p>');
    const before = stateOf(chapter);
    await enhance(chapter).ready;
    expectSameState(chapter, before);
  });

  it('keeps a word joined, and the highlight under it, when the host wraps part of it', async () => {
    const chapter = await showChapter(
      '<p>ᠨᠠᠨᠳᠢᠨ</p>',
      'html { writing-mode: vertical-lr; font-size: 60px } mark { background: #f00; color: inherit; font-weight: bold }',
    );
    const restore = enhance(chapter);
    await restore.ready;
    const isBlack = (red, green, blue) => red < 128 && green + blue < 256;
    const gapsIn = (count) => {
      const boxes = drawnPaths(chapter).map((path) => path.getBoundingClientRect());
      const [top, bottom] = [Math.ceil(boxes[0].top + 2), Math.floor(boxes.at(-1).bottom - 2)];
      return Array.from({ length: bottom - top }, (_, row) => top + row).filter(
        (y) => count({ ...FRAME, y, height: 1 }, isBlack) === 0,
      );
    };
    const mark = chapter.createElement('mark');
    findRanges(chapter.body, /ᠨᠳ/g)[0].surroundContents(mark);
    await restore.ready;
    const count = await screenshot();
    expect(drawnPaths(chapter)).to.have.length(3);
    expect(gapsIn(count)).to.deep.equal([]);
    expect(count(mark.getBoundingClientRect(), isRed)).to.be.above(500);
    expect(count(mark.getBoundingClientRect(), isBlack)).to.be.above(100);
  });

  it("follows the host's later styles, even important ones, without being asked", async () => {
    const chapter = await showChapter(`<p>${words(3)}</p>`);
    await enhance(chapter).ready;
    const [path] = drawnPaths(chapter);
    chapter.head.appendChild(chapter.createElement('style')).textContent =
      ':root body p { font: 48px serif !important; color: #00f }';
    await until(() => !path.isConnected);
    const [room] = expectDrawnOnce(chapter, findRanges(chapter.body));
    expect(drawnPaths(chapter)[0].getBoundingClientRect().width).to.be.closeTo(room.width, 8);
    expect((await screenshot())(room, isBlue)).to.be.above(100);
  });

  it("lets the reader select the book's own text and follow its links", async () => {
    const chapter = await showChapter(
      '<p>ᠰᠠᠶᠢᠨ ᠡᠳᠦᠷ <a href="#title">ᠪᠢᠴᠢᠭ</a></p>',
      'html { writing-mode: vertical-lr; font-size: 40px } a { color: #00f }',
    );
    await enhance(chapter).ready;
    const [first, second, link] = drawnPaths(chapter).map((path) => path.getBoundingClientRect());
    await drag({ x: middleOf(first).x, y: first.top + 2 }, { x: middleOf(first).x, y: second.bottom - 3 });
    expect(String(chapter.getSelection())).to.equal('ᠰᠠᠶᠢᠨ ᠡᠳᠦᠷ');
    const targets = [];
    chapter.addEventListener('click', (event) => targets.push(event.target.localName) && event.preventDefault());
    await click(middleOf(link));
    expect(targets).to.deep.equal(['a']);

    eraseDrawing(chapter);
    const count = await screenshot();
    expect(
      count({ ...link.toJSON(), x: middleOf(link).x, width: 40 }, isBlue),
      'the underline is on the right',
    ).to.be.above(30);
  });

  it("uses the book's own font, and the host's before it", async () => {
    const font = new URL('/node_modules/@expo-google-fonts/noto-sans-kr/900Black/NotoSansKR_900Black.ttf', location)
      .href;
    const inkWith = async (css, options) => {
      cleanUp();
      const chapter = await showChapter('<p>ᄊᆞ미〮</p>', `html { font-size: 80px } ${css}`);
      await enhance(chapter, options).ready;
      expect(drawnPaths(chapter)).to.have.length(2);
      return (await screenshot())(FRAME);
    };
    const embedded = `@font-face { font-family: "Book Face"; src: url(${font}) } p { font-family: "Book Face", serif }`;
    const plain = await inkWith('');
    expect(await inkWith(embedded)).to.be.above(1.5 * plain);
    expect(await inkWith(embedded, { font: font.replace(/900Black/g, '100Thin') })).to.be.below(0.7 * plain);
  });

  it('draws only what can be seen of hidden, clipped and broken text', async () => {
    const chapter = await showChapter(
      `<p style="visibility: hidden">ᠠᠨ</p><p hidden="">ᠠᠨ</p><details><summary>a</summary>ᠠᠨ<p>ᠠᠨ</p></details>
      <div style="height: 40px; overflow: hidden">${words(60)}</div>`,
      'p { margin: 0 } summary { color: #fff }',
    );
    const restore = enhance(chapter);
    await restore.ready;
    const box = chapter.querySelector('div');
    let count = await screenshot();
    expect(count(FRAME)).to.be.above(200).and.equal(count(box.getBoundingClientRect()));

    box.textContent = 'ᠨᠠ'.repeat(40);
    box.style.cssText = 'width: 300px; overflow-wrap: break-word';
    await restore.ready;
    count = await screenshot();
    const lines = Array.from(findRanges(box)[0].getClientRects());
    expect(drawnPaths(chapter).filter((path) => path.getAttribute('fill') !== 'none'))
      .to.have.length(lines.length)
      .and.length.above(1);
    expect(count(FRAME)).to.be.closeTo(count(box.getBoundingClientRect()), 30);
  });

  it('takes hudumPropagation', async () => {
    const pathWith = async (hudumPropagation) => {
      const chapter = await showChapter('<p>ᠵᠠᠷᠯᠢᠭ</p>');
      await enhance(chapter, { hudumPropagation }).ready;
      return drawnPaths(chapter)[0].getAttribute('d');
    };
    expect(await pathWith('none')).not.to.equal(await pathWith('progressive'));
  });

  it('draws a first letter in its own colour and, but for WebKit, its own size', async () => {
    const chapter = await showChapter('<p>ᄊᆞᄊᆞ</p>', 'p::first-letter { font: 72px monospace; color: #f00 }');
    await enhance(chapter).ready;
    const [first, second] = drawnPaths(chapter).map((path) => path.getBoundingClientRect());
    expect(first.width / second.width).to.be.closeTo(isWebKit ? 1 : 3, 0.1);
    const count = await screenshot();
    expect([count(first, isRed) > (isWebKit ? 10 : 100), count(second, isRed)]).to.deep.equal([true, 0]);
  });

  it('loses no word after a styled first letter', async () => {
    const chapter = await showChapter(
      `<p class="opening">\n  <i>ᄊᆞ ${words(2)}</i></p><div class="opening"><p>ᄊᆞ ${words(3)}</p><p>${words(2)}</p></div>`,
      '.opening::first-letter { font-weight: bold }',
    );
    await enhance(chapter).ready;
    const rooms = expectDrawnOnce(chapter, [...findRanges(chapter.body), ...findRanges(chapter.body, SYLLABLE)]);
    expect(rooms).to.have.length(9);
  });

  for (const [css, factor] of [
    ['zoom: 2', 2],
    ['transform: scale(0.5)', 0.5],
    ['scale: 1.5; transform-origin: 0 0', 1.5],
  ]) {
    it(`draws text at the size that it has under ${css}`, async () => {
      const chapter = await showChapter(`<p>ᠮᠣᠩᠭᠣᠯ</p><p style="${css}">ᠮᠣᠩᠭᠣᠯ</p>`);
      await enhance(chapter).ready;
      const [plain, scaled] = drawnPaths(chapter)
        .map((path) => path.getBoundingClientRect())
        .sort((one, other) => one.top - other.top);
      expect(scaled.width / plain.width).to.be.closeTo(factor, 0.1);
      expect(scaled.height / plain.height).to.be.closeTo(factor, 0.1);
      expect(scaled.top).to.be.within(plain.bottom, plain.bottom + 100);
    });
  }

  it('leaves to the browser what it cannot draw', async () => {
    const chapter = await showChapter(
      `<div>ᠠᠨ <textarea style="font: inherit">ᠠᠨ</textarea><p style="transform: rotate(90deg)">ᠠᠨ</p>
      <p style="font-family: serif !important">ᠠᠨ</p></div>`,
      'div::before { content: "ᠠᠨ" }',
    );
    await enhance(chapter).ready;
    expect(drawnPaths(chapter)).to.have.length(1);
    const styles = [
      ...Array.from(chapter.querySelectorAll('textarea, p'), (element) => getComputedStyle(element)),
      getComputedStyle(chapter.querySelector('div'), '::before'),
    ];
    for (const { fontFamily } of styles) expect(fontFamily).not.to.include('shaped-text');
  });

  it("draws a part of the host's own page, over the panel that holds it", async () => {
    const panel = addToPage(document.createElement('div'));
    panel.style.cssText = 'position: fixed; z-index: 5; left: 20px; top: 20px; background: #fff; font-size: 30px';
    panel.innerHTML = '<p>ᠮᠣᠩᠭᠣᠯ</p><p>ᠪᠢᠴᠢᠭ</p>';
    const restore = enhance(panel.firstChild);
    await restore.ready;
    expect(drawnPaths(document)).to.have.length(1);
    expect((await screenshot())(panel.firstChild.getBoundingClientRect())).to.be.above(100);
    restore();
  });

  it('draws only what is near the screen of a long chapter, and the rest as it is scrolled to', async () => {
    const chapter = await showChapter(`<p>${words(6000)}</p>${paragraphs(300)}`, 'html { overflow: hidden }');
    await enhance(chapter).ready;
    const [first] = drawnPaths(chapter);
    expect(drawnPaths(chapter).length).to.be.below(600);
    chapter.defaultView.scrollTo(0, 1e6);
    await until(() => !first.isConnected);
    expect((await screenshot())(chapter.body.lastElementChild.getBoundingClientRect())).to.be.above(500);
    expect(drawnPaths(chapter).length).to.be.below(600);
  });

  it('draws once however often it is called, until the last call is undone', async () => {
    const chapter = await showChapter(`<p>${words(4)}</p><p>${words(4)}</p>`);
    const before = stateOf(chapter);
    const [whole, again, part] = [enhance(chapter), enhance(chapter), enhance(chapter.querySelector('p'))];
    await whole.ready;
    expectDrawnOnce(chapter, findRanges(chapter.body));
    whole();
    whole();
    await again.ready;
    expectDrawnOnce(chapter, findRanges(chapter.body));
    again();
    await part.ready;
    expectDrawnOnce(chapter, findRanges(chapter.querySelector('p')));
    part();
    expectSameState(chapter, before);
  });

  it('can be undone before its fonts arrive', async () => {
    const chapter = await showChapter(MIXED);
    const before = stateOf(chapter);
    const { fetch } = window;
    let arrive;
    window.fetch = () =>
      new Promise((resolve) => {
        arrive = () => resolve(fetch('/dist/fonts/mongolian.woff'));
      });
    const restore = enhance(chapter, { font: 'slow.woff' });
    const { ready } = restore;
    await until(() => arrive);
    window.fetch = fetch;
    restore();
    await ready;
    arrive();
    await pause(400);
    expectSameState(chapter, before);
  });

  it('reports a font that fails, and goes on with the default fonts', async () => {
    const chapter = await showChapter('<p>ᠮᠣᠩᠭᠣᠯ</p>');
    const errors = [];
    chapter.addEventListener('font-error', (event) => errors.push(event.detail) && event.preventDefault());
    await enhance(chapter, { font: 'data:font/ttf,broken' }).ready;
    expect(errors).to.have.length(1);
    expect(errors[0]).to.be.instanceOf(ShapedTextError);
    expect(drawnPaths(chapter)).to.have.length(1);
  });

  it('is harmless once its frame is gone', async () => {
    const restore = enhance(await showChapter(MIXED));
    await restore.ready;
    cleanUp();
    await restore.ready;
    expect(restore).not.to.throw();
  });

  it('names what is wrong with its arguments', () => {
    for (const root of [null, 'body', {}, document.createTextNode('')])
      expect(() => enhance(root)).to.throw(ShapedTextError, /document or an element/);
    expect(() => enhance(new DOMParser().parseFromString('', 'text/html'))).to.throw(
      ShapedTextError,
      /shown in a window/,
    );
    expect(() => enhance(document, { font: new Uint8Array() })).to.throw(ShapedTextError, /registerFont/);
    expect(() => enhance(document, { hudumPropagation: 'all' })).to.throw(ShapedTextError, /must be one of/);
  });
});
