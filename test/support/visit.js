/** Opens users' pages in Chromium, and sees whether the elements on them draw. */
import assert from 'node:assert/strict';
import puppeteer from 'puppeteer-core';
import { chromiumLaunchOptions } from '../../scripts/find-browser.ts';

export async function launchChromium() {
  const options = await chromiumLaunchOptions();
  // No page may reach past this machine, whatever addresses it names.
  return puppeteer.launch({
    ...options,
    args: [...options.args, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** Runs in the page. For each element: its name, and whether it has drawn anything. */
function drawnElements() {
  const hasInk = (canvas) =>
    canvas.width * canvas.height > 0 &&
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  return (async () => {
    const results = [];
    for (const element of document.querySelectorAll('shaped-text, shaped-reader')) {
      element.scrollIntoView();
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      await element.ready;
      const hasGlyphs =
        (element.layout ?? element.page)?.lines.some((line) => line.glyphs.some(({ id }) => id > 0)) ?? false;
      const isDrawn = hasGlyphs && [...element.shadowRoot.querySelectorAll('canvas')].some(hasInk);
      const mayLeaveBlank =
        element.fallback === true || (element.ready !== undefined && element.textContent.trim() === '');
      results.push({ name: element.localName, isSound: isDrawn || mayLeaveBlank });
    }
    return results;
  })();
}

/**
 * Opens `url` with an empty cache. It fails on an uncaught error, a failed request, a font error or an element that draws nothing.
 * `before` and `after` get the tab. The result has the names of the elements, and the addresses of the fonts that were fetched.
 */
export async function visit(browser, url, { before, after } = {}) {
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    const problems = [];
    const fonts = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.location().url?.endsWith('/favicon.ico'))
        problems.push(`${message.text()} ${message.location().url ?? ''}`);
    });
    page.on('request', (request) => /\.woff(\?|$)/.test(request.url()) && fonts.push(request.url()));
    await page.evaluateOnNewDocument(() =>
      addEventListener('font-error', ({ detail }) => console.error(detail.message)),
    );
    await before?.(page);
    await page.goto(url, { waitUntil: 'load' });
    await after?.(page);
    const elements = await page.evaluate(drawnElements);
    assert.deepEqual(problems, []);
    assert.deepEqual(
      elements.filter(({ isSound }) => !isSound).map(({ name }) => `<${name}> drew nothing`),
      [],
    );
    return { elements: elements.map(({ name }) => name), fonts: fonts.sort() };
  } finally {
    await context.close();
  }
}
