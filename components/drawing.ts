/** All that shows a layout on a stage: the canvas tiles, the text layer, and the author's live elements. */
import type { Rectangle, TextLayout } from '../src/layout/types.js';
import type { Content } from './content/read-content.js';
import { listen, windowOf } from './dom.js';
import type { Steps } from './frame-scheduler.js';
import { LocalSpace, contains, grow, intersection, isVertical } from './geometry.js';
import { LiveElements } from './live-elements.js';
import { printPicture } from './paint/print-picture.js';
import { TextPicture, paintBackgrounds } from './paint/text-picture.js';
import { TilePainter } from './paint/tile-painter.js';
import { Stage } from './stage.js';
import { NO_CHANGE, type TextChange } from './text-change.js';
import { forwardEvents } from './text-layer/forward-events.js';
import { addSelectionBehavior } from './text-layer/selection-behavior.js';
import { TextLayer, type SelectionNote } from './text-layer/text-layer.js';
import { LAZY_LENGTH } from './typesetter.js';
import { NEAR, WatchedElements, watchNearness } from './watch/watch-size.js';

/** Past this many device pixels to a px, pinching in further gains nothing. */
const MAX_RATIO = 8;
/** For paper, where vector drawings cannot be had. */
const PRINT_RATIO = 3;
/** How long, in ms, a frame may spend on the unseen rest of a long text. */
const BACKGROUND_WORK = 25;

export class Drawing {
  readonly stage: Stage;
  readonly live = new LiveElements();
  readonly layer: TextLayer;
  /** Whether scrolling can bring nothing into view that is not yet painted and fitted. */
  isWhole = false;
  private readonly painter: TilePainter;
  private picture: TextPicture | undefined;
  private hasBackgrounds = false;
  private printed: HTMLElement | undefined;
  /** How far across the lines the viewport reached when it was last painted. */
  private seen = 0;
  private selection: SelectionNote = [];
  /** The offset of a selection that is in view, but in text that is not laid out yet. */
  private roughSelection: number | undefined;
  /** A change of layout elsewhere on the page can move a long text without any scrolling. Its tiles tell of that. */
  private readonly tiles: WatchedElements;

  /** `onMove` is called when the text may have moved in the viewport. */
  constructor(
    private readonly host: Element,
    onMove: () => void,
  ) {
    this.painter = new TilePainter(host.ownerDocument);
    this.layer = new TextLayer(host.ownerDocument);
    this.stage = new Stage(host.ownerDocument, [this.layer.element, this.painter.element]);
    this.tiles = new WatchedElements((tile) => watchNearness(tile, onMove));
  }

  /** Whether all of a complete layout is shown. */
  get isComplete(): boolean {
    return this.picture !== undefined && this.picture.complete && this.layer.isComplete;
  }

  /** Returns the functions that undo it. */
  connect(): (() => void)[] {
    return [
      ...addSelectionBehavior(this.layer),
      forwardEvents(this.layer),
      listen<PointerEvent>(this.layer.element, 'pointermove', (event) => this.pointAtLink(event)),
      listen<PointerEvent>(this.host, 'pointerout', ({ target }) => target !== this.host && this.live.point()),
    ];
  }

  /** Call before `show`, while the page's layout is up to date. */
  noteSelection(): void {
    this.selection = this.layer.noteSelection();
    const { position, offset = -1 } = this.selection[0] ?? {};
    this.roughSelection = offset >= this.layer.reach && isInView(position.node, position.offset) ? offset : undefined;
  }

  /** Takes the layout as it now stands, and goes on with a long one. `change` is as the typesetter tells it. */
  show(layout: TextLayout, content: Content, change: TextChange | undefined, isUrgent: boolean): void {
    const { layer, stage, roughSelection = -1 } = this;
    const { innerWidth, innerHeight } = windowOf(this.host);
    const needed = Math.max(this.seen, isVertical(layout) ? innerWidth : innerHeight);
    const deadline =
      performance.now() + (isUrgent || layout.end <= LAZY_LENGTH ? Infinity : change ? BACKGROUND_WORK : 0);
    const enough = (offset: number, position: number): boolean =>
      position > needed && offset > roughSelection && performance.now() >= deadline;
    const color = content.style.color as string;
    // In the flow, a drag that starts in some padding starts at the nearest letter; but the browser would draw its own underline there.
    layer.element.classList.toggle('in-flow', !content.style.decorations?.length);
    const takePicture = (): TextPicture => new TextPicture(layout, color, stage.leastLength, largestFontSize(content));

    const known = change === NO_CHANGE && this.picture?.holds(stage.leastLength) ? this.picture : undefined;
    let picture = known?.inColor(color) ?? takePicture();
    const update = (since: TextChange | undefined): void =>
      layer.update(layout, content, { change: since, enough, selection: this.selection, size: picture.box });
    update(change);
    if (layout.complete && !picture.complete) {
      picture = takePicture();
      this.selection = [];
      update(NO_CHANGE);
    }
    if (picture !== this.picture) stage.takeSizeOf(picture);
    this.picture = picture;
    this.hasBackgrounds = content.elements.some(({ style, frame }) => frame ?? style.background);
    layer.wordAt = (offset) => layout.wordAt(offset);
  }

