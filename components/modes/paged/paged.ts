/** The mode of <shaped-reader>: one page of a chapter at a time, and the reader's place in it. */
import type { Page, TextRange } from '../../../src/layout/types.js';
import { Mode } from '../../controller/mode.js';
import { LOADING } from '../../controller/route.js';
import { listenForTurns, type Step, type Turnable } from '../../input/gestures.js';
import { followLinksInside } from '../../input/inner-links.js';
import {
  CAPTURE,
  appendElement,
  createElement,
  fromPx,
  listen,
  refreshHiddenStyles,
  styleOf,
} from '../../platform/dom.js';
import type { Stop, Timer } from '../../platform/dom.js';
import { pinchOf } from '../../platform/geometry.js';
import { watchSize } from '../../platform/observers.js';
import type { Steps } from '../../platform/scheduler.js';
import type { Content } from '../../source/read-content.js';
import { flushChanges } from '../../source/watch-page.js';
import { Typesetter } from '../../surface/typesetter.js';
import type { TextOptions, Update } from '../../surface/update.js';
import { BrowserPages } from './browser-pages.js';
import { CanvasPages } from './canvas-pages.js';
import { Highlights, type Highlight } from './highlights.js';
import type { PageSize, Pages, Place } from './pages.js';
import { drawnRangeOf, placeAt, positionOf } from './positions.js';

export interface PageOwner {
  /** Called after each frame that has a page. */
  onShown(): void;
  onBoundary(step: Step): void;
}

/** How long, in ms, a frame may spend on the way to a far page. */
const SEEK_TIME = 100;
/** How long, in ms, the page waits for its fonts before it is shown without them. Waiting spares e-ink a second draw. */
const FONT_PATIENCE = 3000;
/** Events after which an element of the content may have another size. */
const RESIZING_EVENTS = 'load error loadedmetadata toggle';

const keyOf = (size: PageSize | undefined): string => (size ? `${size.inlineSize} ${size.blockSize}` : '');

export class PagedMode extends Mode implements Turnable {
  declare readonly root: HTMLElement;
  /** The box that pages fill. Put it in the shadow root. */
  readonly sheet = createElement(this.root, 'div', 'sheet');
  /** Only a page turn or the host moves it. Were it taken from each new layout's page, it would drift. */
  position = 0;
  /** Their offsets are positions. */
  highlights: readonly Highlight[] = [];
  pages: Pages | undefined;
  /** Undefined until the page of the position has been found. */
  private index: number | undefined;
  private content: Content | undefined;
  private sizeKey = '';
  /** Turns that were asked for before there was a page to turn from. */
  private turns: Step[] = [];
  private fontTimer: Timer;
  private isOutOfPatience = false;
  private readonly painted = new Highlights(this.sheet);
  private readonly scroller = appendElement(this.sheet, 'div', 'scroller');
  private readonly slot = appendElement(appendElement(this.scroller, 'div', 'columns'), 'slot');

  constructor(
    container: ShadowRoot,
    options: () => TextOptions,
    private readonly owner: PageOwner,
  ) {
    super(container.host, container, options, new Typesetter(true));
    this.slot.style.display = 'none';
  }

  get followsView(): boolean {
    return this.pages instanceof CanvasPages || this.scroller.style.touchAction !== this.touchAction;
  }

  get runsLeftwards(): boolean {
    return this.pages?.runsLeftwards ?? false;
  }

  get page(): Page | undefined {
    return this.index === undefined ? undefined : this.pages?.page(this.index);
  }

  get progress(): number {
    const { index, pages, content } = this;
    if (index === undefined || !pages || !content) return 0;
    if (!pages.placeOf(index + 1)) return 1;
    return pages instanceof BrowserPages
      ? index / pages.count
      : (pages.placeOf(index) as Place).offset / content.text.length;
  }

  /** While the page is pinched, one finger pans it. */
  private get touchAction(): string {
    return pinchOf(this.root) > 1.05 ? 'auto' : 'pinch-zoom';
  }

  connect(): Stop[] {
    const { root, controller } = this;
    return [
      ...listenForTurns(root, this),
      ...followLinksInside(root, (target) => this.goToElement(target)),
      listen(root, RESIZING_EVENTS, () => controller.notice('text'), CAPTURE),
      listen(this.sheet, 'transitionrun', () => controller.notice('style')),
      watchSize(this.sheet, () => this.sizeKey === keyOf(this.pageSize) || controller.notice('style')),
      () => this.usePages(undefined),
      () => this.awaitFonts(false),
    ];
  }

  turn(step: Step): void {
    this.turns.push(step);
    flushChanges(this.root);
    if (this.controller.isCurrent) this.findPage(0);
    this.controller.redraw();
  }

  goTo(position: number): void {
    [this.turns, this.position] = [[], position];
    this.controller.redraw();
  }

  /** In the viewport, for a range of positions. */
  rectanglesOf(range: TextRange): DOMRect[] {
    const { content, pages, index } = this;
    return content && pages && index !== undefined ? pages.rectanglesOf(drawnRangeOf(content, range)) : [];
  }

  beforeReadingStyles(): void {
    this.scroller.style.writingMode = '';
    refreshHiddenStyles(this.slot);
  }

