/** Shows the content of an element a page at a time. Each frame does what is due of: read the DOM, find the page, draw it. */
import { ShapedTextError } from '../../../src/errors.js';
import { addStyles } from '../../add-styles.js';
import { paragraphStyleOf, textStyleOf } from '../../content/css-to-style.js';
import { readContent } from '../../content/read-content.js';
import { listen, styleOf, textStartOf, windowOf } from '../../dom.js';
import { reportFontError } from '../../fonts/font-error.js';
import { fontLibrary } from '../../fonts/font-library.js';
import { FontStacks, parseFontUrls } from '../../fonts/font-stacks.js';
import { scheduleFrame, type FrameTask, type Steps } from '../../frame-scheduler.js';
import { fontRequestOf, layoutOptionsOf, spansOf, type ExtraStyle } from '../../layout-request.js';
import { STAGE_STYLES } from '../../stage.js';
import { LAYER_STYLES } from '../../text-layer/layer-styles.js';
import { watchPage, type PageListener } from '../../watch/watch-page.js';
import { watchSize } from '../../watch/watch-size.js';
import { DefaultWritingMode } from '../../writing-mode.js';
import { Readiness } from '../../readiness.js';
import { Chapter } from './chapter.js';
import { listenForTurns, type Step, type Turnable } from './gestures.js';
import { followLinksInside } from './inner-links.js';
import { PageBoxes, type PageSize } from './page-boxes.js';
import { PageDrawing } from './page-drawing.js';

export interface PageOwner {
  options(): ExtraStyle & { font?: string };
  /** Called after each frame that has a page. */
  onShown(): void;
  onBoundary(step: Step): void;
}

/** How long, in ms, a frame may spend on the way to a far page. */
const SEEK_TIME = 100;
/** How long, in ms, the page waits for its fonts before it is drawn without them. Waiting spares e-ink a second draw. */
const FONT_PATIENCE = 3000;
/** Events after which an element of the content may have another size. */
const RESIZING_EVENTS = ['load', 'error', 'loadedmetadata', 'toggle', 'slotchange'];

export class PagePresenter implements FrameTask, PageListener, Turnable {
  readonly host: HTMLElement;
  readonly chapter = new Chapter();
  /** The box that pages fill. Put it in the root. */
  readonly sheet: HTMLElement;
  private readonly drawing: PageDrawing;
  private readonly boxes: PageBoxes;
  private readonly writingMode: DefaultWritingMode;
  private readonly fonts: FontStacks;
  private readonly readiness = new Readiness();
  /** Defined while connected. */
  private stops: (() => void)[] | undefined;
  private observer: MutationObserver | undefined;
  private isStale = true;
  /** Tells of a change of size or style that no observer has reported yet. */
  private surroundings = '';
  private fontTimer: ReturnType<typeof setTimeout> | undefined;
  private isAwaitingFonts = false;
  private isOutOfPatience = false;
  /** Turns that were asked for before there was a page to turn from. */
  private turns: Step[] = [];

  constructor(
    private readonly root: ShadowRoot,
    private readonly owner: PageOwner,
  ) {
    this.host = root.host as HTMLElement;
    this.drawing = new PageDrawing(this.host.ownerDocument);
    this.boxes = new PageBoxes(this.drawing.stage);
    this.writingMode = new DefaultWritingMode(root);
    this.fonts = new FontStacks(this.invalidate, (error) => reportFontError(this.host, error));
    this.sheet = Object.assign(this.host.ownerDocument.createElement('div'), { className: 'sheet' });
    this.sheet.append(this.drawing.stage.frame);
  }

  get ready(): Promise<void> {
    this.schedule();
    return this.readiness.promise;
  }

  get runsLeftwards(): boolean {
    const { writingMode, style } = this.chapter.content ?? {};
    return writingMode === 'vertical-rl' || (writingMode === 'horizontal-tb' && style?.direction === 'rtl');
  }

  readonly invalidate = (): void => {
    this.isStale = true;
    this.schedule();
  };

  connect(): void {
    if (this.stops) return;
    const { host, invalidate, drawing } = this;
    const observer = (this.observer = new (windowOf(host).MutationObserver)(invalidate));
    observer.observe(host, { attributes: true, characterData: true, childList: true, subtree: true });
    fontLibrary().listeners.add(invalidate);
    this.stops = [
      () => observer.disconnect(),
      () => fontLibrary().listeners.delete(invalidate),
      addStyles(this.root, STAGE_STYLES + LAYER_STYLES),
      ...drawing.connect(),
      ...listenForTurns(host, this),
      followLinksInside(host, (target) => this.goToElement(target)),
      ...RESIZING_EVENTS.map((type) => listen(host, type, invalidate, { capture: true })),
      listen(drawing.stage.ruler, 'transitionrun', () => this.schedule()),
      ...watchPage(this),
      watchSize(this.sheet, () => this.schedule()),
    ];
    invalidate();
  }

  disconnect(): void {
    this.stops?.forEach((stop) => stop());
    this.stops = undefined;
    this.fonts.release();
    this.boxes.release();
    this.awaitFonts(false);
    this.readiness.settle();
  }

