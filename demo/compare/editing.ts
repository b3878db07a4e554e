import { toSvg } from '../../src/entries/core.js';
import { measuringWith, newContext } from '../shared/canvas.js';
import { byId, counted, create, fill, svgFrom } from '../shared/dom.js';
import { FONT_SIZE, LINE_HEIGHT, openLiveLayout } from './live-layout.js';
import type { Order } from './worker.js';

function startWorker(): Worker {
  const canvas = byId<HTMLCanvasElement>('as-canvas');
  const worker = new Worker('worker.js', { type: 'module' });
  worker.addEventListener(
    'message',
    ({ data: { picture, width } }: MessageEvent<{ picture: ImageBitmap; width: number }>) => {
      Object.assign(canvas, { width: picture.width, height: picture.height });
      canvas.style.width = `${width}px`;
      canvas.getContext('2d')?.drawImage(picture, 0, 0);
      picture.close();
    },
  );
  worker.addEventListener('error', () =>
    canvas.replaceWith(create('p', { className: 'note' }, 'This browser cannot draw in a worker.')),
  );
  return worker;
}

export async function startEditing(): Promise<void> {
  const box = byId<HTMLTextAreaElement>('edited');
  const length = byId<HTMLInputElement>('length');
  const native = byId('as-native');
  const worker = startWorker();
  const { engine, update } = await openLiveLayout(measuringWith(newContext()));

  function redraw(cause: string): void {
    const change = { text: box.value, inlineSize: length.valueAsNumber };
    const shapedBefore = engine.stats.wordsShaped;
    fill(byId('as-svg'), svgFrom(toSvg(update(change))));
    byId('work').textContent = `${cause} shaped ${counted(engine.stats.wordsShaped - shapedBefore, 'word')}.`;
    worker.postMessage({ ...change, color: getComputedStyle(native).color, scale: devicePixelRatio } satisfies Order);
    native.textContent = change.text;
    Object.assign(native.style, {
      height: `${change.inlineSize}px`,
      fontSize: `${FONT_SIZE}px`,
      lineHeight: LINE_HEIGHT,
    });
  }

  box.addEventListener('input', () => redraw('The edit'));
  length.addEventListener('input', () => redraw('The new line length'));
  matchMedia('(prefers-color-scheme: dark)').onchange = () => redraw('The new colour');
  redraw('The first layout');
}
