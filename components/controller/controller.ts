/**
 * The one state machine behind <shaped-text>, <shaped-reader> and `enhance`. It collects changes, and once a frame does
 * what they call for of: read the source, choose fonts, choose a route, and hand one update to the surfaces.
 */
import { ShapedTextError } from '../../src/errors.js';
import { prepareFor } from '../../src/layout/bare-engine.js';
import { difference } from '../../src/layout/text-change.js';
import { FontChoice } from '../fonts/font-choice.js';
import { pageFonts } from '../fonts/page-fonts.js';
import { ChangingStyles } from '../platform/add-styles.js';
import { stopAll, windowOf, type Stop } from '../platform/dom.js';
import { forgetProbes } from '../platform/probe.js';
import { forgetAnswers, scheduleFrame, type Steps } from '../platform/scheduler.js';
import { isAnimatedInside } from '../source/find-unsupported.js';
import { wantsColumns } from '../source/language.js';
import { PRIVATE_USE, convertContent, converter, loadConverter } from '../source/legacy.js';
import { allTextOf, readContent } from '../source/read-content.js';
import { StyleReader } from '../source/read-styles.js';
import { forgetSheets, watchVolatile } from '../source/sheet-index.js';
import { flushChanges, watchPage, type Change, type PageListener } from '../source/watch-page.js';
import { BrowserText, loadOverlay } from '../surface/browser-text.js';
import type { RouteFacts, Route, Update } from '../surface/update.js';
import type { Mode } from './mode.js';
import * as routes from './route.js';

/** What the next frame must start from. Each state includes the work of those before it. */
const STATES = ['current', 'view moved', 'text changed', 'styles changed'] as const;
type State = (typeof STATES)[number];

/** A rule for the host yields to any of the page's own, and the attribute's rules are more specific. */
const IN_COLUMNS = ':host { writing-mode: vertical-lr }';

export class Controller implements PageListener {
  /** What the surfaces were last given. */
  update: Update | undefined;
  private state: State = 'styles changed';
  /** Defined while connected. */
  private stops: Stop[] | undefined;
  private readonly reread = (): void => this.notice('text');
  private readonly fonts = new FontChoice(this.reread, this.report.bind(this));
  private readonly browserText: BrowserText;
  /** The parts of the script that did not load on demand. */
  private readonly failedParts: string[] = [];
  private readonly defaultWritingMode = new ChangingStyles();
  private readonly waits = new Set<Promise<unknown>>();
  private readiness: Promise<void> | undefined;
  private resolveReadiness: (() => void) | undefined;
  /** Whether a volatile selector has started or stopped matching since the styles were read. */
  private isRematched: (() => boolean) | undefined;
  private isPrinting = false;
  /** Even a sleeping mode is shown new content, since that may need other fonts. */
  private hasUnreadText = true;
  private isAwaitingFonts = false;
  private readonly runFrame = (): Steps => this.frameSteps();

  constructor(private readonly mode: Mode) {
    this.browserText = new BrowserText(mode, this.fonts, (promise) => this.waitFor(promise));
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
    return (this.readiness ??= new Promise((resolve) => (this.resolveReadiness = resolve)));
  }

  connect(): void {
    if (this.stops) return;
    pageFonts.listeners.add(this.reread);
    this.stops = [() => pageFonts.listeners.delete(this.reread), ...watchPage(this), ...this.mode.connect()];
    this.notice('elements');
  }

  disconnect(): void {
    stopAll(this.stops);
    this.stops = undefined;
    this.fonts.release();
    this.browserText.release();
    this.mode.rules.clear();
    this.defaultWritingMode.clear();
    // An element that is only being moved goes on to be drawn.
    queueMicrotask(() => this.stops ?? this.settle());
  }

