import type { Rectangle } from '../../../src/layout/types.js';
import { createElement, place } from '../../platform/dom.js';
import { intersection, scaled } from '../../platform/geometry.js';

/** What a painter shows. A new object means a new drawing. */
export interface Drawing {
  /** Holds all of its ink. */
  bounds: Rectangle;
  /** Draws at least `area`, in the drawing's own coordinates. */
  draw(context: CanvasRenderingContext2D, area: Rectangle): void;
}

/** In CSS px. */
const TILE_SIZE = 512;
const MAX_TILE_PIXELS = 2048;
/** Small drawings out of sight are painted too, for screenshots and thumbnails, while the page has fewer pixels than this. */
const SPARE_PIXELS = 3_000_000;
/** And fewer canvases. Each is a layer, and Chromium's work for a frame grows with the square of their number. */
const SPARE_CANVASES = 150;

let pagePixels = 0;
let pageCanvases = 0;

/** Paints the wanted part of a drawing of any size on canvas tiles, whose pixels are the device's. */
export class TilePainter {
  /** Put it in a positioned box whose top left is the drawing's. */
  readonly element: HTMLElement;
  private tiles = new Map<string, HTMLCanvasElement>();
  private pixels = 0;
  private canvasCount = 0;
  private drawing: Drawing | undefined;
  /** The part of the drawing that the tiles do not show yet. */
  private stale: Rectangle | undefined;
  private ratio = 0;

  constructor(document: Document) {
    this.element = createElement(document, 'span', 'tiles');
    this.element.setAttribute('aria-hidden', 'true');
    // Layout containment keeps the tiles' overhang from making scroll bars.
    this.element.style.cssText =
      'position:absolute;left:0;top:0;width:100%;height:100%;contain:layout;pointer-events:none';
    // A canvas sets the host's text by its own CSS.
    this.element.style.cssText += 'writing-mode:horizontal-tb;letter-spacing:0;word-spacing:0;font:initial';
  }

  get canvases(): HTMLCanvasElement[] {
    return Array.from(this.tiles.values());
  }

  /** For a caller who knows that the drawing `next` differs from `last` only in `area`. */
  expect(last: Drawing, next: Drawing, area: Rectangle): void {
    if (!this.stale && this.drawing === last) [this.drawing, this.stale] = [next, area];
  }

  /** Paints the tiles that cross `area` and are not yet up to date, and frees the others. `ratio` is device pixels to a px. */
  paint(drawing: Drawing, area: Rectangle, ratio: number): void {
    const { bounds } = drawing;
    const ownPixels = bounds.width * bounds.height * ratio ** 2;
    const isSpare =
      Math.max(bounds.width, bounds.height) <= 2 * TILE_SIZE &&
      pagePixels - this.pixels + ownPixels < SPARE_PIXELS &&
      pageCanvases < SPARE_CANVASES;
    const wanted = intersection(bounds, isSpare ? bounds : area);
    const isCurrent = drawing === this.drawing && ratio === this.ratio;
    const { tiles: unused, stale } = this;
    [this.drawing, this.ratio, this.tiles, this.stale] = [drawing, ratio, new Map(), undefined];
    let pixels = 0;
    try {
      for (const tile of wanted ? tilesOver(wanted, bounds, ratio) : []) {
        const key = Object.values(tile).join();
        const known = unused.get(key);
        const canvas = known ?? this.element.appendChild(createElement(this.element.ownerDocument, 'canvas'));
        unused.delete(key);
        this.tiles.set(key, canvas);
        pixels += tile.width * tile.height;
        if (!known || !isCurrent) paintTile(canvas, tile, drawing, ratio);
        else if (stale) drawPart(canvas, tile, intersection(tile, inPixels(stale, ratio)), drawing, ratio);
      }
    } finally {
      unused.forEach(free);
      this.count(pixels);
    }
  }

  clear(): void {
    this.tiles.forEach(free);
    this.tiles.clear();
    this.drawing = this.stale = undefined;
    this.count(0);
  }

  private count(pixels: number): void {
    pagePixels += pixels - this.pixels;
    pageCanvases += this.tiles.size - this.canvasCount;
    this.pixels = pixels;
    this.canvasCount = this.tiles.size;
  }
}

/** The whole device pixels that hold an area. */
function inPixels({ x, y, width, height }: Rectangle, ratio: number): Rectangle {
  const [left, top] = [Math.floor(x * ratio), Math.floor(y * ratio)];
  return {
    x: left,
    y: top,
    width: Math.ceil((x + width) * ratio) - left,
    height: Math.ceil((y + height) * ratio) - top,
  };
}

/** In device pixels. */
function tilesOver(area: Rectangle, bounds: Rectangle, ratio: number): Rectangle[] {
  const size = Math.min(Math.ceil(TILE_SIZE * Math.max(ratio, 1)), MAX_TILE_PIXELS);
  // Some browsers round a canvas's box to whole px, and would stretch it. So it gets whole px as well as whole pixels.
  const step = [1, 2, 4].map((length) => length * ratio).find(Number.isInteger) ?? 1;
  const cut = (axis: 'x' | 'y', side: 'width' | 'height'): [start: number, length: number][] => {
    const origin = Math.floor((bounds[axis] * ratio) / step) * step;
    const end = Math.ceil(((bounds[axis] + bounds[side]) * ratio) / step) * step;
    const parts: [number, number][] = [];
    let start = origin + Math.floor((area[axis] * ratio - origin) / size) * size;
    for (; start < (area[axis] + area[side]) * ratio; start += size)
      parts.push([start, Math.max(1, Math.min(size, end - start))]);
    return parts;
  };
  return cut('x', 'width').flatMap(([x, width]) => cut('y', 'height').map(([y, height]) => ({ x, y, width, height })));
}

function paintTile(canvas: HTMLCanvasElement, tile: Rectangle, drawing: Drawing, ratio: number): void {
  if (canvas.width !== tile.width || canvas.height !== tile.height)
    [canvas.width, canvas.height] = [tile.width, tile.height];
  canvas.style.position = 'absolute';
  place(canvas, scaled(tile, 1 / ratio));
  drawPart(canvas, tile, tile, drawing, ratio);
}

/** `tile` and its `part` are in device pixels. */
function drawPart(
  canvas: HTMLCanvasElement,
  tile: Rectangle,
  part: Rectangle | undefined,
  drawing: Drawing,
  ratio: number,
): void {
  // A browser that is short of graphics memory drops a canvas's pixels, and says when it can have them again.
  canvas.oncontextrestored = () => drawPart(canvas, tile, tile, drawing, ratio);
  // This keeps the canvas off the graphics card, which draws small paths less finely.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context || !part) return;
  context.setTransform(1, 0, 0, 1, -tile.x, -tile.y);
  context.clearRect(part.x, part.y, part.width, part.height);
  context.scale(ratio, ratio);
  drawing.draw(context, scaled(part, 1 / ratio));
}

function free(canvas: HTMLCanvasElement): void {
  // Safari holds the pixels until the garbage is collected, unless the canvas is emptied.
  canvas.width = canvas.height = 0;
  canvas.remove();
}
