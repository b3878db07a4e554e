// Runs the recipes of docs/e-readers.md, as they are written there, against epub.js and foliate-js themselves.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { build } from 'esbuild';
import { writeEpub } from '../../../scripts/demo/write-epub.ts';
import { withSite } from '../../../scripts/site.ts';
import { udhrParagraphs } from '../../../scripts/demo/udhr.ts';
import { ROOT } from '../../support/user-project.js';
import { codeBlocksOf, readPage } from '../docs/markdown.js';

const WORDS = udhrParagraphs('khk_mong')[0].split(' ');
const PARAGRAPHS = Array.from(
  { length: 500 },
  (_, index) => `<p id="p${index}">${WORDS.slice(index % 23).join(' ')}</p>`,
);
const chapter = (name) => ({ name, title: name, language: 'mn-Mong', body: PARAGRAPHS.join('') });
const bookIn = (writingMode) =>
  writeEpub({
    title: 'Long',
    resources: { 'book.css': `html { writing-mode: ${writingMode}; font-size: 22px }` },
    chapters: ['one', 'two'].map(chapter),
  });
const cfiOf = (paragraph) => `epubcfi(/6/4!/4/${2 * paragraph + 2}[p${paragraph}]/1:0)`;

async function withRecipe(name, more, writingMode, use) {
  const { code } = codeBlocksOf(readPage('docs/e-readers.md')).find((block) =>
    block.code.includes(`function ${name}(`),
  );
  const { outputFiles } = await build({
    stdin: { contents: `${code}\n${more}\nwindow.recipe = ${name};`, resolveDir: ROOT },
    alias: { 'shaped-text/reader': '/dist/shaped-text-reader.min.js' },
    external: ['/dist/*'],
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'silent',
  });
  const files = {
    'index.html': `<!doctype html><meta charset="utf-8"><script type="module" src="recipe.js"></script>
      <div id="box" style="width: 600px; height: 500px"></div>`,
    'recipe.js': outputFiles[0].text,
    'book.epub': bookIn(writingMode),
  };
  await withSite(files, (site) =>
    site.inNewTab(async (page, open) => {
      await use(page, () => open('index.html'));
    }),
  );
}

/** Runs in the page, a while after the book has opened. */
async function stateOf(id) {
  await new Promise((resolve) => setTimeout(resolve, 500));
  const paragraph = window.chapter().getElementById(id);
  const range = new Range();
  range.setStart(paragraph.firstChild, 0);
  range.setEnd(paragraph.firstChild, 1);
  const [letter, frame, box] = [range, window.chapter().defaultView.frameElement, window.box].map((one) =>
    one.getBoundingClientRect(),
  );
  const [x, y] = [frame.x + letter.x + letter.width / 2, frame.y + letter.y + letter.height / 2];
  return {
    isInView: x > box.left && x < box.right && y > box.top && y < box.bottom,
    hasOurFont: getComputedStyle(paragraph).fontFamily.includes('Shaped Text'),
  };
}

for (const writingMode of ['vertical-lr', 'horizontal-tb']) {
  describe(`a stored CFI in ${writingMode} text`, () => {
    it('opens at its place in epub.js', () =>
      withRecipe('renderEnhanced', 'window.ePub = ePub;', writingMode, async (page, open) => {
        for (const paragraph of [400, 77]) {
          await open();
          await page.evaluate(async (cfi) => {
            const rendition = window.recipe(window.ePub('book.epub'), window.box, { width: 600, height: 500 });
            window.chapter = () => rendition.getContents()[0].document;
            await rendition.display(cfi);
          }, cfiOf(paragraph));
          assert.deepEqual(await page.evaluate(stateOf, `p${paragraph}`), { isInView: true, hasOurFont: true });
        }
      }));

    it('opens at its place in foliate-js', () =>
      withRecipe('enhanceChapters', "import 'foliate-js/view.js';", writingMode, async (page, open) => {
        for (const paragraph of [400, 77]) {
          await open();
          await page.evaluate(async (cfi) => {
            const view = window.box.appendChild(document.createElement('foliate-view'));
            window.chapter = () => view.renderer.getContents()[0].doc;
            window.recipe(view);
            await view.open('book.epub');
            await view.init({ lastLocation: cfi });
          }, cfiOf(paragraph));
          await page.waitForFunction(() =>
            getComputedStyle(window.chapter().querySelector('p')).fontFamily.includes('Shaped Text'),
          );
          assert.deepEqual(await page.evaluate(stateOf, `p${paragraph}`), { isInView: true, hasOurFont: true });
        }
      }));
  });
}
