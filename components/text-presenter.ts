/**
 * Draws the content of an element in its shadow root, and keeps it up to date. The element need not be ours, nor in
 * this document. Each frame does what is due of: read the DOM, choose fonts, lay out, take a size, paint.
 */
import { ShapedTextError } from '../src/errors.js';
import type { TextLayout } from '../src/layout/types.js';
import { addStyles } from './add-styles.js';
import { looksStillHold, type Look } from './content/look.js';
import { readContent, rootKeyOf, type Content } from './content/read-content.js';
import { listen, styleOf, textStartOf, windowOf } from './dom.js';
import { Drawing } from './drawing.js';
import { reportFontError } from './fonts/font-error.js';
import { fontLibrary } from './fonts/font-library.js';
import { FontStacks, parseFontUrls } from './fonts/font-stacks.js';
import { scheduleFrame, type FrameTask, type Steps } from './frame-scheduler.js';
import { isVertical } from './geometry.js';
import { fontRequestOf, layoutOptionsOf, spansOf, type ExtraStyle } from './layout-request.js';
import { browserSetsRightly, forgetProbes } from './native-probe.js';
import { Readiness } from './readiness.js';
import { STAGE_STYLES } from './stage.js';
import { LAYER_STYLES } from './text-layer/layer-styles.js';
import { LAZY_LENGTH, Typesetter } from './typesetter.js';
import { watchContent, type ContentListener } from './watch/watch-content.js';
import { watchPage, type PageListener } from './watch/watch-page.js';
import { WatchedElements, watchNearness, watchSize } from './watch/watch-size.js';
import { DefaultWritingMode } from './writing-mode.js';

export interface PresenterOptions extends ExtraStyle {
  /** Addresses, comma-separated. */
  font?: string;
  /** Leaves the text to the browser where it sets it rightly. */
  fallback?: boolean;
}

const STYLES = STAGE_STYLES + LAYER_STYLES;
/** With more elements than this, not all styles are read again at every change. */
const FEW_ELEMENTS = 200;
/** A long text is laid out to its end, measured and fitted when it has not changed for so many ms. */
const PAUSE = 200;
/** With no line length, a long text would be one line, and could not be laid out a part at a time. */
const HIDDEN_LINE_LENGTH = 1000;

/** The properties that the ruler cannot tell of, as they have no transitions, and the two that pages most often animate. */
function flowKeyOf(element: Element): string {
  const { writingMode, textOrientation, textCombineUpright, direction, unicodeBidi, color, fontSize } =
    styleOf(element);
  return [writingMode, textOrientation, textCombineUpright, direction, unicodeBidi, color, fontSize].join();
}

export class TextPresenter implements FrameTask, PageListener, ContentListener {
  readonly host: Element;
  private readonly drawing: Drawing;
  private readonly typesetter = new Typesetter();
  private readonly writingMode: DefaultWritingMode;
  private readonly fonts = new FontStacks(
    () => this.reread(),
    (error) => reportFontError(this.host, error),
  );
  private readonly boxes = new WatchedElements((box) => watchSize(box, () => this.reread()));
  private readonly readiness = new Readiness();
  private content: Content | undefined;
  private looks = new WeakMap<Element, Look>();
  /** Defined while connected. */
  private stops: (() => void)[] | undefined;
  private areLooksInDoubt = false;
  private isStale = true;
  private isMutated = true;
  private isNear = true;
  private isAwaitingFonts = false;
  private isPrinting = false;
  private isMeasureDue = false;
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;
  private usesLineLength = false;
  private flowKey = '';
  private rootKey = '';

