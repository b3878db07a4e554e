// Opens pages that have dist/shaped-text.css and no script, in a Chromium with no Mongolian or Korean font.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { udhrParagraphs } from '../../../scripts/demo/udhr.js';
import { chromiumLaunchOptions } from '../../../scripts/find-browser.js';
import { QUOTED_LINES } from '../../../scripts/size/korean-lines.js';
import { webFontFaces, webFontFamilies } from '../../../src/default-fonts/web-fonts.js';
import { loadDefaultFonts } from '../../../src/entries/fonts.js';
import { TextEngine } from '../../../src/layout/text-engine.js';
import { fontBytes } from '../../support/fonts.js';
import { BICHIG, MONGOL, MONGOL_UN, QARA, assertNear } from '../../support/layouts.js';

const folder = mkdtempSync(join(tmpdir(), 'shaped-text-'));
writeFileSync(join(folder, 'latin.ttf'), fontBytes('latin'));
writeFileSync(
  join(folder, 'fonts.conf'),
  `<fontconfig><dir>${folder}</dir><cachedir>${folder}/cache</cachedir></fontconfig>`,
);
const env = { ...process.env, FONTCONFIG_FILE: join(folder, 'fonts.conf') };
const browser = await puppeteer.launch({ ...(await chromiumLaunchOptions()), env });
after(() => browser.close().finally(() => rmSync(folder, { recursive: true })));

