// Many small elements on one page, against the same table in the browser's own text.
import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import type { ShapedText } from '../components/elements/shaped-text.js';
import { pageWith, withSite, type Site } from '../scripts/site.js';
import { median } from './measure.js';
import { NATIVE_FONT, nativePageWith } from './native-page.js';
import { cost, count, type Row } from './report.js';
import { settings } from './settings.js';
import { wordsOf } from './texts.js';

const CELLS_IN_A_ROW = 10;
const SCROLL_STEPS = 100;
const SCROLL_STEP = 25;
const MOST_HEAP = 10e6;
/** Time for work that was put off, so that it counts where it belongs. */
const REST = 500;
const STYLES = `<style>body { font-size: 20px } td > * { display: inline-block; writing-mode: vertical-lr }
  span { font-family: ${NATIVE_FONT} } @media (prefers-color-scheme: dark) { body { color: #eee; background: #111 } }</style>`;

type Step = 'load' | 'scroll' | 'dark';

function tableOf(tag: string, text: string, cellCount: number): string {
  const cells = wordsOf(text)
    .slice(0, cellCount)
    .map((word, index) => `${index % CELLS_IN_A_ROW === 0 ? '<tr>' : ''}<td><${tag}>${word}</${tag}>`);
  return `${STYLES}<table>${cells.join('')}</table>`;
}

const pagesOf = (text: string, cellCount: number): Record<string, string> => ({
  'ours.html': pageWith(tableOf('shaped-text', text, cellCount)),
  'native.html': nativePageWith(tableOf('span', text, cellCount)),
});

async function untilDrawn(page: Page): Promise<void> {
  await page.evaluate(async () => {
    const first = document.querySelector('shaped-text') as ShapedText | null;
    await Promise.all([first?.ready, document.fonts.ready]);
    if (first && !first.shadowRoot?.querySelector('canvas')) throw new Error('The canvas did not draw.');
  });
}

/** The main thread's milliseconds for each step. */
function timesOf(site: Site, file: string): Promise<Record<Step, number>> {
  return site.inNewTab(async (page, open) => {
    const busy = async (): Promise<number> => 1000 * ((await page.metrics()).TaskDuration as number);
    const timeOf = async (work: () => Promise<unknown>): Promise<number> => {
      const before = await busy();
      await work();
      await pause(REST);
      return (await busy()) - before;
    };
    const scroll = async (steps: number, step: number): Promise<void> => {
      for (let done = 0; done < steps; done++)
        await new Promise((next) => requestAnimationFrame(next) && scrollBy(0, step));
    };
    return {
      load: await timeOf(() => open(file).then(() => untilDrawn(page))),
      scroll: await timeOf(() => page.evaluate(scroll, SCROLL_STEPS, SCROLL_STEP)),
      dark: await timeOf(() => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }])),
    };
  });
}

export const table: Row = (text) =>
  withSite(pagesOf(text, 1000), async (site) => {
    const [ours, native]: Record<Step, number>[][] = [[], []];
    for (let round = 0; round < settings.rounds; round++) {
      ours.push(await timesOf(site, 'ours.html'));
      native.push(await timesOf(site, 'native.html'));
    }
    const steps: [Step, string, number][] = [
      ['load', 'loading', 3],
      ['scroll', `scrolling ${count(SCROLL_STEPS * SCROLL_STEP)} px`, 3],
      ['dark', 'a switch to dark mode', 5],
    ];
    return steps.map(([step, name, most]) => {
      const [ourTime, nativeTime] = [ours, native].map((rounds) => median(rounds.map((times) => times[step])));
      return cost(
        `a table of 1,000 elements, main thread: ${name}`,
        ourTime,
        ["Chromium's own text", nativeTime],
        most,
      );
    });
  });

export const heap: Row = (text) =>
  withSite(pagesOf(text, 2000), async (site) => {
    const heapOf = (file: string): Promise<number> =>
      site.inNewTab(async (page, open) => {
        await open(file);
        await untilDrawn(page);
        await pause(REST);
        await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
        return (await page.metrics()).JSHeapUsedSize as number;
      });
    const [ours, native] = [await heapOf('ours.html'), await heapOf('native.html')];
    const megabytes = (bytes: number): string => `${count(bytes / 1e6)} MB`;
    return [
      {
        work: 'script heap for a table of 2,000 elements',
        ours: megabytes(ours),
        others: `Chromium's own text ${megabytes(native)}`,
        result: `${count((ours - native) / 2000 / 1000)} kB more for each`,
        target: { text: megabytes(MOST_HEAP), isMet: ours <= MOST_HEAP },
      },
    ];
  });