  arrange({ rendering }: Update): boolean {
    this.awaitFonts(rendering === LOADING);
    const isShown = rendering !== LOADING || this.isOutOfPatience;
    this.usePages(!isShown ? undefined : rendering.by === 'canvas' ? CanvasPages : BrowserPages);
    return this.pages instanceof BrowserPages;
  }

  *show(update: Update): Steps<string | undefined> {
    const { pages, root } = this;
    const { content, isNew } = update;
    const refusal = isNew && pages instanceof CanvasPages ? refusalOf(content) : undefined;
    if (refusal) return refusal;
    yield 'read';
    const size = this.pageSize;
    const sizeKey = keyOf(size);
    const isCutDue = isNew || sizeKey !== this.sizeKey;
    [this.content, this.sizeKey, this.isBusy] = [content, sizeKey, false];
    if (isCutDue) this.index = undefined;
    if (!pages || !size) return undefined;
    this.typesetter.resize(size.inlineSize);
    if (isCutDue) yield* pages.cut(update, size);
    yield 'read';
    this.isBusy = !this.findPage(performance.now() + SEEK_TIME);
    if (this.isBusy) return void this.controller.redraw();

    const focused = (root.getRootNode() as Document).activeElement;
    yield* pages.show(this.index as number, update);
    for (const box of [this.sheet.parentElement, this.scroller]) if (box) box.style.touchAction = this.touchAction;
    yield* this.painted.show(this.highlights, content, pages, pages instanceof BrowserPages);
    yield 'read';
    // The focus must not stay on a page that has been turned, or the next key would bring that page back.
    const entry = focused === root ? undefined : content.elements.find(({ element }) => element === focused);
    if (entry && entry.end > entry.start && pages.rectanglesOf(entry).length === 0) root.focus({ preventScroll: true });
    this.owner.onShown();
    return undefined;
  }

  /** Undefined while the element is not rendered, or has no room. */
  private get pageSize(): PageSize | undefined {
    const css = styleOf(this.sheet);
    const [inlineSize = 0, blockSize = 0] = [css.inlineSize, css.blockSize].map(fromPx);
    return inlineSize > 0 && blockSize > 0 ? { inlineSize, blockSize } : undefined;
  }

  /** Returns false if the `deadline` came first. */
  private findPage(deadline: number): boolean {
    const { pages, content } = this;
    if (!pages || !content || !this.sizeKey) return false;
    const place = placeAt(content, this.position);
    const index = pages.indexAt(place, deadline);
    if (index === undefined) return false;
    this.moveTo(index);
    // An empty chapter may be one that is still to come.
    if (content.text && place.pagesAfter === Infinity) {
      const isOnLastPage = pages.indexAt(placeAt(content, content.sourceLength), Infinity) === index;
      this.position = isOnLastPage ? content.sourceLength : positionOf(content, pages.placeOf(index) as Place);
    }
    for (const step of this.turns.splice(0)) {
      if (!this.goToPage((this.index as number) + step)) queueMicrotask(() => this.owner.onBoundary(step));
    }
    return true;
  }

  private goToPage(index: number): boolean {
    const place = this.pages?.placeOf(index);
    if (place) this.position = positionOf(this.content as Content, place);
    if (place) this.moveTo(index);
    return place !== undefined;
  }

  /** A selection ends when the reader leaves its page, and not when a new layout gives that page another index. */
  private moveTo(index: number): void {
    if (this.index !== undefined && this.index !== index) this.pages?.deselect();
    this.index = index;
  }

  private goToElement(target: Element): boolean {
    const entry = this.content?.elements.find(({ element }) => element === target);
    if (entry) this.goTo(positionOf(this.content as Content, { offset: entry.start, pagesAfter: 0 }));
    return entry !== undefined;
  }

  private usePages(kind: typeof CanvasPages | typeof BrowserPages | undefined): void {
    if (this.pages?.constructor === kind) return;
    const onScroll = (index: number): void => {
      const place = index === this.index ? undefined : this.pages?.placeOf(index);
      if (place) [this.index, this.position] = [index, positionOf(this.content as Content, place)];
      this.controller.redraw();
    };
    this.pages?.clear();
    this.painted.clear();
    this.typesetter.clear();
    [this.index, this.sizeKey] = [undefined, ''];
    if (kind === BrowserPages) this.pages = new BrowserPages(this.scroller, this.rules, onScroll);
    else this.pages = kind && new CanvasPages(this.sheet, this.typesetter);
    this.slot.style.display = kind === BrowserPages ? '' : 'none';
  }

  private awaitFonts(isAwaiting: boolean): void {
    const giveUp = (): void => {
      this.isOutOfPatience = true;
      this.controller.notice('text');
    };
    if (isAwaiting) return void (this.fontTimer ??= setTimeout(giveUp, FONT_PATIENCE));
    clearTimeout(this.fontTimer);
    [this.fontTimer, this.isOutOfPatience] = [undefined, false];
  }
}

/** A page has no room for the author's own boxes under the canvas, nor for a line that does not wrap. */
function refusalOf({ styles, elements }: Content): string | undefined {
  // Firefox's own sheet keeps a reading from wrapping, as our layout does.
  const wraps = elements.every(({ element, style }) => style.whiteSpace.wrap || element.localName === 'rt');
  return styles.support?.needsOwnBoxes ?? (wraps ? undefined : 'white-space');
}
