// Opens mended books in Chromium, on a system whose only font is a Latin one.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import puppeteer from 'puppeteer-core';
import { pathToFileURL } from 'node:url';
import { chromiumLaunchOptions } from '../../../scripts/find-browser.ts';
import { mendEpub } from '../../../src/entries/books.ts';
import { TextEngine } from '../../../src/entries/core.ts';
import { loadDefaultFonts } from '../../../src/entries/fonts.ts';
import { fontBytes } from '../../support/fonts.js';
import { EPUB_2, EPUB_3, cutTo } from './sample-books.js';
import {
  ADOBE,
  IDPF,
  MONGOLIAN,
  OLD_KOREAN,
  filesOf,
  linkTo,
  makeBook,
  obfuscated,
  page,
  saved,
  scratch,
} from './support.js';

/** Syllables that no font has ready-made. */
const BUILT = '\u1112\u119e\u11ff\u302e \ub098\ud7cb';

let browser, tab, session;

before(async () => {
  mkdirSync(join(scratch, 'system'));
  saved('system/latin.ttf', fontBytes('latin'));
  const configuration = `<fontconfig><dir>${scratch}/system</dir><cachedir>${scratch}/cache</cachedir></fontconfig>`;
  const env = { ...process.env, FONTCONFIG_FILE: saved('fonts.conf', configuration) };
  const options = await chromiumLaunchOptions();
  browser = await puppeteer.launch({
    ...options,
    args: [...options.args, '--allow-file-access-from-files'],
    env,
    timeout: 120_000,
  });
  tab = await browser.newPage();
  session = await tab.createCDPSession();
  await session.send('DOM.enable');
  await session.send('CSS.enable');
});

after(() => browser?.close());

/** Unpacks a book as a reader does, and gives the addresses of its pages. */
function unpacked(name, book, algorithm) {
  return Object.entries(filesOf(book)).flatMap(([path, bytes]) => {
    mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
    const file = saved(join(name, path), path.endsWith('house.ttf') ? obfuscated(bytes, algorithm) : bytes);
    return /(?<!nav|english)\.xhtml$/.test(path) ? pathToFileURL(file).href : [];
  });
}

async function open(url) {
  await tab.goto(url);
  await tab.evaluate(() => document.documentElement.offsetWidth && document.fonts.ready.then(() => {}));
}

/** The families that draw an element, each with the number of its glyphs. */
async function fontsOf(selector) {
  const { root } = await session.send('DOM.getDocument');
  const { nodeId } = await session.send('DOM.querySelector', { nodeId: root.nodeId, selector });
  const counts = {};
  for (const { familyName, glyphCount } of (await session.send('CSS.getPlatformFontsForNode', { nodeId })).fonts)
    counts[familyName] = (counts[familyName] ?? 0) + glyphCount;
  return counts;
}

describe('a mended book in Chromium', () => {
  for (const [name, book, algorithm] of [
    ['EPUB 2', EPUB_2, ADOBE],
    ['EPUB 3', EPUB_3, IDPF],
  ]) {
    it(`has our fonts for both scripts and the publisher's for the rest: ${name}`, async () => {
      for (const url of unpacked(name, (await mendEpub(book)).bytes, algorithm)) {
        await open(url);
        const texts = await tab.$$eval('body [id]', (all) => all.map(({ id, textContent }) => [id, textContent]));
        assert.ok(texts.length >= 3);
        for (const [id, text] of texts) {
          const fonts = await fontsOf(`#${id}`);
          const others = Object.keys(fonts).reduce(
            (sum, family) => sum + (/Mended/.test(family) ? 0 : fonts[family]),
            0,
          );
          if (id === 'latin') assert.deepEqual(fonts, { Arimo: 5 });
          else assert.equal(others, text.match(/[ \u00a0—]/g)?.length ?? 1, `${url}#${id}: ${JSON.stringify(fonts)}`);
        }
      }
    });
  }

  it('gives each word of a column the length that our own layout does', async () => {
    const words = `${MONGOLIAN} ${BUILT} ${OLD_KOREAN}`.split(' ');
    const css = '@font-face { font-family: Own; src: url(own.ttf) } p { font: 100px Own; height: 5000px }';
    const body = `<p>${words.map((word) => `<span>${word}</span>`).join(' ')}</p>`;
    // The publisher's font has every old syllable, but would give each jamo a cell of its own.
    const own = await cutTo('korean', BUILT + OLD_KOREAN + OLD_KOREAN.normalize('NFD'));
    const book = makeBook({ 'a.xhtml': page(body, { head: linkTo('a.css') }), 'a.css': css, 'own.ttf': own });
    const engine = new TextEngine({ fonts: await loadDefaultFonts(words.join(' ')) });
    const wrongWords = async (name, bytes) => {
      await open(unpacked(name, bytes)[0]);
      await tab.evaluate(() => document.documentElement.setAttribute('style', 'writing-mode: vertical-rl'));
      const lengths = await tab.$$eval('span', (all) => all.map((span) => span.getBoundingClientRect().height));
      const expected = (word) => engine.layout(word, { writingMode: 'vertical-rl', fontSize: 100 }).height;
      return words.filter((word, index) => Math.abs(lengths[index] - expected(word)) > 4);
    };
    assert.deepEqual((await wrongWords('before', book)).slice(0, 6), words.slice(0, 6));
    assert.deepEqual(await wrongWords('after', (await mendEpub(book)).bytes), []);
    assert.deepEqual(await fontsOf('span:nth-last-child(3)'), { 'Noto Sans KR': 2 });
  });
});
