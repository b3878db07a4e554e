// Shapes, lays out and draws with no DOM, and sends the page the finished picture.
import { measuringWith, paint } from '../shared/canvas.js';
import { type Change, openLiveLayout } from './live-layout.js';

export interface Order extends Change {
  color: string;
  scale: number;
}

const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
const opening = openLiveLayout(measuringWith(context));

addEventListener('message', async ({ data: order }: MessageEvent<Order>) => {
  const width = paint(context, (await opening).update(order), order);
  const picture = canvas.transferToImageBitmap();
  postMessage({ picture, width }, { transfer: [picture] });
});