  turn(step: Step): void {
    this.turns.push(step);
    if (this.observer?.takeRecords().length) this.isStale = true;
    if (!this.isStale) this.findPage(0);
    this.schedule();
  }

  goTo(position: number): void {
    this.turns = [];
    this.chapter.goTo(position);
    this.schedule();
  }

  onRestyle(): void {
    this.invalidate();
  }

  onMediaChange(): void {
    this.invalidate();
  }

  /** Pinching counts as scrolling, and needs finer pixels. */
  onScroll(): void {
    this.schedule();
  }

  onHostFontsChange(): void {
    if (this.chapter.page?.lines.some(({ hostTexts }) => hostTexts.length > 0)) this.chapter.clear();
    this.invalidate();
  }

  onPrint(): void {
    this.invalidate();
  }

  *runFrame(): Steps {
    if (!this.stops) return;
    const { chapter, drawing } = this;
    let isSeeking = false;
    try {
      const isRead = this.isStale || this.writingMode.isStale || this.surroundings !== this.describeSurroundings();
      if (isRead) this.read();
      isSeeking = chapter.layout !== undefined && !this.findPage(performance.now() + SEEK_TIME);
      const { page, layout, content } = chapter;
      if (isSeeking && isRead) drawing.clear();
      if (isSeeking || !page || !layout || !content) return;

      const view = windowOf(this.host);
      const hadFocus = drawing.hasFocus;
      yield* this.boxes.show(page);
      yield* drawing.show(
        page,
        layout,
        content,
        view.devicePixelRatio * Math.min(Math.ceil((view.visualViewport?.scale ?? 1) - 0.05) || 1, 3),
      );
      if (hadFocus && !drawing.hasFocus) this.host.focus({ preventScroll: true });
      this.owner.onShown();
    } catch (error) {
      this.clear();
      if (!(error instanceof ShapedTextError)) throw error;
      reportFontError(this.host, error);
    } finally {
      if (isSeeking) this.schedule();
      else if (!this.isStale && !this.isAwaitingFonts) this.readiness.settle();
    }
  }

  private schedule(): void {
    if (this.stops) scheduleFrame(this);
  }

  private goToElement(target: Element): boolean {
    this.schedule();
    return this.chapter.goToElement(target);
  }

  /** Returns false if the `deadline` came first. */
  private findPage(deadline: number): boolean {
    if (!this.chapter.seek(deadline)) return false;
    for (const step of this.turns.splice(0)) {
      if (!this.chapter.turn(step)) queueMicrotask(() => this.owner.onBoundary(step));
    }
    return true;
  }

  private read(): void {
    const { host, writingMode, boxes } = this;
    this.isStale = false;
    writingMode.read(textStartOf(host));
    if (writingMode.isStale) writingMode.toggle();
    this.surroundings = this.describeSurroundings();
    const size = this.pageSize;
    if (!size) {
      this.awaitFonts(false);
      return this.clear();
    }

    const { font = '', ...extra } = this.owner.options();
    this.drawing.stage.refreshSourceStyles();
    const content = readContent(host, { displayOf: boxes.displayOf, lineLength: () => size.inlineSize });
    const request = fontRequestOf(content, parseFontUrls(font, host.baseURI));
    const { stacks, awaiting } = this.fonts.choose(request);
    this.awaitFonts(awaiting !== undefined);
    if (awaiting && !this.isOutOfPatience) return this.clear();
    // With no font of ours, the browser's text API draws.
    const fonts = { awaiting, stacks: new Map(request.familyLists.map((list) => [list, stacks.get(list) ?? []])) };
    const spans = [...spansOf(content, fonts), ...boxes.measure(content, size)];
    this.chapter.set(content, layoutOptionsOf(content, fonts, extra), spans, size);
  }

  /** Undefined while the element is not rendered, or has no room. */
  private get pageSize(): PageSize | undefined {
    const css = styleOf(this.sheet);
    const [inlineSize, blockSize] = [css.inlineSize, css.blockSize].map((length) =>
      length.endsWith('px') ? parseFloat(length) : 0,
    );
    return inlineSize > 0 && blockSize > 0 ? { inlineSize, blockSize } : undefined;
  }

  private describeSurroundings(): string {
    const css = styleOf(this.host);
    return JSON.stringify([this.pageSize, css.writingMode, textStyleOf(css), paragraphStyleOf(css, () => 0)]);
  }

  private awaitFonts(isAwaiting: boolean): void {
    if (isAwaiting === this.isAwaitingFonts) return;
    this.isAwaitingFonts = isAwaiting;
    this.isOutOfPatience = false;
    clearTimeout(this.fontTimer);
    if (!isAwaiting) return;
    this.fontTimer = setTimeout(() => {
      this.isOutOfPatience = true;
      this.invalidate();
    }, FONT_PATIENCE);
  }

  private clear(): void {
    this.chapter.clear();
    this.drawing.clear();
    this.boxes.release();
  }
}