  /** A search that ended in rough text has scrolled to about the right place. This goes the rest of the way. */
  revealSelection(): void {
    if (this.roughSelection === undefined) return;
    const { node, offset } = this.layer.positionAt(this.roughSelection);
    if (!isInView(node, offset))
      node.parentElement?.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
    this.roughSelection = undefined;
  }

  *placeLiveElements(): Steps {
    const { picture, layer } = this;
    // In vertical-rl, no place is known until the width of the whole text is.
    if (picture && (picture.complete || picture.layout.writingMode !== 'vertical-rl'))
      yield* this.live.place(picture.layout, layer.reach);
  }

  /**
   * Paints what is near the viewport, and fits the text layer there. A text that `isChanging` is painted only where it is
   * seen, and fitted only if someone waits for that. Starts by reading the page's layout.
   */
  *paint(isChanging: boolean, isAwaited: boolean): Steps {
    const { picture, stage, painter } = this;
    this.isWhole = false;
    if (!picture || stage.frame.getClientRects().length === 0) return;
    const { area, ratio } = viewportIn(stage.frame, isChanging ? 0 : NEAR);
    yield;
    if (picture !== this.picture) return;
    painter.paint(picture, area, ratio);
    this.tiles.set(painter.canvases.length > 1 ? painter.canvases : []);
    const near = intersection(area, picture.bounds);
    paintBackgrounds(
      stage.backgrounds,
      this.hasBackgrounds && painter.area
        ? picture.backgroundsIn(painter.area, this.layer.content?.elements ?? [])
        : [],
    );
    if (!near) return;
    this.seen = picture.blockEndOf(near);
    if (isChanging && !isAwaited && this.selection.length === 0) return;
    yield* this.layer.fit(near, picture.viewOf(near));
    const { x, y, width, height } = picture.bounds;
    this.isWhole = contains(area, { x, y }) && contains(area, { x: x + width, y: y + height });
  }

  /** Adds, or takes away, the whole text as it is to be printed. */
  setPrinting(printing: boolean): void {
    const { picture, stage } = this;
    this.printed?.remove();
    this.printed =
      printing && picture ? printPicture(picture.layout, picture.color, this.host.ownerDocument) : undefined;
    stage.showPrint(this.printed, this.live.boxes.length === 0);
    if (!this.printed && printing && picture) this.painter.paint(picture, picture.bounds, PRINT_RATIO);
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
    this.isWhole = false;
    this.painter.clear();
    this.tiles.set([]);
  }

  private pointAtLink({ target, buttons, pointerType, clientX: x, clientY: y }: PointerEvent): void {
    const copy = (target as Element).closest('a');
    // During a drag the link must stay out of the way, or the selection would jump to it.
    if (!copy || buttons !== 0 || pointerType === 'touch') return;
    this.live.point(this.layer.sourceOf(copy), this.picture?.layout, new LocalSpace(this.stage.frame).point({ x, y }));
  }
}

const largestFontSize = ({ elements, style }: Content): number =>
  elements.reduce((most, element) => Math.max(most, element.style.fontSize ?? 0), style.fontSize ?? 0);

/** The viewport and its surroundings in an element's px, and how many device pixels one of those takes. */
function viewportIn(element: Element, margin: number): { area: Rectangle; ratio: number } {
  const view = windowOf(element);
  const space = new LocalSpace(element);
  const {
    offsetLeft: x = 0,
    offsetTop: y = 0,
    width = view.innerWidth,
    height = view.innerHeight,
    scale = 1,
  } = view.visualViewport ?? {};
  // Steps keep an animated scale from repainting at every frame.
  const zoom = scale * Math.max(space.scaleX, space.scaleY);
  const steppedZoom = Math.abs(zoom - 1) < 0.02 ? 1 : Math.min(Math.ceil(zoom * 4 - 0.05) / 4 || 0.25, MAX_RATIO);
  return {
    area: space.rectangle(grow({ x, y, width, height }, margin / scale)),
    ratio: view.devicePixelRatio * steppedZoom,
  };
}

function isInView(node: Node, offset: number): boolean {
  const { document, innerWidth: width, innerHeight: height } = windowOf(node);
  const range = document.createRange();
  range.setStart(node, offset);
  return Array.from(range.getClientRects()).some((caret) => contains({ x: 0, y: 0, width, height }, caret));
}
