// What Chromium really fetches for a page. Text files count gzipped, and fonts, which are compressed, as they are.
import { statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { HTTPResponse } from 'puppeteer-core';
import type { ShapedText } from '../../components/elements/shaped-text.js';
import { defaultFontsFor } from '../../src/entries/fonts.js';
import { pageWith, withSite, type Site } from '../site.js';
import { QUOTED_LINES, seededLines } from './korean-lines.js';

export interface Download {
  what: string;
  bytes: number;
  /** `npm run check:size` fails past it. */
  budget: number;
  /** What we aim for, if that is less. */
  target?: number;
}

const BUDGETS = { script: 140_000, mongolianPage: 240_000, koreanLine: 700_000 };
const TARGETS = { script: 120_000, mongolianPage: 220_000, preface: 420_000 };
const PREFACE = { "the title of the Hunminjeongeum's preface": QUOTED_LINES[0], 'its first sentence': QUOTED_LINES[1] };
const SEEDED_LINES = 1000;
const MONGOLIAN_TEXT = `<h1>ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ</h1>
<p>《ᠮᠣᠩᠭᠣᠯ\u202Fᠤᠨ ᠨᠢᠭᠤᠴᠠ ᠲᠣᠪᠴᠢᠶᠠᠨ》 (Niguča tobčiyan, 1240)᠂ <b>ᠬᠠᠷ\u180Eᠠ</b> <u>ᠮᠣᠷᠢ</u> ᠑᠙᠒᠑！ ᠮᠠᠨᠵᡠ ᡤᡳᠰᡠᠨ᠃</p>`;

function downloadsOf(site: Site, file: string): Promise<{ script: number; all: number }> {
  return site.inNewTab(async (page, open) => {
    const responses: HTTPResponse[] = [];
    page.on('response', (response) => response.url().startsWith('http') && responses.push(response));
    await open(file);
    const isDrawn = await page.evaluate(async () => {
      const element = document.querySelector('shaped-text') as ShapedText;
      await element.ready;
      return element.layout?.hostRanges.length === 0;
    });
    if (!isDrawn) throw new Error(`The element did not draw all of ${file} itself.`);
    await page.waitForNetworkIdle();
    const total = { script: 0, all: 0 };
    for (const response of responses) {
      if (!response.ok()) throw new Error(`${file} asked for ${response.url()}, which is missing.`);
      const body = await response.buffer();
      const isFont = response.url().endsWith('.woff');
      const size = isFont ? body.length : gzipSync(body).length;
      total.all += size;
      if (!isFont && !response.url().endsWith(file)) total.script += size;
    }
    return total;
  });
}

function byFontBytes(lines: readonly string[]): string[] {
  const fontBytes = (line: string): number =>
    defaultFontsFor(line).reduce(
      (sum, { file }) => sum + statSync(new URL(`../../dist/fonts/${file}`, import.meta.url)).size,
      0,
    );
  return lines
    .map((line) => ({ line, bytes: fontBytes(line) }))
    .sort((a, b) => a.bytes - b.bytes)
    .map(({ line }) => line);
}

export async function measureDownloads(): Promise<Download[]> {
  const [quoted, seeded] = [QUOTED_LINES, seededLines(SEEDED_LINES)].map(byFontBytes);
  const koreanLines = Object.entries({
    ...PREFACE,
    [`the costliest of ${quoted.length} quoted lines`]: quoted[quoted.length - 1],
    [`the median of ${SEEDED_LINES} seeded lines`]: seeded[SEEDED_LINES / 2],
    [`the costliest of ${SEEDED_LINES} seeded lines`]: seeded[SEEDED_LINES - 1],
  });
  const files: Record<string, string> = { 'mongolian.html': pageWith(`<shaped-text>${MONGOLIAN_TEXT}</shaped-text>`) };
  koreanLines.forEach(([, line], index) => {
    files[`korean-${index}.html`] = pageWith(`<shaped-text writing-mode="vertical-rl">${line}</shaped-text>`);
  });

  return withSite(files, async (site) => {
    const mongolian = await downloadsOf(site, 'mongolian.html');
    const downloads: Download[] = [
      { what: 'script for a Mongolian page', bytes: mongolian.script, budget: BUDGETS.script, target: TARGETS.script },
      {
        what: 'everything for a Mongolian page',
        bytes: mongolian.all,
        budget: BUDGETS.mongolianPage,
        target: TARGETS.mongolianPage,
      },
    ];
    for (const [index, [which]] of koreanLines.entries()) {
      const { all } = await downloadsOf(site, `korean-${index}.html`);
      downloads.push({
        what: `everything for Old Korean with Hanja, ${which}`,
        bytes: all,
        budget: BUDGETS.koreanLine,
        target: which in PREFACE ? TARGETS.preface : undefined,
      });
    }
    return downloads;
  });
}

export const kilobytes = (bytes: number): string => `${Number((bytes / 1000).toFixed(1))} kB`;
