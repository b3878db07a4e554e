// Runs in Chromium. The same paragraphs, styles and font file go in our element or in a block of the browser's own text.
import type { ShapedText } from '../components/elements/shaped-text.js';

export type Tag = 'shaped-text' | 'div';

/** In milliseconds. */
export interface ElementTimes {
  firstScreen: number;
  newLength: number;
  keystroke: number;
}

const FONT_URL = 'dist/fonts/mongolian.woff';
const LINE_LENGTHS = [560, 640, 520];
const KEYS = 'ᠠᠷᠪᠠᠨ';
/** Time for work that was put off, so that it does not fall into the next measurement. */
const REST = 400;

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);
const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
const readiness = (block: Partial<ShapedText>): unknown => block.ready;

function blockOf(tag: Tag, text: string): HTMLElement {
  const block = document.createElement(tag);
  block.style.cssText = 'display: block; writing-mode: vertical-lr; height: 600px; font-size: 24px';
  if (tag === 'div') block.style.fontFamily = 'Native';
  for (const line of text.split('\n')) {
    const paragraph = block.appendChild(document.createElement('p'));
    paragraph.textContent = line;
    // The browser's fastest: it lays out only the paragraphs near the viewport.
    if (tag === 'div') paragraph.className = 'skippable';
  }
  return block;
}

/**
 * Makes a change between two frames, as an event does. Gives the time of the change, and from the start of the next frame
 * to the end of the frame that shows it.
 */
async function timeUntilShown(change: () => unknown, untilShown: () => unknown): Promise<number> {
  await nextFrame();
  await nextTask();
  const frameStart = nextFrame().then(() => performance.now());
  const start = performance.now();
  change();
  const shown = untilShown();
  // Mutation observers have run by then.
  await Promise.resolve();
  const changeTime = performance.now() - start;
  await Promise.all([frameStart, shown]);
  // A task runs only when the frame's layout and painting are done.
  await nextTask();
  return changeTime + performance.now() - (await frameStart);
}

async function mean<Item>(items: Iterable<Item>, measure: (item: Item) => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (const item of items) times.push(await measure(item));
  return times.reduce((sum, time) => sum + time) / times.length;
}

async function measureElement(tag: Tag, text: string): Promise<ElementTimes> {
  // One letter first, so that the font is loaded for both.
  if (tag === 'div') document.fonts.add(await new FontFace('Native', `url(${FONT_URL})`).load());
  const letter = blockOf(tag, 'ᠠ');
  await timeUntilShown(
    () => document.body.append(letter),
    () => readiness(letter),
  );
  letter.remove();

  const block = blockOf(tag, text);
  const firstScreen = await timeUntilShown(
    () => document.body.append(block),
    () => readiness(block),
  );
  const breakAllLines = (): unknown => (tag === 'div' ? block.offsetWidth : (block as ShapedText).layout?.width);
  if (!breakAllLines()) throw new Error(`The ${tag} did not lay the text out.`);
  if (tag !== 'div' && (block as ShapedText).rendering.by !== 'canvas') throw new Error('The canvas did not draw.');

  const newLength = await mean(LINE_LENGTHS, async (length) => {
    breakAllLines();
    await pause(REST);
    return timeUntilShown(
      () => block.style.setProperty('height', `${length}px`),
      () => readiness(block),
    );
  });
  breakAllLines();
  await pause(5 * REST);
  const typedIn = block.firstChild?.firstChild as Text;
  const keystroke = await mean(KEYS, (key) => {
    // Not `ready`, which reads every style again, and which nobody asks for while typing.
    const { layout } = block as Partial<ShapedText>;
    const length = layout?.end;
    return timeUntilShown(
      () => typedIn.insertData(0, key),
      async () => {
        // Our frame is asked for after the change, by a mutation observer.
        await Promise.resolve();
        await nextFrame();
        if (layout && (block as ShapedText).layout?.end === length) throw new Error('A keystroke missed its frame.');
      },
    );
  });
  return { firstScreen, newLength, keystroke };
}

export type MeasureElement = typeof measureElement;
Object.assign(globalThis, { measureElement });
