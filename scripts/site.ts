import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import puppeteer, { type Page } from 'puppeteer-core';
import { chromiumLaunchOptions } from './find-browser.js';
import { serveFolder } from './static-server.js';

export interface Site {
  browserVersion: string;
  /** Opens a file in a new tab with an empty cache. `use` gets the tab before `open` loads the file in it. */
  inNewTab<Result>(use: (page: Page, open: (file: string) => Promise<unknown>) => Promise<Result>): Promise<Result>;
}

/** A page that has the built element, as the README sets it up. */
export function pageWith(body: string): string {
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script type="module" src="dist/shaped-text.min.js"></script>
${body}`;
}

/** Serves some files beside `dist/`, to a Chromium that lives until `use` is done. */
export async function withSite<Result>(
  files: Record<string, string | Uint8Array>,
  use: (site: Site) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'shaped-text-'));
  symlinkSync(fileURLToPath(new URL('../dist', import.meta.url)), join(folder, 'dist'), 'junction');
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const browser = await puppeteer.launch({
    ...(await chromiumLaunchOptions()),
    defaultViewport: { width: 1280, height: 800 },
  });
  const server = await serveFolder(folder);
  try {
    return await use({
      browserVersion: await browser.version(),
      async inNewTab(useTab) {
        const context = await browser.createBrowserContext();
        const page = await context.newPage();
        page.setDefaultTimeout(120_000);
        return useTab(page, (file) => page.goto(server.url + file)).finally(() => context.close());
      },
    });
  } finally {
    server.close();
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
