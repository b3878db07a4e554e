/** Shows a layout of any length on the canvas, with a copy of its text in the text layer. */
import type { TextLayout } from '../../../src/layout/types.js';
import { styleOf, windowOf, type Stop } from '../../platform/dom.js';
import { contains, intersection, isVertical, viewportIn } from '../../platform/geometry.js';
import { NEAR, watchNearness } from '../../platform/observers.js';
import type { Steps } from '../../platform/scheduler.js';
import type { DomPoint } from '../../source/offset-map.js';
import type { Content } from '../../source/read-content.js';
import { NO_CHANGE, type TextChange } from '../../source/text-change.js';
import type { SelectionNote } from '../text-layer/text-layer.js';
import { LAZY_LENGTH, type Typesetter } from '../typesetter.js';
import type { Update } from '../update.js';
import { CanvasBox } from './canvas-box.js';
import { LayoutImage } from './layout-image.js';
import { printCopyOf } from './print-copy.js';

/** For paper, where vector drawings cannot be had. */
const PRINT_RATIO = 3;
/** How long, in ms, a frame may spend on the unseen rest of a long text. */
const BACKGROUND_WORK = 25;
/** A long text is laid out to its end, measured and fitted when it has not changed for so many ms. */
const PAUSE = 200;
/** With no line length, a long text would be one line, and could not be laid out a part at a time. */
const HIDDEN_LINE_LENGTH = 1000;

export class FlowingCanvas {
  readonly box: CanvasBox;
  /** Whether scrolling can bring nothing into view that is not yet painted and fitted. */
  isWhole = false;
  private image: LayoutImage | undefined;
  private printCopy: HTMLElement | undefined;
  /** How far across the lines the viewport reached when it was last painted. */
  private seen = 0;
  /** Defined while a long text is changing. */
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;
  private isMeasureDue = false;
  private tileWatches = new Map<Element, Stop>();

  constructor(
    private readonly host: Element,
    private readonly typesetter: Typesetter,
    private readonly redraw: () => void,
  ) {
    this.box = new CanvasBox(host.ownerDocument);
  }

  /** Gives a reason if a float beside the element takes some of its room, as it would of single lines only. */
  *show(update: Update): Steps<string | undefined> {
    const { box, typesetter } = this;
    const layout = typesetter.layout as TextLayout;
    const isLong = layout.end > LAZY_LENGTH;
    const isComplete = (): boolean => this.image?.complete === true && box.layer.isComplete;
    yield 'write';
    if (layout !== this.image?.layout) box.measure();
    if (isLong && typesetter.hasChanged) this.putOffMeasuring();
    else if (isLong ? this.isMeasureDue && layout.complete : typesetter.hasChanged) {
      this.isMeasureDue = false;
      box.measure(layout);
    }
    // Taking a size can bring a scroll bar, and so another line length. A second change waits for the next frame.
    for (let round = 0; round < 2; round++) {
      yield 'read';
      const lineLength = box.lineLength ?? (isLong ? (typesetter.inlineSize ?? HIDDEN_LINE_LENGTH) : undefined);
      if (update.isNew && this.isBesideFloat()) return 'float';
      typesetter.resize(lineLength);
      if (!typesetter.hasChanged && (round > 0 || (!update.isNew && isComplete()))) break;
      yield* this.arrange(layout, update);
    }
    yield* update.isPrinting ? this.print(update.content) : this.paint(update);
    // While a text is changing, work on its unseen rest would soon be thrown away.
    if (!isComplete() && this.pauseTimer === undefined) this.redraw();
    return undefined;
  }

  clear(): void {
    clearTimeout(this.pauseTimer);
    this.box.clear();
    this.watchTiles([]);
  }

