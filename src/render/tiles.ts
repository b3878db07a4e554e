// Drawings too large for one canvas, and the grid that cuts them.
import type { Rectangle } from '../layout/types.js';
import type { DrawingContext } from './canvas.js';

/** What a painter shows. A new object means a new drawing. */
export interface Drawing {
  /** Holds all of its ink. */
  bounds: Rectangle;
  /** Draws at least `area`, in the drawing's own coordinates. */
  draw(context: DrawingContext, area: Rectangle): void;
}

/** In CSS px. */
export const TILE_SIZE = 512;
const MAX_TILE_PIXELS = 2048;

/** The tiles of a drawing that cross an area of it, in device pixels, of which a px has `ratio`. */
export function tilesOver(area: Rectangle, bounds: Rectangle, ratio: number): Rectangle[] {
  const size = Math.min(Math.ceil(TILE_SIZE * Math.max(ratio, 1)), MAX_TILE_PIXELS);
  // Some browsers round a canvas's box to whole px, and would stretch it. So it gets whole px as well as whole pixels.
  const step = [1, 2, 4].map((length) => length * ratio).find(Number.isInteger) ?? 1;
  const cut = (axis: 'x' | 'y', side: 'width' | 'height'): [start: number, length: number][] => {
    const origin = Math.floor((bounds[axis] * ratio) / step) * step;
    const end = Math.ceil(((bounds[axis] + bounds[side]) * ratio) / step) * step;
    const first = origin + Math.floor((area[axis] * ratio - origin) / size) * size;
    const length = Math.ceil(((area[axis] + area[side]) * ratio - first) / size);
    const starts = Array.from({ length }, (_, index) => first + index * size);
    return starts.map((start) => [start, Math.max(1, Math.min(size, end - start))]);
  };
  return cut('x', 'width').flatMap(([x, width]) => cut('y', 'height').map(([y, height]) => ({ x, y, width, height })));
}
