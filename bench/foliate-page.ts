// Runs in Chromium. foliate-js pages a book whose chapters get `enhance`, or else the same font file as a web font.
import type { View } from 'foliate-js/view.js';
import 'foliate-js/view.js';
import type * as Reader from '../components/elements/reader.js';

const READER = './dist/shaped-text-reader.min.js';
const FONT = new URL('dist/fonts/mongolian.woff', location.href);

const view = document.createElement('foliate-view') as View;
let mended: Promise<unknown> = Promise.resolve();

async function giveFont(chapter: Document): Promise<void> {
  chapter.fonts.add(await new FontFace('Native', `url(${FONT})`).load());
  chapter.documentElement.style.fontFamily = 'Native';
}

const book = {
  async open(isEnhanced: boolean): Promise<void> {
    const reader: typeof Reader | undefined = isEnhanced ? await import(READER) : undefined;
    view.addEventListener('load', (event) => {
      const chapter = (event as CustomEvent<{ doc: Document }>).detail.doc;
      mended = (reader ? reader.enhance(chapter).ready : giveFont(chapter)).then(() => view.renderer.render?.());
    });
    view.style.cssText = 'display: block; height: 95vh';
    document.body.append(view);
    await view.open('book.epub');
    await book.goTo(0);
  },
  async goTo(chapter: number): Promise<void> {
    await view.goTo(chapter);
    await mended;
  },
  async turn(count: number): Promise<void> {
    for (let done = 0; done < count; done++) await view.next();
  },
};

export type Book = typeof book;
Object.assign(globalThis, { book });
