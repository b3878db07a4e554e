/** All that shows a layout on a stage: the canvas tiles, the text layer, and the author's live elements. */
import type { TextLayout } from '../src/layout/types.js';
import type { Content } from './content/read-content.js';
import { listen, windowOf } from './dom.js';
import type { Steps } from './frame-scheduler.js';
import { LocalSpace, grow, intersection } from './geometry.js';
import { LiveElements } from './live-elements.js';
import { printPicture } from './paint/print-picture.js';
import { TextPicture, paintBackgrounds } from './paint/text-picture.js';
import { TilePainter } from './paint/tile-painter.js';
import { Stage } from './stage.js';
import { forwardClicks } from './text-layer/forward-clicks.js';
import { addSelectionBehavior } from './text-layer/selection-behavior.js';
import { TextLayer } from './text-layer/text-layer.js';
import { NEAR, watchNearness } from './watch/watch-size.js';

/** Past this many device pixels to a px, pinching in further gains nothing. */
const MAX_RATIO = 8;
/** For paper, where vector drawings cannot be had. */
const PRINT_RATIO = 3;

export class Drawing {
  readonly stage: Stage;
  readonly live = new LiveElements();
  private readonly painter: TilePainter;
  private readonly layer: TextLayer;
  private picture: TextPicture | undefined;
  private hasBackgrounds = false;
  private printed: HTMLElement | undefined;
  private readonly tileWatches = new Map<Element, () => void>();

  /** `onMove` is called when the text may have moved in the viewport. */
  constructor(private readonly host: Element, private readonly onMove: () => void) {
    this.painter = new TilePainter(host.ownerDocument);
    this.layer = new TextLayer(host.ownerDocument);
    this.stage = new Stage(host.ownerDocument, [this.layer.element, this.painter.element]);
  }

  /** Whether a complete layout is shown. */
  get isComplete(): boolean {
    return this.picture?.complete ?? false;
  }

  /** Returns the functions that undo it. */
  connect(): (() => void)[] {
    return [
      addSelectionBehavior(this.layer),
      forwardClicks(this.layer),
      listen<PointerEvent>(this.layer.element, 'pointermove', (event) => this.pointAtLink(event)),
      listen<PointerEvent>(this.host, 'pointerout', ({ target }) => target !== this.host && this.live.point()),
    ];
  }

  /** Takes a layout that is new or has changed. */
  setLayout(layout: TextLayout, content: Content, lineLength: number): void {
    const overhang = content.elements.reduce((most, { style }) => Math.max(most, style.fontSize ?? 0), content.style.fontSize ?? 0);
    this.picture = new TextPicture(layout, content.style.color as string, lineLength, overhang);
    this.hasBackgrounds = content.spans.some(({ style }) => style?.background);
    this.stage.takeSizeOf(layout);
    if (!layout.complete) return this.layer.clear();
    this.layer.wordAt = (offset) => layout.wordAt(offset);
    this.layer.update(layout, content);
  }

  placeLiveElements(): void {
    if (this.picture?.complete) this.live.place(this.picture.layout);
  }

  /** Keeps the layout, for content whose text and spans are as before. */
  setContent(content: Content): void {
    const { picture, layer } = this;
    if (picture && picture.color !== content.style.color) this.picture = picture.inColor(content.style.color as string);
    if (layer.view) layer.update(layer.view, content, true);
  }

  /** Paints what is near the viewport, and fits the text layer there. Starts by reading the page's layout. */
  *paint(): Steps {
    const { picture, stage } = this;
    if (!picture || stage.frame.getClientRects().length === 0) return;
    const view = windowOf(this.host);
    const space = new LocalSpace(stage.frame);
    const { offsetLeft: x = 0, offsetTop: y = 0, width = view.innerWidth, height = view.innerHeight, scale = 1 } = view.visualViewport ?? {};
    const area = space.rectangle(grow({ x, y, width, height }, NEAR / scale));
    // Steps keep an animated scale from repainting at every frame.
    const zoom = scale * Math.max(space.scaleX, space.scaleY);
    const ratio = view.devicePixelRatio * (Math.abs(zoom - 1) < 0.02 ? 1 : Math.min(Math.ceil(zoom * 4 - 0.05) / 4 || 0.25, MAX_RATIO));
    yield;
    if (picture !== this.picture) return;
    this.painter.paint(picture, area, ratio);
    this.watchTiles();
    const near = intersection(area, picture.bounds);
    if (!picture.complete) return;
    paintBackgrounds(stage.backgrounds, this.hasBackgrounds ? picture.layout.linesIn(this.painter.area ?? area) : []);
    if (near) yield* this.layer.fit(near);
  }

  /** Adds, or takes away, the whole text as it is to be printed. */
  setPrinting(printing: boolean): void {
    const { picture, stage: { frame } } = this;
    this.printed?.remove();
    this.printed = printing && picture ? printPicture(picture.layout, picture.color, frame.ownerDocument) : undefined;
    frame.classList.toggle('printing', this.printed !== undefined);
    if (this.printed) this.painter.element.after(this.printed);
    else if (printing && picture) this.painter.paint(picture, picture.bounds, PRINT_RATIO);
  }

  /** Leaves the content to the browser. */
  clear(): void {
    this.picture = undefined;
    this.setPrinting(false);
    this.freePixels();
    this.layer.clear();
    this.live.release();
  }

  freePixels(): void {
    this.painter.clear();
    this.watchTiles();
  }

  /** A change of layout elsewhere on the page can move a long text without any scrolling. Its tiles tell of that. */
  private watchTiles(): void {
    const { canvases } = this.painter;
    const tiles = new Set<Element>(canvases.length > 1 ? canvases : []);
    for (const [tile, stop] of this.tileWatches) {
      if (tiles.delete(tile)) continue;
      stop();
      this.tileWatches.delete(tile);
    }
    for (const tile of tiles) this.tileWatches.set(tile, watchNearness(tile, this.onMove));
  }

  private pointAtLink({ target, buttons, pointerType, clientX: x, clientY: y }: PointerEvent): void {
    const copy = (target as Element).closest('a');
    // During a drag the link must stay out of the way, or the selection would jump to it.
    if (!copy || buttons !== 0 || pointerType === 'touch') return;
    this.live.point(this.layer.sourceOf(copy), this.picture?.layout, new LocalSpace(this.stage.frame).point({ x, y }));
  }
}