  private putOffMeasuring(): void {
    this.isMeasureDue = false;
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => {
      this.pauseTimer = undefined;
      this.isMeasureDue = true;
      this.redraw();
    }, PAUSE);
  }

  private isBesideFloat(): boolean {
    const { display, writingMode, paddingInlineStart, paddingInlineEnd } = styleOf(this.host);
    if (display !== 'block') return false;
    const [outer, inner] = [this.host, this.box.element].map((box) =>
      writingMode === 'horizontal-tb' ? box.clientWidth : box.clientHeight,
    );
    return outer - parseFloat(paddingInlineStart) - parseFloat(paddingInlineEnd) > inner + 1.5;
  }

  /** Takes the layout as it now stands, and goes on with a long one. */
  private *arrange(layout: TextLayout, { content, isPrinting }: Update): Steps {
    const {
      box,
      box: { layer },
    } = this;
    let selection: SelectionNote = layer.noteSelection();
    // A search that ended in text that is not laid out yet has scrolled to about the right place.
    const [{ point, offset = -1 } = {} as SelectionNote[number]] = selection;
    const found = offset >= layer.reach && isInView(point) ? offset : -1;
    const { innerWidth, innerHeight } = windowOf(this.host);

    yield 'write';
    const change = this.typesetter.takeChange();
    const needed = Math.max(this.seen, isVertical(layout) ? innerWidth : innerHeight);
    const time = isPrinting || layout.end <= LAZY_LENGTH ? Infinity : change === NO_CHANGE ? BACKGROUND_WORK : 0;
    const deadline = performance.now() + time;
    const enough = (reach: number, across: number): boolean =>
      across > needed && reach > found && performance.now() >= deadline;
    // In the flow, a drag that starts in some padding starts at the nearest letter. But there the browser would underline it.
    layer.element.classList.toggle('in-flow', !content.style.text.decorations?.length);
    layer.wordAt = (at) => layout.wordAt(at);
    const takeImage = (): LayoutImage => new LayoutImage(layout, box.leastLength, largestFontSize(content));
    let image = change === NO_CHANGE && this.image?.holds(box.leastLength) ? this.image : takeImage();
    if (change && change !== NO_CHANGE) this.spareUnchangedTiles(image, content, change);
    const updateLayer = (since: TextChange | undefined): void =>
      layer.update(layout, content, { change: since, enough, selection, size: image.box });
    updateLayer(change);
    if (layout.complete && !image.complete) {
      [image, selection] = [takeImage(), []];
      updateLayer(NO_CHANGE);
    }
    if (image !== this.image) box.takeSizeOf(image, content);
    this.image = image;

    if (found < 0) return;
    yield 'read';
    const exact = layer.pointAt(found);
    if (!isInView(exact))
      exact.node.parentElement?.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
  }

  /** An edit changes the look of its own paragraphs, and of later ones only by moving them. */
  private spareUnchangedTiles(image: LayoutImage, { text, style }: Content, { start, end, shift }: TextChange): void {
    const {
      box: { layer, painter },
      image: earlier,
    } = this;
    const color = style.text.color as string;
    const first = start > 0 ? text.lastIndexOf('\n', start - 1) + 1 : 0;
    const next = text.indexOf('\n', end + shift) + 1 || Infinity;
    const [from, to] = [layer.blockStartAt(first), layer.blockStartAt(next - shift)];
    if (!earlier || from === undefined) return;
    const blockStartAt = (offset: number): number | undefined => image.layout.lineAt(offset)?.blockStart;
    const hasStayed = to !== undefined && to === blockStartAt(next);
    const area = image.areaSince(earlier, Math.min(from, blockStartAt(first) ?? 0), hasStayed ? to : Infinity);
    if (area) painter.expect(earlier.inColor(color), image.inColor(color), area);
  }

  /** Paints what is near the viewport, and fits the text layer there. A changing text is painted only where it is seen. */
  private *paint({ content, isAwaited }: Update): Steps {
    const {
      box: { lines, layer, painter, element },
      image,
    } = this;
    const isChanging = this.pauseTimer !== undefined;
    this.isWhole = false;
    yield 'read';
    if (!image || lines.getClientRects().length === 0) return;
    const { area, ratio } = viewportIn(lines, isChanging ? 0 : NEAR);
    const isFitDue = !isChanging || isAwaited || layer.noteSelection().length > 0;
    yield 'write';
    this.printCopy?.remove();
    element.classList.toggle('printing', false);
    painter.paint(image.inColor(content.style.text.color as string), area, ratio);
    this.watchTiles(painter.canvases.length > 1 ? painter.canvases : []);
    const near = intersection(area, image.bounds);
    if (near) this.seen = image.blockEndOf(near);
    if (!near || !isFitDue) return;
    yield* layer.fit(near, image.viewOf(near));
    const { x, y, width, height } = image.bounds;
    this.isWhole = contains(area, { x, y }) && contains(area, { x: x + width, y: y + height });
  }

  private *print({ style }: Content): Steps {
    const { box, image } = this;
    const color = style.text.color as string;
    yield 'write';
    this.printCopy?.remove();
    this.printCopy = image && printCopyOf(image.layout, color, this.host.ownerDocument);
    box.element.classList.toggle('printing', this.printCopy !== undefined);
    if (this.printCopy) box.element.append(this.printCopy);
    else if (image) box.painter.paint(image.inColor(color), image.bounds, PRINT_RATIO);
  }

  /** A change of layout elsewhere on the page can move a long text without any scrolling. Its tiles tell of that. */
  private watchTiles(tiles: readonly Element[]): void {
    const before = this.tileWatches;
    this.tileWatches = new Map(tiles.map((tile) => [tile, before.get(tile) ?? watchNearness(tile, this.redraw)]));
    for (const [tile, stop] of before) if (!this.tileWatches.has(tile)) stop();
  }
}

const largestFontSize = ({ elements, style }: Content): number =>
  elements.reduce((most, element) => Math.max(most, element.style.text.fontSize ?? 0), style.text.fontSize ?? 0);

function isInView({ node, offset }: DomPoint): boolean {
  const { document, innerWidth: width, innerHeight: height } = windowOf(node);
  const range = document.createRange();
  range.setStart(node, offset);
  return Array.from(range.getClientRects()).some((caret) => contains({ x: 0, y: 0, width, height }, caret));
}
