/**
 * The one state machine behind <shaped-text>, <shaped-reader> and `enhance`. It collects changes, and once a frame does
 * what they call for of: read the source, choose fonts, choose a route, and hand one update to the surfaces.
 */
import { ShapedTextError } from '../../src/errors.js';
import { prepareFor } from '../../src/layout/bare-engine.js';
import { FontChoice } from '../fonts/font-choice.js';
import { pageFonts } from '../fonts/page-fonts.js';
import { ChangingStyles } from '../platform/add-styles.js';
import { windowOf, type Stop } from '../platform/dom.js';
import { forgetProbes } from '../platform/probe.js';
import { forgetAnswers, scheduleFrame, type FrameTask, type Steps } from '../platform/scheduler.js';
import { isAnimatedInside } from '../source/find-unsupported.js';
import { PRIVATE_USE, convertContent, converter, loadConverter } from '../source/legacy.js';
import { allTextOf, readContent, type Content } from '../source/read-content.js';
import { StyleReader } from '../source/read-styles.js';
import { forgetSheets, volatileMatches } from '../source/sheet-index.js';
import { difference } from '../source/text-change.js';
import { flushChanges, watchPage, type Change, type PageListener } from '../source/watch-page.js';
import { wantsColumns } from '../source/writing-mode.js';
import { BrowserText, loadOverlay } from '../surface/browser-text.js';
import type { Update } from '../surface/update.js';
import type { Mode } from './mode.js';
import { Parts } from './parts.js';
import { LOADING, SCRIPT_MISSING, chooseRoute, handOver, pageFontsSuffice, textNeedingFonts } from './route.js';

/** What the next frame must start from. Each state includes the work of those before it. */
const STATES = ['current', 'view moved', 'text changed', 'styles changed'] as const;
type State = (typeof STATES)[number];

/** A rule for the host yields to any of the page's own, and the attribute's rules are more specific. */
const IN_COLUMNS = ':host { writing-mode: vertical-lr }';

export class Controller implements FrameTask, PageListener {
  /** What the surfaces were last given. */
  update: Update | undefined;
  private state: State = 'styles changed';
  /** Defined while connected. */
  private stops: Stop[] | undefined;
  private readonly fonts: FontChoice;
  private readonly parts: Parts;
  private readonly browserText: BrowserText;
  private readonly defaultWritingMode = new ChangingStyles();
  private readonly waits = new Set<Promise<unknown>>();
  private readiness: { promise: Promise<void>; resolve: () => void } | undefined;
  /** What the page's volatile selectors matched when the styles were read. */
  private volatile: { matches: () => string; known: string } | undefined;
  private isPrinting = false;
  /** Even a sleeping mode is shown new content, since that may need other fonts. */
  private hasUnreadText = true;
  private isAwaitingFonts = false;

  constructor(private readonly mode: Mode) {
    const report = (error: ShapedTextError): void => this.report(error);
    const waitFor = (promise: Promise<unknown>): void => this.waitFor(promise);
    this.fonts = new FontChoice(() => this.notice('text'), report);
    this.parts = new Parts(waitFor, report);
    this.browserText = new BrowserText(mode, this.fonts, waitFor);
  }

  get root(): Element {
    return this.mode.root;
  }

  /** Whether the last update still has the source as it is. */
  get isCurrent(): boolean {
    return this.state === 'current' || this.state === 'view moved';
  }

  /** Resolves when the content and its styles, as they now are, have been shown near the viewport. It never rejects. */
  get ready(): Promise<void> {
    if (this.stops) flushChanges(this.root);
    // With no change to go by, the caller may have made one that nothing tells of.
    if (this.isCurrent && !this.mode.isAsleep) forgetSheets();
    this.notice('style');
    if (this.stops && this.mode.isAsleep && this.waits.size === 0 && !this.hasUnreadText) return Promise.resolve();
    if (!this.readiness) {
      let resolve = (): void => undefined;
      this.readiness = { promise: new Promise((settle) => (resolve = settle)), resolve };
    }
    return this.readiness.promise;
  }

  connect(): void {
    if (this.stops) return;
    const onFonts = (): void => this.notice('text');
    pageFonts.listeners.add(onFonts);
    this.stops = [() => pageFonts.listeners.delete(onFonts), ...watchPage(this), ...this.mode.connect()];
    this.notice('elements');
  }

  disconnect(): void {
    this.stops?.forEach((stop) => stop());
    this.stops = undefined;
    this.fonts.release();
    this.browserText.release();
    this.defaultWritingMode.clear();
    // An element that is only being moved goes on to be drawn.
    queueMicrotask(() => this.stops ?? this.settle());
  }

