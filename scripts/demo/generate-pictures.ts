// Makes the README's pictures in docs/images/.
import { mkdirSync, writeFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { HUNMINJEONGEUM } from '../../demo/shared/texts.js';
import { type LayoutOptions, TextEngine, toSvg } from '../../src/entries/core.js';
import { loadDefaultFonts } from '../../src/entries/fonts.js';
import { chromiumLaunchOptions } from '../find-browser.js';
import { serveFolder } from '../static-server.js';
import { SITE, buildSite } from './build-site.js';
import { udhrParagraphs } from './udhr.js';

const IMAGES = new URL('../../docs/images/', import.meta.url);
const [PAPER, INK, RED] = ['#faf7f1', '#211d19', '#b3361f'];
const MARGIN = 28;
const COLUMN_LENGTH = 290;
/** The ids of cases on the demo's comparison page. */
const COMPARED = ['one-font-for-a-word-and-its-suffixes', 'upright', 'ruby'];

async function columnsOf(title: string, body: string, options: LayoutOptions): Promise<{ svg: string; width: number }> {
  const text = `${title}\n${body}`;
  const spans = [{ start: 0, end: title.length, style: { color: RED, fontSize: 34 } }];
  const layout = new TextEngine({ fonts: await loadDefaultFonts(text) }).layout(text, {
    fontSize: 22,
    inlineSize: COLUMN_LENGTH,
    spans,
    ...options,
  });
  return { svg: toSvg(layout, { color: INK }), width: layout.inkBounds.width };
}

/** It brings its own paper, so it reads the same on a light page and on a dark one. */
async function specimen(): Promise<string> {
  const [title, ...sentences] = HUNMINJEONGEUM;
  const left = await columnsOf('ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ', udhrParagraphs('khk_mong')[0], {
    writingMode: 'vertical-lr',
    lineHeight: 1.7,
  });
  const right = await columnsOf(title.slice(title.indexOf('訓')), sentences.slice(0, 2).join('\n'), {
    writingMode: 'vertical-rl',
    lineHeight: 1.8,
    wordBreak: 'keep-all',
  });
  const middle = Math.round(left.width + 2 * MARGIN);
  const [width, height] = [Math.round(middle + right.width + 2 * MARGIN), COLUMN_LENGTH + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Mongolian and Old Korean in columns, drawn by shaped-text</title>
<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="12" fill="${PAPER}" stroke="#d8cfbd"/>
<path d="M${middle} ${MARGIN}v${COLUMN_LENGTH}" stroke="${RED}"/>
<g transform="translate(${MARGIN} ${MARGIN})">${left.svg}</g>
<g transform="translate(${middle + MARGIN} ${MARGIN})">${right.svg}</g>
</svg>\n`;
}

/** Runs in the page, and leaves on it only some cases, side by side. */
async function keepCases(ids: string[], browserName: string): Promise<void> {
  const row = document.createElement('div');
  row.id = 'picture';
  row.style.cssText =
    'display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 24px; padding: 14px 16px 16px';
  for (const id of ids) {
    const shown = document.getElementById(id) as HTMLElement;
    shown.style.cssText = 'padding: 0; border: 0; background: none; grid-column: auto';
    (shown.querySelector('.theirs figcaption') as HTMLElement).textContent = browserName;
    for (const detail of shown.querySelectorAll('.note, code')) detail.remove();
    row.append(shown);
  }
  document.body.prepend(row);
  await Promise.all([document.fonts.ready, ...Array.from(row.querySelectorAll('shaped-text'), ({ ready }) => ready)]);
}

async function comparison(): Promise<Uint8Array> {
  await buildSite();
  const browser = await puppeteer.launch(await chromiumLaunchOptions());
  const server = await serveFolder(SITE);
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 600 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'light' }]);
    await page.goto(`${server.url}compare/`, { waitUntil: 'networkidle0' });
    await page.evaluate(keepCases, COMPARED, `Chromium ${/\d+/.exec(await browser.version())?.[0]}`);
    return await page
      .locator('#picture')
      .waitHandle()
      .then((row) => row.screenshot());
  } finally {
    await browser.close();
    server.close();
  }
}

mkdirSync(IMAGES, { recursive: true });
writeFileSync(new URL('specimen.svg', IMAGES), await specimen());
writeFileSync(new URL('beside-chromium.png', IMAGES), await comparison());
