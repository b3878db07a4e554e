// Runs in Chromium. The same paragraphs, styles and font file go in our element or in a plain block.
import type { ShapedText } from '../components/elements/shaped-text.js';

export type Tag = 'shaped-text' | 'div';

/** In milliseconds. */
export interface ElementTimes {
  firstScreen: number;
  newLength: number;
  newLengthForAllLines: number;
  keystroke: number;
}

const FONT_URL = 'dist/fonts/mongolian.woff';
const LINE_LENGTHS = [560, 640, 520];
const KEYS = 'ᠠᠷᠪᠠᠨ';
const MOST_FRAMES = 100;
/** Time for work that was put off, so that it does not fall into the next measurement. */
const REST = 400;

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);
const readiness = (block: Partial<ShapedText>): unknown => block.ready;

function blockOf(tag: Tag, text: string): HTMLElement {
  const block = document.createElement(tag);
  block.style.cssText = 'display: block; writing-mode: vertical-lr; height: 600px; font-size: 24px';
  if (tag === 'div') block.style.fontFamily = 'Native';
  for (const paragraph of text.split('\n')) block.appendChild(document.createElement('p')).textContent = paragraph;
  return block;
}

/** From the start of a frame in which `change` is made, to the end of the frame that shows it. */
async function timeUntilShown(change: () => unknown, untilShown: () => unknown): Promise<number> {
  await nextFrame();
  const start = performance.now();
  change();
  await untilShown();
  // A task runs only when the frame's layout and painting are done.
  await pause(0);
  return performance.now() - start;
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

  const resize = (extra: number, thenAlso?: () => unknown): Promise<number> =>
    mean(LINE_LENGTHS, async (length) => {
      breakAllLines();
      await pause(REST);
      return timeUntilShown(
        () => block.style.setProperty('height', `${length + extra}px`),
        async () => {
          await readiness(block);
          thenAlso?.();
        },
      );
    });
  const newLength = await resize(0);
  const newLengthForAllLines = await resize(10, breakAllLines);
  await pause(REST);
  const typedIn = block.firstChild?.firstChild as Text;
  const keystroke = await mean(KEYS, (key) => {
    // Not `ready`, which reads every style again, and which nobody asks for while typing.
    const { layout } = block as Partial<ShapedText>;
    const length = layout?.end;
    return timeUntilShown(
      () => typedIn.insertData(0, key),
      async () => {
        for (let frames = 0; layout && (block as ShapedText).layout?.end === length; frames++) {
          if (frames === MOST_FRAMES) throw new Error('The element did not show a keystroke.');
          await nextFrame();
        }
      },
    );
  });
  return { firstScreen, newLength, newLengthForAllLines, keystroke };
}

export type MeasureElement = typeof measureElement;
Object.assign(globalThis, { measureElement });