  notice(change: Change): void {
    const { mode } = this;
    const route = this.update?.rendering.by;
    if (change === 'tree') {
      for (const { rules } of [this.browserText, mode]) rules.apply();
    } else if (change === 'state' || change === 'time') {
      if (mode.isAsleep || this.state === 'styles changed') return;
      const isCanvasAnimated = change === 'time' && route === 'canvas' && isAnimatedInside(this.root);
      if (isCanvasAnimated || this.isRematched?.()) this.notice('style');
      else if (change === 'state' && route === 'overlay') this.redraw();
    } else if (change === 'view') {
      if (route === 'overlay' || mode.followsView) this.redraw();
    } else {
      if (change === 'fonts') forgetProbes();
      if (change === 'fonts') mode.typesetter.forgetHostText();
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

  private *frameSteps(): Steps {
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
      if (update.content.styles.isStaleAt(this.mode.typesetter.inlineSize)) this.notice('style');
    } catch (error) {
      yield* this.recover(error);
    } finally {
      if (this.isCurrent && this.waits.size === 0 && !this.mode.isBusy && !this.isAwaitingFonts) this.settle();
    }
  }

  private request(state: State): void {
    if (STATES.indexOf(state) > STATES.indexOf(this.state)) this.state = state;
    if (this.stops && (!this.mode.isAsleep || this.hasUnreadText || this.isPrinting)) scheduleFrame(this.runFrame);
  }

  /** Parts that few pages need load on demand. `load` gives undefined if there is nothing left to load. */
  private needPart(name: string, load: () => Promise<unknown> | undefined): 'loaded' | 'loading' | 'failed' {
    if (this.failedParts.includes(name)) return 'failed';
    const loading = load()?.catch((cause) => {
      const error = new ShapedTextError('script-unavailable', `The script for ${name} did not load.`, { cause });
      if (!this.failedParts.includes(name)) this.report(error);
      this.failedParts.push(name);
    });
    if (loading) this.waitFor(loading);
    return loading ? 'loading' : 'loaded';
  }

  private *read(restyles: boolean): Steps<RouteFacts & Route> {
    const { mode, root, isPrinting } = this;
    const options = mode.options();
    const from = options.legacy && PRIVATE_USE.test(root.textContent ?? '') ? options.legacy : undefined;
    const convert = from && this.needPart('legacy text', loadConverter) === 'loaded' ? converter : undefined;
    const tree = mode.hasCanvas ? root.shadowRoot : null;
    const inColumns = tree ? wantsColumns(root, (text) => convert?.(text, { from }).text ?? text) : undefined;
    this.hasUnreadText = false;

    yield 'write';
    const turns = tree && inColumns !== undefined && this.defaultWritingMode.set(tree, inColumns ? IN_COLUMNS : '');
    const known = restyles || turns ? undefined : this.update?.content.styles;
    // Our own rules would hide the author's styles.
    if (!known) {
      this.browserText.suspend();
      mode.rules.clear();
      mode.beforeReadingStyles();
    }

    yield 'read';
    const styles = known ?? new StyleReader(root, mode.hasCanvas, mode.typesetter.inlineSize);
    const source = readContent(root, styles, mode.isLeftOut);
    const content = convert && from ? convertContent(source, convert, from) : source;
    if (!known) this.isRematched = watchVolatile(root, styles.sheets);
    const needsShaper = content !== source || Object.values(options.shaper).some((value) => value && value !== 'font');
    const facts = { content, options, needsShaper, isPrinting };
    this.isAwaitingFonts = false;
    const awaitsConverter = from && !convert;
    const mayFallBack = options.fallback && !options.font && !needsShaper && !awaitsConverter;
    if (mayFallBack && this.fallsBack(facts)) return { ...facts, rendering: routes.FALLBACK };
    return { ...facts, ...this.chooseFonts(facts) };
  }

  /** Whether the page's own fonts serve, or may yet. */
  private fallsBack({ content }: RouteFacts): boolean {
    const suffices = routes.pageFontsSuffice(content, this.mode.container);
    // The probe itself may have set the page's own font loading.
    const { fonts } = this.root.ownerDocument;
    const awaitsPageFonts = !this.update?.fonts && fonts.status === 'loading';
    if (awaitsPageFonts) this.waitFor(fonts.ready, 'fonts');
    return suffices || awaitsPageFonts;
  }

  private chooseFonts(facts: RouteFacts): Route {
    const { content, options } = facts;
    const last = this.update;
    const text = allTextOf(content);
    const fonts = this.fonts.choose(content, this.mode.hasCanvas ? text : routes.textNeedingFonts(text), options.font);
    this.isAwaitingFonts = fonts.awaiting !== undefined;
    // Of an edited text, only what was typed can call for more of the engine.
    const isEdit = last?.rendering.by === 'canvas' && last.content.styles === content.styles;
    const added = isEdit ? difference(allTextOf(last.content), text)[2] : text;
    const engine = this.needPart('right-to-left text and hudum-propagation', () =>
      prepareFor(added, { ...content.style.paragraph, ...options.shaper, spans: content.paragraphs }),
    );
    const rendering = engine === 'failed' ? routes.SCRIPT_MISSING : routes.chooseRoute(facts, fonts);
    // The browser takes each default font as it comes. So does a text that is being edited: until then, the host draws
    // the characters that need it.
    const isBeingEdited = last?.fonts && fonts.stackOf(content.style).fonts.length > 0;
    const goesOn = !fonts.awaiting || (fonts.awaiting === 'default' && (rendering.by === 'browser' || isBeingEdited));
    return goesOn && engine !== 'loading' ? { fonts, rendering } : { rendering: routes.LOADING };
  }

  /** A surface may find that it cannot show the text rightly. The next route then takes over in the same frame. */
  private *show(update: Update): Steps {
    const { mode, browserText } = this;
    yield 'write';
    if (!this.stops) return;
    if (update.rendering.by === 'overlay' && this.needPart('the overlay', loadOverlay) !== 'loaded') {
      return yield* this.show({ ...update, rendering: routes.SCRIPT_MISSING });
    }
    this.update = update;
    if (update.isNew) {
      const browserLaysOut = mode.arrange(update);
      const mayOverlay = !update.isPrinting && update.rendering !== routes.SCRIPT_MISSING;
      const fault = browserLaysOut ? yield* browserText.apply(update, mayOverlay) : browserText.clear();
      if (fault) return yield* this.show({ ...update, rendering: { by: 'overlay', reason: fault } });
    }
    const refusal = this.stops && (yield* mode.show(update));
    if (refusal) return yield* this.show({ ...update, isNew: true, rendering: routes.handOver(refusal, update) });
    if (browserText.overlay) yield* browserText.overlay.paint();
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
    this.resolveReadiness?.();
    this.readiness = undefined;
  }

  /** The event comes after the frame's work, so that a listener may change the page, and before `ready`. */
  private report(detail: ShapedTextError): void {
    const init = { detail, bubbles: true, composed: true, cancelable: true };
    const event = new (windowOf(this.root).CustomEvent)('font-error', init);
    queueMicrotask(() => this.root.dispatchEvent(event) && console.warn(`shaped-text: ${detail.message}`));
  }
}
