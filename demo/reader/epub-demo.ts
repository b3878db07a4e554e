import type { Book, View } from 'foliate-js/view.js';
import { enhance, type Restore } from '../../components/elements/reader.js';
import { byId, fill } from '../shared/dom.js';
import { recall, remember } from './remembered.js';

type Relocation = CustomEvent<{ cfi: string; fraction: number; tocItem?: { label: string } }>;

let shown: { view: View; book: Book } | undefined;
let restore: Restore | undefined;
let work = Promise.resolve();

/** Tasks run one after another, since foliate-js drops a turn that comes during another. The book is busy until the last ends. */
function enqueue(task: () => Promise<unknown> | undefined, failure = 'Could not show the page.'): void {
  byId('book').setAttribute('aria-busy', 'true');
  const queued: Promise<void> = (work = work
    .then(task)
    .then(() => restore?.ready)
    .catch((error: Error) => fill(byId('problem'), `${failure} ${error.message}`))
    .then(() => byId('book').setAttribute('aria-busy', String(queued !== work))));
}

const turn = (direction: 'prev' | 'next'): void => enqueue(() => shown?.view[direction]());

/** This is all that a host needs to do with each chapter. */
function enhanceChapter(view: View, chapter: Document | undefined): void {
  restore?.();
  restore = chapter && byId<HTMLInputElement>('enhanced').checked ? enhance(chapter) : undefined;
  // Our fonts change the chapter's length, and in Firefox its writing mode; foliate-js does not always notice.
  enqueue(async () => {
    await restore?.ready;
    if (view === shown?.view) view.renderer.render?.();
  });
}

function onKey(event: KeyboardEvent): void {
  const chapter = shown?.view.renderer.getContents()[0]?.doc;
  if (!chapter || event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return;
  const { writingMode, direction } = getComputedStyle(chapter.body ?? chapter.documentElement);
  const isLeftwards = writingMode === 'vertical-rl' || direction === 'rtl';
  const [back, forwards] = isLeftwards ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  if ([forwards, 'ArrowDown', 'PageDown'].includes(event.key)) turn('next');
  else if ([back, 'ArrowUp', 'PageUp'].includes(event.key)) turn('prev');
  else return;
  event.preventDefault();
}

async function show(file: File): Promise<void> {
  // foliate-js needs a newer browser than the rest of the page does.
  const { openBook } = await import('./open-book.js');
  const book = await openBook(file);
  restore?.();
  shown?.view.close();
  shown?.book.destroy?.();

  const view = document.createElement('foliate-view') as View;
  const placeKey = `place in ${file.name}, ${file.size} bytes`;
  const lastLocation = recall<string>(placeKey);
  shown = { view, book };
  view.addEventListener('load', (event) => {
    const chapter = (event as CustomEvent<{ doc: Document }>).detail.doc;
    chapter.addEventListener('keydown', onKey);
    chapter.defaultView?.frameElement?.setAttribute('title', 'Chapter of the book');
    enhanceChapter(view, chapter);
  });
  view.addEventListener('relocate', (event) => {
    const { cfi, fraction, tocItem } = (event as Relocation).detail;
    remember(placeKey, cfi);
    fill(byId('place'), [tocItem?.label, `${Math.round(100 * fraction) || 0}%`].filter(Boolean).join(', '));
  });
  // A link could be a javascript: address, which foliate-js would open in a new window.
  view.addEventListener(
    'external-link',
    (event) => /^https?:/i.test((event as CustomEvent<{ href: string }>).detail.href) || event.preventDefault(),
  );
  fill(byId('book'), view);
  await view.open(book);
  await view.init({ lastLocation });
}

function open(name: string, read: () => Promise<File>): void {
  enqueue(async () => {
    fill(byId('problem'));
    await show(await read());
  }, `Could not open ${name}.`);
}

function openSample(): void {
  open('the sample book', async () => {
    const response = await fetch('sample.epub');
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return new File([await response.blob()], 'sample.epub');
  });
}

export function startEpubDemo(): void {
  const picker = byId<HTMLInputElement>('file');
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (file) open(file.name, async () => file);
  });
  byId('sample').addEventListener('click', () => {
    picker.value = '';
    openSample();
  });
  byId('enhanced').addEventListener(
    'change',
    () => shown && enhanceChapter(shown.view, shown.view.renderer.getContents()[0]?.doc),
  );
  byId('previous').addEventListener('click', () => turn('prev'));
  byId('next').addEventListener('click', () => turn('next'));
  byId('book').addEventListener('keydown', onKey);
  openSample();
}
