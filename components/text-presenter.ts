/**
 * Draws the content of an element in its shadow root, and keeps it up to date. The element need not be ours, nor in
 * this document. Each frame does what is due of: read the DOM, choose fonts, lay out, take a size, paint.
 */
import { ShapedTextError } from '../src/errors.js';
import type { TextLayout } from '../src/layout/types.js';
import { readContent, type Content } from './content/read-content.js';
import { addStyles, listen, styleOf, windowOf } from './dom.js';
import { Drawing } from './drawing.js';
import { fontLibrary } from './fonts/font-library.js';
import { FontStacks, parseFontUrls } from './fonts/font-stacks.js';
import { runScheduled, scheduleFrame, type FrameTask, type Steps } from './frame-scheduler.js';
import { isVertical } from './geometry.js';
import { fontRequestOf, layoutOptionsOf, spansOf, type ExtraStyle } from './layout-request.js';
import { browserSetsRightly, forgetProbes } from './native-probe.js';
import { STAGE_STYLES } from './stage.js';
import { LAYER_STYLES } from './text-layer/layer-styles.js';
import { Typesetter } from './typesetter.js';
import { watchPage, type PageListener } from './watch/watch-page.js';
import { watchNearness, watchSize } from './watch/watch-size.js';
import { DefaultWritingMode } from './writing-mode.js';

export interface PresenterOptions extends ExtraStyle {
  /** Addresses, comma-separated. */
  font?: string;
  /** Leaves the text to the browser where it sets it rightly. */
  fallback?: boolean;
}

/** How long, in ms, a frame may spend on the unseen rest of a long text. */
const BACKGROUND_WORK = 40;
const BACKGROUND_STEP = 8000;
/** Events in the content after which it may look different, though the DOM is as it was. */
const RESTYLING_EVENTS = ['pointerover', 'pointerout', 'pointerdown', 'pointerup', 'focusin', 'focusout', 'transitionend', 'animationend'];

export class TextPresenter implements FrameTask, PageListener {
  readonly host: Element;
  private readonly drawing: Drawing;
  private readonly typesetter = new Typesetter();
  private readonly writingMode: DefaultWritingMode;
  private readonly fonts = new FontStacks(() => this.invalidate(), (error) => this.report(error));
  private content: Content | undefined;
  /** Defined while connected. */
  private stops: (() => void)[] | undefined;
  private readonly boxWatches = new Map<Element, () => void>();
  private isStale = true;
  private isNear = true;
  private isAwaitingFonts = false;
  private isPrinting = false;
  private drawnVersion = -1;
  private usesLineLength = false;
  private pending: { promise: Promise<void>; resolve: () => void } | undefined;

  /** Put `frame` in the root. `options` is asked whenever the content is read. */
  constructor(private readonly root: ShadowRoot, private readonly options: () => PresenterOptions) {
    this.host = root.host;
    this.drawing = new Drawing(this.host, () => scheduleFrame(this));
    this.writingMode = new DefaultWritingMode(root);
  }

  get frame(): HTMLElement {
    return this.drawing.stage.frame;
  }

  /** Undefined while the browser shows the content. */
  get layout(): TextLayout | undefined {
    return this.typesetter.layout;
  }

  /** Resolves when the content and its styles, as they now are, have been drawn. */
  get ready(): Promise<void> {
    if (!this.pending) {
      let resolve = (): void => undefined;
      this.pending = { promise: new Promise((done) => { resolve = done; }), resolve };
    }
    this.invalidate();
    return this.pending.promise;
  }

  readonly invalidate = (): void => {
    this.isStale = true;
    if (this.stops) scheduleFrame(this);
  };