/** Gives what `read` does in the loaded page, and the font files that it fetched. `delay` gives a file's wait from its size. */
async function open(body, read, { delay = () => 0, viewport = { width: 1000, height: 700 } } = {}) {
  const fonts = [];
  const server = createServer(async ({ url }, response) => {
    const head = '<!doctype html><link rel=icon href="data:,"><link rel=stylesheet href="shaped-text.css">';
    if (url === '/') return response.writeHead(200, { 'content-type': 'text/html;charset=utf-8' }).end(head + body);
    const file = readFileSync(new URL(`../../../dist${url}`, import.meta.url));
    if (url.endsWith('.css')) return response.writeHead(200, { 'content-type': 'text/css' }).end(file);
    fonts.push(basename(url, '.woff'));
    await sleep(delay(file.length));
    response.end(file);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = await browser.newPage();
  try {
    await page.setViewport(viewport);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    // One font's arrival may call for another.
    await page.evaluate(async () => {
      do {
        await document.fonts.ready;
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      } while (document.fonts.status === 'loading');
    });
    return { result: await page.evaluate(read), fonts: fonts.sort() };
  } finally {
    await page.close();
    server.close().closeAllConnections();
  }
}

const heights = () => Array.from(document.querySelectorAll('shaped-text'), (element) => element.offsetHeight);
const columns = (texts, attributes = '') =>
  `<style>shaped-text { font-size: 100px; white-space: nowrap; writing-mode: vertical-lr }</style>
  ${texts.map((text) => `<shaped-text ${attributes}>${text}</shaped-text>`).join('')}`;

test('every family of every stack has a face, and `scriptsOnly` covers no space, Latin or Han', () => {
  const faces = webFontFaces('/fonts');
  const covers = (families, codePoint) =>
    faces
      .filter(({ family }) => families.includes(family))
      .flatMap(({ unicodeRange }) => unicodeRange.split(','))
      .map((range) =>
        range
          .slice(2)
          .split('-')
          .map((hex) => parseInt(hex, 16)),
      )
      .some(([first, last = first]) => codePoint >= first && codePoint <= last);
  for (const picksByCharacter of [false, true]) {
    for (const mongolianFirst of [false, true]) {
      const stack = (choice) => webFontFamilies({ mongolianFirst, picksByCharacter, ...choice });
      for (const name of stack())
        assert.ok(
          faces.some(({ family }) => family === name),
          name,
        );
      const covered = (choice) =>
        Array.from(' a1中ᠠ\u202F\u200D가각뷁\u11FF\u302E')
          .filter((character) => covers(stack(choice), character.charCodeAt(0)))
          .join('');
      assert.equal(covered(), ' a1中ᠠ\u202F\u200D가각뷁\u11FF\u302E');
      assert.equal(covered({ language: 'zh-CN' }), ' a1ᠠ\u202F\u200D가각뷁\u11FF\u302E');
      assert.equal(covered({ scriptsOnly: true }), 'ᠠ\u202F\u200D가각뷁\u11FF\u302E');
    }
  }
});

test('a syllable takes one cell of a column, however it is spelt', async () => {
  const syllables = [
    '한',
    '가',
    '귁',
    '뷁',
    'ᄒᆞᆫ',
    'ᄍᆞᇙ',
    '듀\u11F0',
    '가\u11A8',
    '귀\u11A8',
    'ᅌᅥᆼ',
    '\uA960\uD7B0\uD7CB',
  ];
  const texts = syllables
    .flatMap((written) => [written, written.normalize('NFD')])
    .flatMap((text) => [text, `${text}\u302E`]);
  const { result } = await open(columns(texts, 'lang=ko'), heights);
  assert.deepEqual(
    result,
    texts.map(() => 100),
  );
});

test('Mongolian words are as long as on the canvas, whichever font is first', async () => {
  const words = [MONGOL_UN, QARA, 'ᠭᠡᠷ\u202Fᠲᠦ', 'ᠠᠪᠤ\u180Eᠶᠢᠨ', '\u200Dᠪᠠ\u200D', 'ᠭ\u180Bᠠ'];
  const engine = new TextEngine({ fonts: await loadDefaultFonts(MONGOL) });
  for (const language of ['mn-Mong', 'ko']) {
    const { result } = await open(columns(words, `lang=${language}`), heights);
    words.forEach((word, index) => assertNear(result[index], engine.layout(word, { fontSize: 100 }).width, 3));
  }
});

test('a page fetches each font that it needs once, and no other', async () => {
  const fontsFor = async (body) => (await open(body, heights)).fonts;
  assert.deepEqual(await fontsFor(`<p>${MONGOL}`), []);
  assert.deepEqual(await fontsFor(`<shaped-text lang=mn-Mong>${MONGOL_UN} (Čaqar, 1921)᠃</shaped-text>`), [
    'mongolian',
  ]);
  assert.deepEqual(await fontsFor('<shaped-text>말〯ᄊᆞ미〮 듀ᇰ</shaped-text>'), ['hangul-common', 'jamo-common']);
  const toned = await fontsFor('<shaped-text>귁〮 졩〮 홇〮</shaped-text>');
  assert.ok(toned.length <= 7, toned.join());
  assert.ok(!(await fontsFor('<shaped-text lang=zh>中文</shaped-text>')).some((file) => file.startsWith('hanja')));
});

test('the language or the attribute sets the writing mode, and any rule of the page wins', async () => {
  const cases = [
    ['vertical-lr', '<shaped-text id lang=mn-Mong></shaped-text>'],
    ['vertical-lr', '<div lang=mn-mong-CN><p id class=shaped-text></p></div>'],
    ['vertical-lr', '<textarea id class=shaped-text lang=mnc></textarea>'],
    ['vertical-lr', '<input id class=shaped-text lang=sjo>'],
    ['vertical-lr', '<shaped-text id lang=xal-Mong></shaped-text>'],
    ['horizontal-tb', '<shaped-text id lang=mn></shaped-text>'],
    ['horizontal-tb', '<shaped-text id lang=mn-Cyrl></shaped-text>'],
    ['horizontal-tb', '<shaped-text id lang=mnc-Latn></shaped-text>'],
    ['horizontal-tb', '<shaped-text id lang=mn-Mong rotation-fallback=word></shaped-text>'],
    ['horizontal-tb', '<shaped-text id lang=mn-Mong writing-mode=horizontal-tb></shaped-text>'],
    ['vertical-rl', '<shaped-text id lang=mn-Mong rotation-fallback=run writing-mode=vertical-rl></shaped-text>'],
    ['vertical-rl', '<div style="writing-mode:vertical-rl"><shaped-text id></shaped-text></div>'],
    [
      'vertical-rl',
      '<style>address { writing-mode: vertical-rl }</style><address id class=shaped-text lang=mnc></address>',
    ],
  ];
  const { result } = await open(cases.map(([, html]) => html).join(''), () =>
    Array.from(document.querySelectorAll('[id]'), (element) => getComputedStyle(element).writingMode),
  );
  assert.deepEqual(
    result,
    cases.map(([mode]) => mode),
  );
});

test("controls and code take the fonts, the page's fallback comes last, and a hidden element stays hidden", async () => {
  const { result } = await open(
    `<shaped-text style="--shaped-text-font-family:serif"><input><button></button><code></code></shaped-text>
    <shaped-text hidden></shaped-text>`,
    () =>
      Array.from(document.querySelectorAll('body *'), (element) => getComputedStyle(element)).map(
        ({ fontFamily, display }) => ({ fontFamily, display }),
      ),
  );
  for (const { fontFamily } of result.slice(0, 4)) assert.match(fontFamily, /"Shaped Text Jamo".*, serif$/);
  assert.deepEqual([result[0].display, result[4].display], ['inline-block', 'none']);
});

test('the page barely moves when the fonts come late', async () => {
  const mongolian = `${MONGOL_UN} ${BICHIG} ${QARA} `;
  const korean = QUOTED_LINES.slice(0, 2).join(' ');
  const elements = [
    `<shaped-text lang=mn-Mong>${mongolian}</shaped-text>`,
    `<shaped-text lang=mn-Mong style="height:400px"><p>${udhrParagraphs('khk_mong').slice(0, 4).join('<p>')}</shaped-text>`,
    `<shaped-text lang=ko>${korean}</shaped-text>`,
    `<shaped-text lang=ko writing-mode=vertical-rl style="height:400px">${korean.repeat(3)}</shaped-text>`,
  ];
  const totalShift = () => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  };
  const shiftOf = async (element) => {
    const prose = `<p>${'The rest of the page lies below the text. '.repeat(40)}`.repeat(3);
    const body = `<style>shaped-text { font-size: 24px }</style><h1>Title</h1>${element}${prose}`;
    return (await open(body, totalShift, { delay: (size) => 600 + size / 400 })).result;
  };
  for (const element of elements) {
    const shift = await shiftOf(element);
    assert.ok(shift < 0.02, `${shift} for ${element.slice(0, 60)}`);
  }
  assert.ok((await shiftOf(`<style>shaped-text { --shaped-text-placeholder: none }</style>${elements[3]}`)) > 0.02);
});
