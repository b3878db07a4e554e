import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { pageWith, withSite, type Site } from '../scripts/site.js';
import type { ElementTimes, MeasureElement, Tag } from './element-page.js';
import { median } from './measure.js';
import { cost, type Figure, type Row } from './report.js';
import { settings } from './settings.js';

const SKIPPABLE = '<style>.skippable { content-visibility: auto; contain-intrinsic-block-size: auto 600px }</style>';

/** A new tab for each, so that neither has cached words or compiled code from the round before. */
function measureInNewTab(site: Site, tag: Tag, text: string): Promise<ElementTimes> {
  return site.inNewTab(async (page, open) => {
    await open('index.html');
    return page.evaluate(
      (...parameters) => (globalThis as unknown as { measureElement: MeasureElement }).measureElement(...parameters),
      tag,
      text,
    );
  });
}

export const element: Row = (text) => {
  const [script] = buildSync({
    entryPoints: [fileURLToPath(new URL('element-page.ts', import.meta.url))],
    bundle: true,
    write: false,
  }).outputFiles;
  return withSite(
    { 'index.html': pageWith(`${SKIPPABLE}<script src="page.js"></script><body>`), 'page.js': script.text },
    async (site) => {
      const rounds: Record<Tag, ElementTimes[]> = { 'shaped-text': [], div: [] };
      const tags: Tag[] = ['shaped-text', 'div'];
      for (let round = 0; round < settings.rounds; round++, tags.reverse()) {
        for (const tag of tags) rounds[tag].push(await measureInNewTab(site, tag, text));
      }
      const browser = `Chromium ${/\d+/.exec(site.browserVersion)?.[0]} with content-visibility`;
      const figure = (work: string, step: keyof ElementTimes, most?: number): Figure => {
        const [ours, native] = [rounds['shaped-text'], rounds.div].map((times) =>
          median(times.map((time) => time[step])),
        );
        return cost(work, ours, [browser, native], most);
      };
      return [
        figure('the text in an element, until the first screen is drawn', 'firstScreen', 2),
        figure('a new line length, until the screen is drawn', 'newLength'),
        figure('one keystroke in the element, to the end of its frame', 'keystroke', 1.5),
      ];
    },
  );
};
