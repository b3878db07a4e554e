// What `enhance` adds to a page turn and to the memory of an EPUB engine.
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { writeEpub } from '../scripts/demo/write-epub.js';
import { withSite, type Site } from '../scripts/site.js';
import type { Book } from './foliate-page.js';
import { median } from './measure.js';
import { weighTab } from './reader.js';
import { cost, count, type Row } from './report.js';
import { settings } from './settings.js';

declare const book: Book;

const CHAPTERS = 16;
const TURNS = 12;

function filesFor(text: string): Record<string, string | Uint8Array> {
  const paragraphs = text.split('\n').map((line) => `<p>${line}</p>`);
  const length = Math.ceil(paragraphs.length / CHAPTERS);
  const chapters = Array.from({ length: CHAPTERS }, (_, index) => ({
    name: `chapter-${index}`,
    title: String(index),
    language: 'mn-Mong',
    body: paragraphs.slice(index * length, (index + 1) * length).join(''),
  }));
  const entryPoints = [fileURLToPath(new URL('foliate-page.ts', import.meta.url))];
  const resources = { 'book.css': 'html { writing-mode: vertical-lr; font-size: 24px }' };
  return {
    'index.html': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="page.js"></script><body>',
    'page.js': buildSync({ entryPoints, bundle: true, format: 'esm', write: false }).outputFiles[0].text,
    'book.epub': writeEpub({ title: 'Benchmark', resources, chapters }),
  };
}

/** The main thread's milliseconds for one turn. */
function timeOfTurn(site: Site, isEnhanced: boolean): Promise<number> {
  return site.inNewTab(async (page, open) => {
    await open('index.html');
    await page.evaluate((choice) => book.open(choice), isEnhanced);
    await pause(500);
    const before = (await page.metrics()).TaskDuration as number;
    await page.evaluate((turns) => book.turn(turns), TURNS);
    return (1000 * (((await page.metrics()).TaskDuration as number) - before)) / TURNS;
  });
}

/** After each quarter of the chapters. */
function sizesOnTheWay(site: Site, isEnhanced: boolean): Promise<number[]> {
  return site.inNewTab(async (page, open) => {
    const sizes: number[] = [];
    await open('index.html');
    await page.evaluate((choice) => book.open(choice), isEnhanced);
    for (let chapter = 1; chapter < CHAPTERS; chapter++) {
      await page.evaluate((index) => book.goTo(index), chapter);
      if ((chapter + 1) % (CHAPTERS / 4) === 0) sizes.push(await weighTab(page));
    }
    return sizes;
  });
}

export const foliate: Row = (text) =>
  withSite(filesFor(text), async (site) => {
    const [ours, native]: number[][] = [[], []];
    for (let round = 0; round < settings.rounds; round++) {
      ours.push(await timeOfTurn(site, true));
      native.push(await timeOfTurn(site, false));
    }
    const [sizes, nativeSizes] = [await sizesOnTheWay(site, true), await sizesOnTheWay(site, false)];
    const growthOf = (list: readonly number[]): string => `${count(list[3] - list[0])} MB`;
    return [
      cost('a page turn in foliate-js with `enhance`, main thread', median(ours), ['a web font', median(native)], 1.3),
      {
        work: `memory of foliate-js with \`enhance\`, after each quarter of ${CHAPTERS} chapters`,
        ours: `${sizes.map(count).join(', ')} MB`,
        others: `a web font ${nativeSizes.map(count).join(', ')} MB`,
        result: `it grows by ${growthOf(sizes)}, and by ${growthOf(nativeSizes)} with a web font`,
      },
    ];
  });
