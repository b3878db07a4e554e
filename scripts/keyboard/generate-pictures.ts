// Draws the layouts for docs/typing.md with the built element. Run `npx tsx scripts/keyboard/generate-pictures.ts`.
import { readFileSync, writeFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { LAYOUTS } from '../../src/keyboard/layouts.js';
import { chromiumLaunchOptions } from '../find-browser.js';

const [WIDTH, HEIGHT] = [880, 256];
const pathOf = (file: string): URL => new URL(`../../${file}`, import.meta.url);

/** Runs in the page. Each key becomes a rectangle with the key's own picture on it. */
function drawKeys(keys: Element[]): string[] {
  return keys.map((key) => {
    const { x, y, width, height } = key.getBoundingClientRect();
    const [left, top, right, down] = [x + 1, y + 1, width - 2, height - 2].map(Math.round);
    const box = `x="${left}" y="${top}" width="${right}" height="${down}"`;
    const fill = key.getAttribute('aria-pressed') === 'true' ? '#bbb' : '#e7e7e7';
    return `<rect ${box} rx="6" fill="${fill}"/>${key.innerHTML.replace('<svg', `<svg ${box}`)}`;
  });
}

const browser = await puppeteer.launch(await chromiumLaunchOptions());
try {
  for (const layout of Object.keys(LAYOUTS)) {
    const page = await browser.newPage();
    await page.setViewport({ width: WIDTH, height: HEIGHT });
    const keyboard = `<shaped-keyboard for="field" layout="${layout}" style="flex: 1"></shaped-keyboard>`;
    await page.setContent(`<!doctype html><body style="display: flex; gap: 24px">
      <textarea id="field" hidden></textarea>${keyboard}${keyboard}`);
    await page.addScriptTag({
      type: 'module',
      content: readFileSync(pathOf('dist/shaped-text-keyboard.min.js'), 'utf8'),
    });
    await page.locator('shaped-keyboard:last-of-type >>> [aria-label="Shift"]').click();
    const keys = await page.$$eval('shaped-keyboard >>> button:not([hidden])', drawKeys);
    writeFileSync(
      pathOf(`docs/images/keyboard-${layout}.svg`),
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" color="#000">
<rect width="100%" height="100%" fill="#fff"/>
${keys.join('\n')}
</svg>\n`,
    );
  }
} finally {
  await browser.close();
}