  notice(change: Change): void {
    const { mode, update, volatile } = this;
    if (change === 'tree') {
      this.browserText.followTree();
      mode.followTree?.();
    } else if (change === 'state' || change === 'time') {
      if (mode.isAsleep || this.state === 'styles changed') return;
      const isCanvasAnimated =
        change === 'time' && update?.rendering.by === 'canvas' && update.content.elements.length > 0;
      if (volatile?.known !== volatile?.matches() || (isCanvasAnimated && isAnimatedInside(this.root)))
        this.notice('style');
      else if (change === 'state' && update?.rendering.by === 'overlay') this.request('view moved');
    } else if (change === 'view') {
      if (update?.rendering.by === 'overlay' || mode.followsView) this.request('view moved');
    } else {
      if (change === 'fonts') forgetProbes();
      if (change === 'fonts') mode.forgetHostText?.();
      this.hasUnreadText ||= change !== 'style';
      this.request(change === 'style' || change === 'elements' ? 'styles changed' : 'text changed');
    }
  }

  setPrinting(isPrinting: boolean): void {
    this.isPrinting = isPrinting;
    this.notice('style');
  }

  /** Asks for a frame, in which the mode is shown again. */
  readonly redraw = (): void => this.request('view moved');

  /** Holds `ready` back until a promise has settled, and then reads again what `change` calls for. */
  waitFor(promise: Promise<unknown>, change: Change = 'text'): void {
    if (this.waits.has(promise)) return;
    const end = (): void => {
      this.waits.delete(promise);
      this.notice(change);
    };
    this.waits.add(promise);
    promise.then(end, end);
  }

  /** The update, with the changes of style that a sleeping mode has put off. */
  get currentUpdate(): Update | undefined {
    if (this.stops && this.mode.isAsleep && this.state === 'styles changed') {
      forgetAnswers();
      Array.from(this.runFrame());
    }
    return this.update;
  }

  *runFrame(): Steps {
    yield 'read';
    if (!this.stops || (this.isCurrent && !this.update)) return;
    const { state, isPrinting } = this;
    const { wrapsAsPage } = this.browserText;
    this.state = 'current';
    try {
      const isNew = state === 'text changed' || state === 'styles changed';
      const update = isNew ? yield* this.read(state === 'styles changed') : (this.update as Update);
      yield* this.show({ ...update, isNew, isPrinting, isAwaited: this.readiness !== undefined });
      // The styles were read with a rule that has now gone.
      if (wrapsAsPage && !this.browserText.wrapsAsPage) this.notice('style');
    } catch (error) {
      yield* this.recover(error);
    } finally {
      if (this.isCurrent && this.waits.size === 0 && !this.mode.isBusy && !this.isAwaitingFonts) this.settle();
    }
  }

  private request(state: State): void {
    if (STATES.indexOf(state) > STATES.indexOf(this.state)) this.state = state;
    if (this.stops && (!this.mode.isAsleep || this.hasUnreadText || this.isPrinting)) scheduleFrame(this);
  }

  private *read(restyles: boolean): Steps<Update> {
    const { mode, root } = this;
    const options = mode.options();
    const { legacy } = options;
    const hasLegacyText = legacy !== undefined && PRIVATE_USE.test(root.textContent ?? '');
    if (hasLegacyText) this.parts.need('legacy text', loadConverter);
    const convert = hasLegacyText ? converter : undefined;
    this.hasUnreadText = false;
    const inColumns =
      root.shadowRoot && mode.hasCanvas
        ? wantsColumns(root, (text) => convert?.(text, { from: legacy }).text ?? text)
        : undefined;

    yield 'write';
    const turns =
      inColumns !== undefined &&
      this.defaultWritingMode.set(root.shadowRoot as ShadowRoot, inColumns ? IN_COLUMNS : '');
    let styles = restyles || turns ? undefined : this.update?.content.styles;
    // Our own rules would hide the author's styles.
    if (!styles) this.browserText.suspend();
    if (!styles) mode.beforeReadingStyles();

    yield 'read';
    styles ??= new StyleReader(root, mode.hasCanvas, mode.lineLength ?? 0);
    const source = readContent(root, styles, mode.isLeftOut);
    const content = convert && legacy ? convertContent(source, convert, legacy) : source;
    if (styles !== this.update?.content.styles) {
      const matches = volatileMatches(root, styles.sheets);
      this.volatile = { matches, known: matches() };
    }
    const needsShaper = content !== source || Object.values(options.shaper).some((value) => value && value !== 'font');
    const update = { content, options, needsShaper, isNew: true, isAwaited: false, isPrinting: this.isPrinting };
    return { ...update, ...this.chooseFonts(content, update, hasLegacyText && !convert) };
  }

