import { TILE_SIZE, tilesOver, type Drawing } from '../../../src/render/tiles.js';
import { appendElement, place } from '../../platform/dom.js';
import { intersection, scaled, type Rectangle } from '../../platform/geometry.js';

/** Small drawings out of sight are painted too, for screenshots and thumbnails, while the page has fewer pixels than this. */
const SPARE_PIXELS = 3_000_000;
/** And fewer canvases. Each is a layer, and Chromium's work for a frame grows with the square of their number. */
const SPARE_CANVASES = 150;
/** Layout containment keeps the tiles' overhang from making scroll bars. A canvas sets the host's text by its own CSS. */
const HOLDER_STYLE = `position:absolute;left:0;top:0;width:100%;height:100%;contain:layout;pointer-events:none;
  writing-mode:horizontal-tb;letter-spacing:0;word-spacing:0;font:initial`;

let pagePixels = 0;
let pageCanvases = 0;

/** Paints the wanted part of a drawing of any size on canvas tiles, whose pixels are the device's. */
export class TilePainter {
  readonly element: HTMLElement;
  private tiles = new Map<string, HTMLCanvasElement>();
  private drawing: Drawing | undefined;
  /** The part of the drawing that the tiles do not show yet. */
  private stale: Rectangle | undefined;
  private ratio = 0;

  /** `parent` is a positioned box whose top left is the drawing's. */
  constructor(parent: Element) {
    this.element = appendElement(parent, 'span', 'tiles');
    this.element.setAttribute('aria-hidden', 'true');
    this.element.style.cssText = HOLDER_STYLE;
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
    const paintedPixels = this.canvases.reduce((sum, { width, height }) => sum + width * height, 0);
    const isSpare =
      Math.max(bounds.width, bounds.height) <= 2 * TILE_SIZE &&
      pagePixels - paintedPixels + bounds.width * bounds.height * ratio ** 2 < SPARE_PIXELS &&
      pageCanvases < SPARE_CANVASES;
    const wanted = intersection(bounds, isSpare ? bounds : area);
    const isCurrent = drawing === this.drawing && ratio === this.ratio;
    const { tiles: before, stale } = this;
    [this.drawing, this.ratio, this.tiles, this.stale] = [drawing, ratio, new Map(), undefined];
    const tiles = new Map(wanted && tilesOver(wanted, bounds, ratio).map((tile) => [Object.values(tile).join(), tile]));
    const spare = Array.from(before).flatMap(([key, canvas]) => (tiles.has(key) ? [] : canvas));
    for (const key of tiles.keys()) this.tiles.set(key, before.get(key) ?? spare.shift() ?? addCanvas(this.element));
    spare.forEach(free);
    for (const [key, tile] of tiles) {
      const isStale = !before.has(key) || !isCurrent || (stale && intersection(stale, scaled(tile, 1 / ratio)));
      if (isStale) paintTile(this.tiles.get(key) as HTMLCanvasElement, tile, drawing, ratio);
    }
  }

  clear(): void {
    this.tiles.forEach(free);
    this.tiles.clear();
  }
}

function paintTile(canvas: HTMLCanvasElement, tile: Rectangle, drawing: Drawing, ratio: number): void {
  const area = scaled(tile, 1 / ratio);
  resize(canvas, tile.width, tile.height);
  place(canvas, area);
  // This keeps the canvas off the graphics card, which draws small paths less finely.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return;
  const draw = (): void => {
    context.setTransform(ratio, 0, 0, ratio, -tile.x, -tile.y);
    drawing.draw(context, area);
  };
  // A browser that is short of graphics memory drops a canvas's pixels, and says when it can have them again.
  canvas.oncontextrestored = draw;
  draw();
}

function addCanvas(parent: Element): HTMLCanvasElement {
  const canvas = appendElement(parent, 'canvas') as HTMLCanvasElement;
  canvas.width = 0;
  canvas.style.position = 'absolute';
  pageCanvases++;
  return canvas;
}

/** It also clears the canvas. */
function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  pagePixels += width * height - canvas.width * canvas.height;
  [canvas.width, canvas.height] = [width, height];
}

function free(canvas: HTMLCanvasElement): void {
  // Safari holds the pixels until the garbage is collected, unless the canvas is emptied.
  resize(canvas, 0, 0);
  canvas.remove();
  pageCanvases--;
}