  connect(): void {
    if (this.stops) return;
    const { host, invalidate, drawing, drawing: { stage } } = this;
    const observer = new (windowOf(host).MutationObserver)(invalidate);
    observer.observe(host, { attributes: true, characterData: true, childList: true, subtree: true });
    fontLibrary().listeners.add(invalidate);
    this.stops = [
      () => observer.disconnect(),
      () => fontLibrary().listeners.delete(invalidate),
      addStyles(this.root, STAGE_STYLES + LAYER_STYLES),
      ...drawing.connect(),
      ...RESTYLING_EVENTS.map((type) => listen(host, type, () => this.onRestyle())),
      listen(host, 'slotchange', invalidate),
      listen(stage.ruler, 'transitionrun', invalidate),
      watchPage(this, runScheduled),
      watchSize(stage.ruler, () => (this.layout && stage.lineLength === this.typesetter.inlineSize) || invalidate()),
      watchNearness(stage.frame, (isNear) => {
        this.isNear = isNear;
        scheduleFrame(this);
      }),
    ];
    invalidate();
  }

  /** Lets go of everything outside the element. The layout is kept, so moving the element costs little. */
  disconnect(): void {
    this.stops?.forEach((stop) => stop());
    this.stops = undefined;
    this.fonts.release();
    this.watchBoxes([]);
    this.drawing.freePixels();
    this.drawing.live.release();
    this.drawnVersion = -1;
    this.settle();
  }

  onRestyle(attribute = ''): void {
    // The ruler tells of all that the element inherits but its language, if the browser has transitions for keywords.
    const rulerSuffices = this.layout && !this.host.firstElementChild && !/lang|dir/.test(attribute)
      && 'transitionBehavior' in this.frame.style;
    if (!rulerSuffices) this.invalidate();
    else scheduleFrame(this);
  }

  onMediaChange(): void {
    this.invalidate();
  }

  onScroll(): void {
    if (this.isNear) scheduleFrame(this);
  }

  onHostFontsChange(): void {
    forgetProbes();
    if (this.layout?.complete && this.layout.hostRanges.length > 0) this.typesetter.clear();
    this.invalidate();
  }

  onPrint(printing: boolean): void {
    this.isPrinting = printing;
    if (!printing) this.drawing.setPrinting(false);
    this.invalidate();
  }

  *runFrame(): Steps {
    if (!this.stops) return;
    const isStale = this.isStale || this.writingMode.isStale;
    this.isStale = false;
    try {
      if (isStale) yield* this.read();
      if (this.layout && this.stops) yield* this.draw(isStale);
    } catch (error) {
      this.leaveToBrowser();
      if (!(error instanceof ShapedTextError)) throw error;
      this.report(error);
    } finally {
      if (this.layout && !this.layout.complete) scheduleFrame(this);
      else if (!this.isStale && !this.isAwaitingFonts && (!this.layout || this.drawnVersion === this.typesetter.version)) this.settle();
    }
  }

  /** Brings the layout up to date with the DOM, all but its line length. */
  private *read(): Steps {
    const { host, writingMode, drawing: { stage, live } } = this;
    writingMode.read(host.textContent ?? '');
    const turns = writingMode.isStale;
    yield;
    if (turns) writingMode.toggle();
    yield;
    if (!this.stops) return;
    const { font = '', fallback, ...extra } = this.options();
    const { visibility } = styleOf(host);
    this.usesLineLength = false;
    const lineLength = (): number => {
      this.usesLineLength = true;
      return this.typesetter.inlineSize ?? 0;
    };
    const content = this.content = readContent(host, { displayOf: live.displayOf, lineLength });
    const isNative = fallback && !font && Object.values(extra).every((value) => !value) && browserSetsRightly(content, stage.ruler);
    const fonts = isNative ? undefined : this.fonts.choose(fontRequestOf(content, parseFontUrls(font, host.baseURI)));
    this.isAwaitingFonts = fonts?.awaiting !== undefined;
    yield;
    if (!this.stops) return;
    // While one more default font loads for a text that is being edited, the host draws the characters that need it.
    const canGoOn = fonts?.awaiting === 'default' && this.layout && Array.from(fonts.stacks.values()).every(({ length }) => length > 0);
    if (!fonts || (fonts.awaiting && !canGoOn)) return this.leaveToBrowser(fonts && content.text);

    live.take(content, visibility);
    stage.showLiveElements(!live.isEmpty);
    this.watchBoxes(live.boxes.map(({ element }) => element));
    if (live.boxes.length > 0) yield* this.makeRoomForBoxes(content);
    const spans = [...spansOf(content, fonts), ...live.measureBoxes(stage.frame)];
    this.typesetter.set(content.text, layoutOptionsOf(content, fonts, extra), spans);
  }