  private chooseFonts(
    content: Content,
    { options, needsShaper, isPrinting }: Pick<Update, 'options' | 'needsShaper' | 'isPrinting'>,
    awaitsConverter: boolean,
  ): Pick<Update, 'fonts' | 'rendering'> {
    const { root, mode } = this;
    this.isAwaitingFonts = false;
    if (options.fallback && !options.font && !needsShaper && !awaitsConverter) {
      const suffices = pageFontsSuffice(content, mode.container);
      // The probe itself may have set the page's own font loading.
      const { fonts } = root.ownerDocument;
      const awaitsPageFonts = !this.update?.fonts && fonts.status === 'loading';
      if (awaitsPageFonts) this.waitFor(fonts.ready, 'fonts');
      if (suffices || awaitsPageFonts) return { fonts: undefined, rendering: { by: 'browser', reason: 'fallback' } };
    }
    const text = allTextOf(content);
    const fonts = this.fonts.choose(content, mode.hasCanvas ? text : textNeedingFonts(text), options.font);
    this.isAwaitingFonts = fonts.awaiting !== undefined;
    // Of an edited text, only what was typed can call for more of the engine.
    const last = this.update;
    const isEdit = last?.rendering.by === 'canvas' && last.content.styles === content.styles;
    const added = isEdit ? difference(allTextOf(last.content), text)[2] : text;
    const engine = this.parts.need('right-to-left text and hudum-propagation', () =>
      prepareFor(added, { ...content.style.paragraph, ...options.shaper, spans: content.paragraphs }),
    );
    const rendering = engine === 'failed' ? SCRIPT_MISSING : chooseRoute({ content, fonts, needsShaper, isPrinting });
    // The browser takes each default font as it comes. So does a text that is being edited: until then, the host draws
    // the characters that need it.
    const isBeingEdited = this.update?.fonts && fonts.stackOf(content.style.text).fonts.length > 0;
    const goesOn = !fonts.awaiting || (fonts.awaiting === 'default' && (rendering.by === 'browser' || isBeingEdited));
    return goesOn && engine !== 'loading' ? { fonts, rendering } : { fonts: undefined, rendering: LOADING };
  }

  /** A surface may find that it cannot show the text rightly. The next route then takes over in the same frame. */
  private *show(update: Update): Steps {
    const { mode, browserText } = this;
    yield 'write';
    if (!this.stops) return;
    if (update.rendering.by === 'overlay' && this.parts.need('the overlay', loadOverlay) !== 'loaded') {
      return yield* this.show({ ...update, rendering: SCRIPT_MISSING });
    }
    this.update = update;
    if (update.isNew) {
      const browserLaysOut = mode.arrange(update);
      const mayOverlay = !update.isPrinting && update.rendering !== SCRIPT_MISSING;
      const fault = browserLaysOut ? yield* browserText.apply(update, mayOverlay) : browserText.clear();
      if (fault) return yield* this.show({ ...update, rendering: { by: 'overlay', reason: fault } });
    }
    const refusal = this.stops && (yield* mode.show(update));
    if (refusal) return yield* this.show({ ...update, isNew: true, rendering: handOver(refusal, update) });
    yield* browserText.paint(update);
  }

  /** Whatever went wrong, the browser can still show the text. */
  private *recover(error: unknown): Steps {
    const { update } = this;
    const reason = error instanceof Error ? error.message : String(error);
    this.isAwaitingFonts = false;
    if (update) yield* this.show({ ...update, isNew: true, fonts: undefined, rendering: { by: 'browser', reason } });
    if (!(error instanceof ShapedTextError)) throw error;
    this.report(error);
  }

  private settle(): void {
    this.readiness?.resolve();
    this.readiness = undefined;
  }

  /** The event comes after the frame's work, so that a listener may change the page, and before `ready`. */
  private report(detail: ShapedTextError): void {
    const { root } = this;
    const event = new (windowOf(root).CustomEvent)('font-error', {
      detail,
      bubbles: true,
      composed: true,
      cancelable: true,
    });
    queueMicrotask(() => root.dispatchEvent(event) && console.warn(`shaped-text: ${detail.message}`));
  }
}
