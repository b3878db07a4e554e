// The single-file bundle, offline, in a window that has lost what old WebViews lack.
import { expect } from 'chai';
import { isRed, until } from '../support/basics.js';
import { keyboard } from '../support/commands.js';
import {
  OLD_KOREAN,
  cleanUp,
  drawnPaths,
  findRanges,
  paragraphs,
  placeOf,
  rectangleOf,
  screenshot,
  showChapter,
  showReader,
} from './support.js';

const FONTS = [
  '/dist/fonts/mongolian.woff',
  '/node_modules/@expo-google-fonts/noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
];
const AREA = { x: 0, y: 0, width: 500, height: 350 };

function removeNewFeatures(view) {
  const missing = [
    [view, 'ResizeObserver OffscreenCanvas DecompressionStream WeakRef FinalizationRegistry'],
    [view.CSS, 'highlights'],
    [view.Intl, 'Segmenter'],
    [view.Array.prototype, 'findLast findLastIndex toSorted toReversed'],
    [view.String.prototype, 'replaceAll at'],
    [view.Element.prototype, 'replaceChildren checkVisibility getAnimations'],
    [view.Animation.prototype, 'persist'],
    [view.Selection.prototype, 'getComposedRanges'],
  ];
  for (const [owner, names] of missing) for (const name of names.split(' ')) delete owner[name];
}

describe('the reader bundle in an old WebView, offline', () => {
  const requests = [];
  let bundle;

  before(async () => {
    const files = await Promise.all(FONTS.map(async (address) => (await fetch(address)).arrayBuffer()));
    const source = await (await fetch('/dist/shaped-text-reader.min.js')).blob();
    removeNewFeatures(window);
    window.fetch = async (address) => {
      requests.push(address);
      throw new TypeError('Offline');
    };
    // From a blob: address, the script could load no other.
    bundle = await import(URL.createObjectURL(source));
    for (const file of files) bundle.registerFont(file);
  });

  afterEach(() => {
    cleanUp();
    expect(requests).to.deep.equal([]);
  });

  it('shows and turns pages', async () => {
    const reader = await showReader(`<p>${OLD_KOREAN}</p>${paragraphs(12)}`, { 'writing-mode': 'vertical-lr' });
    expect(reader.page.lines.flatMap((line) => line.hostTexts)).to.deep.equal([]);
    reader.focus();
    await keyboard('press', 'PageDown');
    await reader.ready;
    expect(reader.page.index).to.equal(1);
    expect((await screenshot())(AREA)).to.be.above(2000);
  });

  it('notices a change of size that only a ResizeObserver would report', async () => {
    const reader = await showReader(paragraphs(12));
    const [row, neighbour] = [document.createElement('div'), document.createElement('div')];
    row.style.cssText = 'display: flex; width: 600px';
    reader.style.cssText = 'flex: 1; height: 400px';
    row.append(reader, neighbour);
    document.body.append(row);
    await until(() => reader.page?.width === 568);
    neighbour.style.width = '200px';
    await until(() => reader.page.width === 368);
    row.remove();
  });

  it('enhances a chapter', async () => {
    const chapter = await showChapter(`<p>ᠮᠣᠩᠭᠣᠯ ${OLD_KOREAN}</p>`, 'html { writing-mode: vertical-lr }');
    removeNewFeatures(chapter.defaultView);
    await bundle.enhance(chapter, { hudumPropagation: 'bidirectional' }).ready;
    expect(drawnPaths(chapter)).to.have.length(11);
    expect((await screenshot())(AREA)).to.be.above(300);
  });

  it('enhances a chapter with a font that the browser sets rightly', async () => {
    const chapter = await showChapter('<p>ᠮᠣᠩᠭᠣᠯ</p>', 'html { writing-mode: vertical-lr }');
    const lengthOfWord = placeOf(await showReader('ᠮᠣᠩᠭᠣᠯ'), 'ᠮᠣᠩᠭᠣᠯ').height;
    removeNewFeatures(chapter.defaultView);
    await bundle.enhance(chapter).ready;
    expect(drawnPaths(chapter)).to.deep.equal([]);
    expect(rectangleOf(findRanges(chapter.body)[0]).height).to.be.closeTo(lengthOfWord, 1.5);
  });

  it('pages, searches and highlights what the browser lays out', async () => {
    const reader = await showReader(`${paragraphs(12)}<ul><li>ᠰᠠᠶᠢᠨ</li></ul>`);
    const [match] = await reader.search('ᠰᠠᠶᠢᠨ');
    Object.assign(reader, { position: match.start, highlights: [{ ...match, color: '#f00' }] });
    await reader.ready;
    expect([reader.rendering.by, reader.progress]).to.deep.equal(['browser', 1]);
    expect((await screenshot())(reader.rectanglesOf(match.start, match.end)[0], isRed)).to.be.above(500);
  });
});
