/** Shows a layout of any length on the canvas, with a copy of its text in the text layer. */
import { NO_CHANGE, type TextChange } from '../../../src/layout/text-change.js';
import type { TextLayout } from '../../../src/layout/types.js';
import { LayoutImage } from '../../../src/render/layout-image.js';
import { styleOf, windowOf, type DomPoint, type Stop, type Timer } from '../../platform/dom.js';
import { axesOf, contains, intersection, isRendered, viewportIn, viewportOf } from '../../platform/geometry.js';
import { NEAR, watchNearness } from '../../platform/observers.js';
import type { Steps } from '../../platform/scheduler.js';
import { stylesOf, type Content } from '../../source/read-content.js';
import { LAZY_LENGTH, type Typesetter } from '../typesetter.js';
import type { Update } from '../update.js';
import { CanvasBox } from './canvas-box.js';
import { appendPrintCopy } from './print-copy.js';

/** For paper, where vector drawings cannot be had. */
const PRINT_RATIO = 3;
/** How long, in ms, a frame may spend on the unseen rest of a long text. */
const BACKGROUND_WORK = 25;
/** A long text is laid out to its end, measured and fitted when it has not changed for so many ms. */
const PAUSE = 200;
/** With no line length, a long text would be one line, and could not be laid out a part at a time. */
const HIDDEN_LINE_LENGTH = 1000;

export class FlowingCanvas extends CanvasBox {
  /** Whether scrolling can bring nothing into view that is not yet painted and fitted. */
  isWhole = false;
  private image: LayoutImage | undefined;
  private printCopy: Element | undefined;
  /** How far across the lines the viewport reached when it was last painted. */
  private seen = 0;
  /** Defined while a long text is changing. */
  private pauseTimer: Timer;
  private isMeasureDue = false;
  private tileWatches = new Map<Element, Stop>();

  constructor(
    private readonly container: ShadowRoot,
    typesetter: Typesetter,
    private readonly redraw: () => void,
  ) {
    super(container, typesetter);
  }

  /** Gives a reason if a float beside the element takes some of its room, as it would of single lines only. */
  *show(update: Update): Steps<string | undefined> {
    const { typesetter } = this;
    const layout = typesetter.layout as TextLayout;
    const isLong = layout.end > LAZY_LENGTH;
    const isComplete = (): boolean => this.image?.complete === true && this.layer.blocks.reach === Infinity;
    yield 'write';
    if (layout !== this.image?.layout) this.measure();
    if (isLong && typesetter.hasChanged) this.putOffMeasuring();
    else if (isLong ? this.isMeasureDue && layout.complete : typesetter.hasChanged) {
      this.isMeasureDue = false;
      this.measure(layout);
    }
    // Taking a size can bring a scroll bar, and so another line length. A second change waits for the next frame.
    for (let round = 0; round < 2; round++) {
      yield 'read';
      if (update.isNew && this.isBesideFloat(layout)) return 'float';
      typesetter.resize(this.lineLength ?? (isLong ? (typesetter.inlineSize ?? HIDDEN_LINE_LENGTH) : undefined));
      if (!typesetter.hasChanged && (round > 0 || (!update.isNew && isComplete()))) break;
      yield* this.arrange(layout, update);
    }
    if (this.image) yield* this.paint(this.image, update);
    // While a text is changing, work on its unseen rest would soon be thrown away.
    if (!isComplete() && this.pauseTimer === undefined) this.redraw();
    return undefined;
  }

  override clear(): void {
    clearTimeout(this.pauseTimer);
    super.clear();
    this.watchTiles([]);
  }

