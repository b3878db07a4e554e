import { drawText, type MeasureHostText, type TextView } from '../../src/entries/core.js';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Browsers refuse much longer canvases. */
const MAX_SIDE = 8192;

export function newContext(): CanvasRenderingContext2D {
  return document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
}

export function measuringWith(context: Context): MeasureHostText {
  return (text, font) => {
    context.font = font;
    return context.measureText(text).width;
  };
}

/** Sizes the canvas to the view's ink, at a lower scale if it must, and draws the view. Gives the width in CSS px. */
export function paint(
  context: Context,
  view: TextView,
  look: { scale: number; color: string; background?: string; padding?: number },
): number {
  const { color, background, padding = 0 } = look;
  const ink = view.inkBounds;
  const [width, height] = [ink.width + 2 * padding, ink.height + 2 * padding];
  const scale = Math.min(look.scale, MAX_SIDE / Math.max(width, height));
  const { canvas } = context;
  canvas.width = Math.ceil(width * scale) || 1;
  canvas.height = Math.ceil(height * scale) || 1;
  if (background) {
    context.fillStyle = background;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.scale(scale, scale);
  context.translate(padding - ink.x, padding - ink.y);
  drawText(context, view, { color });
  return canvas.width / scale;
}