  /** Percentages in the size of a box refer to the longest line that the element could have, which no box affects. */
  private *makeRoomForBoxes(content: Content): Steps {
    const { stage } = this.drawing;
    const { innerWidth, innerHeight } = windowOf(this.host);
    const [along, across] = isVertical(content) ? [innerHeight, innerWidth] : [innerWidth, innerHeight];
    stage.askForLength();
    yield;
    const room = Math.min(stage.lineLength ?? along, along);
    yield;
    stage.setRoom(room, across);
    yield;
  }

  private *draw(hasNewContent: boolean): Steps {
    const { typesetter, drawing, drawing: { stage } } = this;
    const content = this.content as Content;
    const wasIncomplete = !(this.layout as TextLayout).complete;
    if (wasIncomplete && (!hasNewContent || this.drawnVersion === typesetter.version || this.isPrinting)) this.advance();

    if (hasNewContent || wasIncomplete) {
      // Taking a size can bring a scroll bar, and so another line length. A second change waits for the next frame.
      for (let round = 0; round < 2; round++) {
        stage.askForLength(this.layout);
        yield;
        const { lineLength } = stage;
        yield;
        if (!this.layout) return;
        if (lineLength !== typesetter.inlineSize && this.usesLineLength) this.invalidate();
        typesetter.resize(lineLength);
        if (this.drawnVersion !== typesetter.version) drawing.setLayout(this.layout, content, lineLength ?? 0);
        else if (round === 0 && hasNewContent) drawing.setContent(content);
        this.drawnVersion = typesetter.version;
      }
      yield;
      drawing.placeLiveElements();
    }
    yield;
    if (this.isPrinting) drawing.setPrinting(true);
    else yield* drawing.paint();
    // Painting a lazy layout takes it further, perhaps to its end.
    if (wasIncomplete && this.layout?.complete && !drawing.isComplete) {
      typesetter.version++;
      this.invalidate();
    }
  }

  private advance(): void {
    const layout = this.layout as TextLayout;
    const deadline = this.isPrinting ? Infinity : performance.now() + BACKGROUND_WORK;
    while (!layout.advance(BACKGROUND_STEP) && performance.now() < deadline);
    if (layout.complete) this.typesetter.version++;
  }

  private leaveToBrowser(awaitedText?: string): void {
    this.typesetter.clear();
    this.watchBoxes([]);
    this.drawing.clear();
    this.drawing.stage.showPlain(awaitedText);
  }

  private watchBoxes(boxes: readonly Element[]): void {
    const added = new Set(boxes);
    for (const [box, stop] of this.boxWatches) {
      if (added.delete(box)) continue;
      stop();
      this.boxWatches.delete(box);
    }
    for (const box of added) this.boxWatches.set(box, watchSize(box, this.invalidate));
  }

  private settle(): void {
    this.pending?.resolve();
    this.pending = undefined;
  }

  /** After the frame's work, so that a listener may change the page; and before anything that awaits `ready`. */
  private report(error: ShapedTextError): void {
    const event = new (windowOf(this.host).CustomEvent)('font-error', { detail: error, bubbles: true, composed: true, cancelable: true });
    queueMicrotask(() => this.host.dispatchEvent(event) && console.warn(`shaped-text: ${error.message}`));
  }
}