  private putOffMeasuring(): void {
    this.isMeasureDue = false;
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => {
      [this.pauseTimer, this.isMeasureDue] = [undefined, true];
      this.redraw();
    }, PAUSE);
  }

  private isBesideFloat(layout: TextLayout): boolean {
    const { host } = this.container;
    const length = axesOf(layout).vertical ? 'clientHeight' : 'clientWidth';
    const { display, paddingInlineStart: before, paddingInlineEnd: after } = styleOf(host);
    return display === 'block' && host[length] - parseFloat(before) - parseFloat(after) > this.element[length] + 1.5;
  }

  /** Takes the layout as it now stands, and goes on with a long one. */
  private *arrange(layout: TextLayout, { content, isPrinting }: Update): Steps {
    const { layer, leastLength } = this;
    const selection = layer.noteSelection();
    // A search that ended in text that is not laid out yet has scrolled to about the right place.
    const { inText = -1 } = selection[0] ?? {};
    const found = inText >= layer.blocks.reach && isInView(selection[0]) ? inText : -1;
    const needed = Math.max(this.seen, viewportOf(windowOf(this.element))[axesOf(layout).thickness]);

    yield 'write';
    const change = this.typesetter.takeChange();
    const time = isPrinting || layout.end <= LAZY_LENGTH ? Infinity : change === NO_CHANGE ? BACKGROUND_WORK : 0;
    const deadline = performance.now() + time;
    const enough = (reach: number, across: number): boolean =>
      across > needed && reach > found && performance.now() >= deadline;
    // In the flow, a drag that starts in some padding starts at the nearest letter. But there the browser would underline it.
    layer.element.classList.toggle('in-flow', !content.style.text.decorations?.length);
    const takeImage = (): LayoutImage => new LayoutImage(layout, leastLength, largestFontSize(content));
    let image = change === NO_CHANGE && this.image?.holds(leastLength) ? this.image : takeImage();
    if (change && change !== NO_CHANGE) this.spareUnchangedTiles(image, content, change);
    layer.update(layout, content, image.box, { change, enough });
    if (layout.complete && !image.complete) {
      image = takeImage();
      layer.update(layout, content, image.box, { change: NO_CHANGE, enough });
    }
    layer.restoreSelection(selection);
    if (image !== this.image) this.takeSizeOf(image, content);
    this.image = image;

    if (found < 0) return;
    yield 'read';
    const exact = layer.pointAt(found);
    if (!isInView(exact)) exact.node.parentElement?.scrollIntoView({ block: 'center', behavior: 'instant' });
  }

  /** An edit changes the look of its own paragraphs, and of later ones only by moving them. */
  private spareUnchangedTiles(image: LayoutImage, { text, style }: Content, { start, end, shift }: TextChange): void {
    const first = start > 0 ? text.lastIndexOf('\n', start - 1) + 1 : 0;
    const next = text.indexOf('\n', end + shift) + 1 || Infinity;
    const [from, to] = [first, next - shift].map((offset) => this.layer.blocks.blockStartAt(offset));
    if (!this.image || from === undefined) return;
    const blockStartAt = (offset: number): number | undefined => image.layout.lineAt(offset)?.blockStart;
    const hasStayed = to !== undefined && to === blockStartAt(next);
    const area = image.areaSince(this.image, Math.min(from, blockStartAt(first) ?? 0), hasStayed ? to : Infinity);
    if (area) this.painter.expect(this.image.inColor(style.text.color), image.inColor(style.text.color), area);
  }

  /** Paints what is near the viewport, and fits the text layer there. A changing text is painted only where it is seen. */
  private *paint(image: LayoutImage, { content, isAwaited, isPrinting }: Update): Steps {
    const { lines, layer, painter, element } = this;
    const { color } = content.style.text;
    const isChanging = this.pauseTimer !== undefined;
    this.isWhole = false;
    yield 'read';
    if (!isPrinting && !isRendered(lines)) return;
    const { area, ratio } = viewportIn(lines, isChanging ? 0 : NEAR);
    const isFitDue = !isChanging || isAwaited || layer.noteSelection().length > 0;
    yield 'write';
    this.printCopy?.remove();
    this.printCopy = isPrinting ? appendPrintCopy(element, image.layout, color) : undefined;
    element.classList.toggle('printing', this.printCopy !== undefined);
    if (this.printCopy) return;
    if (isPrinting) return painter.paint(image.inColor(color), image.bounds, PRINT_RATIO);
    painter.paint(image.inColor(color), area, ratio);
    this.watchTiles(painter.canvases.length > 1 ? painter.canvases : []);
    const near = intersection(area, image.bounds);
    if (near) this.seen = image.blockEndOf(near);
    if (!near || !isFitDue) return;
    yield* layer.fit(near, image.viewOf(near));
    this.isWhole = contains(area, image.bounds);
  }

  /** A change of layout elsewhere on the page can move a long text without any scrolling. Its tiles tell of that. */
  private watchTiles(tiles: readonly Element[]): void {
    const before = this.tileWatches;
    this.tileWatches = new Map(tiles.map((tile) => [tile, before.get(tile) ?? watchNearness(tile, this.redraw)]));
    for (const [tile, stop] of before) if (!this.tileWatches.has(tile)) stop();
  }
}

const largestFontSize = (content: Content): number =>
  stylesOf(content).reduce((most, { text }) => Math.max(most, text.fontSize ?? 0), 0);

function isInView({ node, offset }: DomPoint): boolean {
  const range = windowOf(node).document.createRange();
  range.setStart(node, offset);
  return Array.from(range.getClientRects()).some(({ x, y }) => contains(viewportOf(windowOf(node)), { x, y }));
}