  /** Put `frame` in the root. `options` is asked whenever the content is read. */
  constructor(
    private readonly root: ShadowRoot,
    private readonly options: () => PresenterOptions,
  ) {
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

  /** Resolves when the content and its styles, as they now are, have been drawn near the viewport. */
  get ready(): Promise<void> {
    this.invalidate();
    return this.readiness.promise;
  }

  /** Reads the content again, and its styles. */
  readonly invalidate = (): void => {
    this.areLooksInDoubt = true;
    this.reread();
  };

  connect(): void {
    if (this.stops) return;
    const {
      host,
      invalidate,
      drawing,
      drawing: { stage },
    } = this;
    fontLibrary().listeners.add(invalidate);
    this.writingMode.renew();
    // Nothing watched the content while the element was out of the page.
    this.isMutated = true;
    this.stops = [
      () => fontLibrary().listeners.delete(invalidate),
      addStyles(this.root, STYLES),
      ...drawing.connect(),
      ...watchContent(host, this),
      ...watchPage(this),
      listen(stage.ruler, 'transitionrun', invalidate),
      watchSize(stage.ruler, () => (this.layout && stage.lineLength === this.typesetter.inlineSize) || invalidate()),
      watchNearness(stage.frame, (isNear) => {
        this.isNear = isNear;
        if (!isNear || !drawing.isWhole) scheduleFrame(this);
      }),
    ];
    // Before the browser can start on the whole of a long text.
    if (!this.layout) stage.showPlain(textStartOf(host));
    invalidate();
  }

  /** Lets go of everything outside the element. The layout is kept, so moving the element costs little. */
  disconnect(): void {
    this.stops?.forEach((stop) => stop());
    this.stops = undefined;
    this.fonts.release();
    this.boxes.set([]);
    this.drawing.freePixels();
    this.drawing.live.release();
    // An element that is only being moved goes on to be drawn.
    queueMicrotask(() => this.stops ?? this.readiness.settle());
  }

  onMutation(restyled: readonly Element[]): void {
    this.isMutated = true;
    this.areLooksInDoubt ||= !this.hasManyElements || restyled.includes(this.host);
    for (const element of restyled) this.looks.delete(element);
    this.reread();
  }

  onStateChange(element: Element): void {
    if (element === this.host) this.onRestyle();
    else this.onMutation([element]);
  }

  onRestyle(attribute = ''): void {
    // The ruler tells of all that the element inherits but its language, if the browser has transitions for keywords.
    const rulerSuffices =
      this.layout &&
      !this.host.firstElementChild &&
      !/lang|dir/.test(attribute) &&
      !this.content?.style.decorations?.length &&
      'transitionBehavior' in this.frame.style;
    if (!rulerSuffices) this.invalidate();
    else scheduleFrame(this);
  }

  onMediaChange(): void {
    this.drawing.stage.forgetLength();
    this.invalidate();
  }

  onScroll(isZoom = false): void {
    if (this.isNear && (isZoom || !this.drawing.isWhole)) scheduleFrame(this);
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
    const isStale = this.isStale || this.writingMode.isStale || this.flowKey !== flowKeyOf(this.host);
    this.isStale = false;
    try {
      if (isStale) yield* this.read();
      if (this.layout && this.stops) yield* this.draw(isStale);
    } catch (error) {
      this.leaveToBrowser();
      if (!(error instanceof ShapedTextError)) throw error;
      reportFontError(this.host, error);
    } finally {
      // While a text is changing, work on its unseen rest would soon be thrown away.
      if (this.layout && !this.drawing.isComplete && this.pauseTimer === undefined) scheduleFrame(this);
      if (!this.isStale && !this.isAwaitingFonts) this.readiness.settle();
    }
  }

  /** Reads the content again, with the styles that are known. */
  private reread(): void {
    this.isStale = true;
    if (this.stops) scheduleFrame(this);
  }

  /** Brings the layout up to date with the DOM, all but its line length. */
  private *read(): Steps {
    const {
      host,
      writingMode,
      drawing: { stage, live },
    } = this;
    writingMode.read(textStartOf(host));
    const turns = writingMode.isStale;
    yield;
    if (turns) writingMode.toggle();
    yield;
    if (!this.stops) return;
    const { font = '', fallback, ...extra } = this.options();
    const { visibility, display } = styleOf(host);
    this.flowKey = flowKeyOf(host);
    const content = (this.content = this.readContent());
    const mayBeNative = fallback && !font && Object.values(extra).every((value) => !value);
    const setsRightly = mayBeNative && browserSetsRightly(content, stage.ruler);
    // The probe itself may have set the page's own font loading.
    const awaitsPageFonts = Boolean(mayBeNative) && !this.layout && host.ownerDocument.fonts.status === 'loading';
    if (awaitsPageFonts) host.ownerDocument.fonts.ready.then(() => this.onHostFontsChange());
    const isNative = setsRightly || awaitsPageFonts;
    const fonts = isNative ? undefined : this.fonts.choose(fontRequestOf(content, parseFontUrls(font, host.baseURI)));
    this.isAwaitingFonts = awaitsPageFonts || fonts?.awaiting !== undefined;
    const takeLiveElements = live.prepare(content, visibility);
    yield;
    if (!this.stops) return;
    stage.setInline(display === 'inline' && !isVertical(content));
    // While one more default font loads for a text that is being edited, the host draws the characters that need it.
    const canGoOn =
      fonts?.awaiting === 'default' &&
      this.layout &&
      Array.from(fonts.stacks.values()).every(({ length }) => length > 0);
    if (!fonts || (fonts.awaiting && !canGoOn)) return this.leaveToBrowser(fonts && content.text);

    takeLiveElements();
    stage.showLiveElements(!live.isEmpty);
    this.boxes.set(live.boxes.map(({ element }) => element));
    if (live.boxes.length > 0) yield* this.makeRoomForBoxes(content);
    const spans = [...spansOf(content, fonts), ...live.measureBoxes(stage.frame)];
    const previous = this.layout;
    if (this.typesetter.set(content.text, layoutOptionsOf(content, fonts, extra), spans) !== previous) stage.measure();
  }

  private get hasManyElements(): boolean {
    return (this.content?.elements.length ?? 0) > FEW_ELEMENTS;
  }

  private readContent(): Content {
    const lineLength = (): number => {
      this.usesLineLength = true;
      return this.typesetter.inlineSize ?? 0;
    };
    const options = { displayOf: this.drawing.live.displayOf, lineLength, looks: this.looks, hasFrames: true };
    if (this.areLooksInDoubt && this.host.firstElementChild) this.drawing.stage.refreshSourceStyles();
    const keepsLooks =
      !this.areLooksInDoubt || (this.hasManyElements && looksStillHold(this.content?.styled ?? [], options));
    if (!keepsLooks) options.looks = this.looks = new WeakMap();
    this.areLooksInDoubt = false;
    const rootKey = rootKeyOf(this.host);
    const known =
      keepsLooks && !this.isMutated && !this.usesLineLength && rootKey === this.rootKey ? this.content : undefined;
    this.isMutated = false;
    this.rootKey = rootKey;
    return known ?? readContent(this.host, options);
  }

  /** Percentages in the size of a box refer to the longest line that the element could have, which no box affects. */
  private *makeRoomForBoxes(content: Content): Steps {
    const { stage } = this.drawing;
    const { innerWidth, innerHeight } = windowOf(this.host);
    const [along, across] = isVertical(content) ? [innerHeight, innerWidth] : [innerWidth, innerHeight];
    stage.askForLength(true);
    yield;
    const room = Math.min(stage.lineLength ?? along, along);
    yield;
    stage.setRoom(room, across);
    yield;
  }

  private *draw(hasNewContent: boolean): Steps {
    const { drawing } = this;
    if (hasNewContent || !drawing.isComplete || this.isMeasureDue) {
      // Taking a size can bring a scroll bar, and so another line length. A second change waits for the next frame.
      yield* this.arrange(true);
      yield* this.arrange(false);
      yield;
      drawing.revealSelection();
      yield* drawing.placeLiveElements();
    }
    yield;
    if (this.isPrinting) drawing.setPrinting(true);
    else yield* drawing.paint(this.pauseTimer !== undefined, this.readiness.isAwaited);
  }

  /** Finds the line length that CSS gives, and shows the layout at that length. */
  private *arrange(isFirst: boolean): Steps {
    const {
      typesetter,
      drawing,
      drawing: { stage },
    } = this;
    const isLong = (this.layout?.end ?? 0) > LAZY_LENGTH;
    if (isFirst) this.measure(isLong);
    stage.askForLength();
    yield;
    const lineLength = stage.lineLength ?? (isLong ? (typesetter.inlineSize ?? HIDDEN_LINE_LENGTH) : undefined);
    if (isFirst || lineLength !== typesetter.inlineSize) drawing.noteSelection();
    yield;
    if (!this.layout) return;
    if (lineLength !== typesetter.inlineSize && this.usesLineLength) this.invalidate();
    typesetter.resize(lineLength);
    if (isFirst || typesetter.hasChanged)
      drawing.show(this.layout, this.content as Content, typesetter.takeChange(), this.isPrinting);
  }

  private measure(isLong: boolean): void {
    const {
      layout,
      typesetter,
      drawing: { stage },
    } = this;
    if (isLong && typesetter.hasChanged) {
      this.isMeasureDue = false;
      clearTimeout(this.pauseTimer);
      this.pauseTimer = setTimeout(() => {
        this.pauseTimer = undefined;
        this.isMeasureDue = true;
        scheduleFrame(this);
      }, PAUSE);
    } else if (!isLong || (this.isMeasureDue && layout?.complete)) {
      this.isMeasureDue = false;
      stage.measure(layout);
    }
  }

  private leaveToBrowser(awaitedText?: string): void {
    this.typesetter.clear();
    this.boxes.set([]);
    this.drawing.clear();
    this.drawing.stage.showPlain(awaitedText);
  }
}
