/** The mode of <shaped-text>: all of the text, in the flow of the page. */
import type { TextLayout } from '../../src/layout/types.js';
import { Controller } from '../controller/controller.js';
import type { Mode } from '../controller/mode.js';
import { LOADING, SCRIPT_MISSING } from '../controller/route.js';
import { keepSelectionInChildren } from '../input/editing.js';
import { forwardEvents } from '../input/forward-events.js';
import { addSelectionBehavior } from '../input/selection-behavior.js';
import { ChangingStyles } from '../platform/add-styles.js';
import { createElement, listen, refreshHiddenStyles, styleOf, windowOf, type Stop } from '../platform/dom.js';
import { grow, intersection } from '../platform/geometry.js';
import { NEAR, watchNearness, watchSize, whenAtRest } from '../platform/observers.js';
import type { Steps } from '../platform/scheduler.js';
import type { Content } from '../source/read-content.js';
import { FlowingCanvas } from '../surface/canvas/flowing-canvas.js';
import { OwnBoxesCanvas, contentLengthOf } from '../surface/canvas/own-boxes-canvas.js';
import { LAZY_LENGTH, Typesetter } from '../surface/typesetter.js';
import { hasFonts, type TextOptions, type Update } from '../surface/update.js';

/** With more elements than this on a page, each shows the browser's text until it comes near the viewport. */
const CROWD = 100;
/** The browser would take longer to set a long text than its font takes to arrive, so it gets only this much. */
const PREVIEW_LENGTH = 4000;

const INLINE_SHADOW = '[style*=text-shadow]';

let connectedCount = 0;

export class FlowingMode implements Mode {
  readonly root: Element;
  readonly hasCanvas = true;
  readonly controller: Controller;
  readonly slot: HTMLSlotElement;
  isAsleep = false;
  private readonly typesetter = new Typesetter();
  private canvas: FlowingCanvas | OwnBoxesCanvas | undefined;
  private canvasStops: Stop[] = [];
  /** The canvas over the author's boxes must be clipped and scrolled with them. */
  private readonly positioning = new ChangingStyles();
  private preview: Text | undefined;
  private wasLoading = false;
  private hasSoughtTarget = false;
  private isNear: boolean | undefined;
  private isInCrowd: boolean | undefined;

  constructor(
    readonly container: ShadowRoot,
    readonly options: () => TextOptions,
  ) {
    this.root = container.host;
    this.slot = createElement(container.ownerDocument, 'slot');
    this.controller = new Controller(this);
  }

  get lineLength(): number | undefined {
    return this.typesetter.inlineSize;
  }

  get followsView(): boolean {
    return this.canvas !== undefined && this.isNear !== false && (!this.canvas.isWhole || this.isPinched);
  }

  /** On the canvas it is what is drawn. Elsewhere it is made when it is asked for. */
  get layout(): TextLayout | undefined {
    const update = this.controller.currentUpdate;
    if (this.canvas || !update || !hasFonts(update) || update.rendering === SCRIPT_MISSING)
      return this.typesetter.layout;
    this.typesetter.resize(contentLengthOf(this.root));
    return this.typesetter.set(update);
  }

  private get isPinched(): boolean {
    return (windowOf(this.root).visualViewport?.scale ?? 1) !== 1;
  }

  connect(): Stop[] {
    const { root } = this;
    connectedCount++;
    // Before the browser can start on the whole of a long text.
    if ((root.textContent as string).length > LAZY_LENGTH) this.slot.style.display = 'none';
    return [
      ...keepSelectionInChildren(this.container),
      watchNearness(root, ({ isIntersecting }) => {
        // The browser's text, which a crowd has under its canvases, serves while the page is scrolling.
        const mayWait = this.isInCrowd && this.isNear !== undefined && !(this.canvas instanceof FlowingCanvas);
        whenAtRest(this, mayWait && isIntersecting !== this.isNear ? () => this.setNear(isIntersecting) : undefined);
        if (!mayWait) this.setNear(isIntersecting);
      }),
      () => {
        connectedCount--;
        whenAtRest(this);
        this.useCanvas(undefined);
        this.isAsleep = false;
        this.isNear = this.isInCrowd = undefined;
      },
    ];
  }

  beforeReadingStyles(): void {
    if (this.canvas instanceof OwnBoxesCanvas) this.canvas.suspend();
    if (this.root.firstElementChild) refreshHiddenStyles(this.slot);
  }

  arrange(update: Update): boolean {
    const { content, rendering, fonts, needsShaper, isPrinting } = update;
    const isShortAndPlain =
      content.text.length <= LAZY_LENGTH && !needsShaper && !fonts?.stackOf(content.style.text).authorSources.length;
    this.isInCrowd ??= connectedCount > CROWD;
    const keepsOwnBoxes = content.styles.support?.needsOwnBoxes !== undefined || (this.isInCrowd && isShortAndPlain);
    const isDrawn = rendering.by === 'canvas';
    this.useCanvas(
      !isDrawn || (keepsOwnBoxes && isPrinting) ? undefined : keepsOwnBoxes ? OwnBoxesCanvas : FlowingCanvas,
    );

    const isPreviewed =
      rendering === LOADING && content.text.length > LAZY_LENGTH && !content.styles.support?.unsupported;
    this.preview?.remove();
    this.preview = isPreviewed
      ? this.container.appendChild(new Text(content.text.slice(0, PREVIEW_LENGTH)))
      : undefined;
    const isCopied = isDrawn && !keepsOwnBoxes;
    this.slot.style.display = isCopied || isPreviewed ? 'none' : '';
    if (!fonts) this.typesetter.clear();
    if (this.wasLoading && rendering.by !== 'canvas') this.repaintShadows(content);
    this.wasLoading = rendering === LOADING || fonts?.awaiting !== undefined;
    if (!this.wasLoading && !this.hasSoughtTarget) this.seekTarget();
    return !isCopied;
  }

  *show(update: Update): Steps<string | undefined> {
    const { typesetter, root, controller } = this;
    const { content } = update;
    const reason = content.styles.support?.needsOwnBoxes;
    if (this.isInCrowd && !(this.canvas instanceof FlowingCanvas) && update.rendering.by !== 'overlay') {
      yield 'read';
      const { innerWidth: width, innerHeight: height } = windowOf(root);
      this.isNear ??=
        intersection(root.getBoundingClientRect(), grow({ x: 0, y: 0, width, height }, NEAR)) !== undefined;
      this.isAsleep = !this.isNear && hasFonts(update);
      yield 'write';
      if (!this.isNear) this.useCanvas(undefined);
      if (!this.isNear) typesetter.clear();
    }
    const { canvas } = this;
    if (!canvas || !hasFonts(update)) return undefined;
    if (update.isNew) typesetter.set(update);
    const lineLength = typesetter.inlineSize;
    let refusal: string | undefined;
    if (canvas instanceof FlowingCanvas) refusal = yield* canvas.show(update);
    else if (content.text.length > LAZY_LENGTH) refusal = `${reason} in a long text`;
    else if (content.style.text.decorations?.length) refusal = `text-decoration with ${reason ?? 'many elements'}`;
    else refusal = yield* this.showOverOwnBoxes(canvas, update, reason ?? 'many elements');
    if (lineLength === typesetter.inlineSize || !content.styles.usesLineLength) return refusal;
    // An indent in per cent was read for another line length.
    controller.notice('style');
    return refusal;
  }

  followTree(): void {
    if (this.canvas instanceof OwnBoxesCanvas) this.canvas.rules.apply();
  }

  forgetHostText(): void {
    const { layout } = this.typesetter;
    if (layout?.complete && layout.hostRanges.length > 0) this.typesetter.clear();
  }

  private setNear(isNear: boolean): void {
    const isNews = isNear !== (this.isNear ?? true);
    this.isNear = isNear;
    this.isAsleep &&= !isNear;
    // A hidden text could not be probed, nor compared with the browser's.
    if (isNews && !(this.canvas instanceof FlowingCanvas)) this.controller.notice('text');
    else if (isNews && !this.canvas?.isWhole) this.controller.redraw();
  }

  /** The browser scrolled to the address's fragment before it had its place. A reload keeps the reader's own position. */
  private seekTarget(): void {
    this.hasSoughtTarget = true;
    const target = this.root.querySelector(':target');
    if (!target) return;
    // WebKit has no entry for a document that was not fetched.
    const [navigation] = windowOf(target).performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (!navigation || navigation.type === 'navigate') void this.controller.ready.then(() => target.scrollIntoView());
  }

  private *showOverOwnBoxes(canvas: OwnBoxesCanvas, update: Update, reason: string): Steps<string | undefined> {
    yield 'read';
    const clips = styleOf(this.root).overflow !== 'visible';
    yield 'write';
    this.positioning.set(this.container, clips ? ':host { position: relative }' : '');
    return (yield* canvas.show(update)) ? undefined : `${reason}, where the browser's lines differ from ours`;
  }

  /**
   * In a column, Chromium leaves on the screen part of the shadow of text that has changed its font. An outline that
   * comes and goes, too faint to see, has it paint the surroundings again.
   */
  private repaintShadows({ styles: { sheets } }: Content): void {
    const { root } = this;
    const mayHaveShadow = sheets.hasClosedSheet || sheets.properties.has('text-shadow');
    if (!mayHaveShadow && !root.closest(INLINE_SHADOW) && !root.querySelector(INLINE_SHADOW)) return;
    const wiper = this.container.appendChild(createElement(root.ownerDocument, 'span'));
    wiper.style.cssText = 'position:absolute;width:1px;height:1px;outline:4000px solid rgba(128,128,128,0.002)';
    setTimeout(() => wiper.remove(), 100);
  }

  private useCanvas(kind: typeof FlowingCanvas | typeof OwnBoxesCanvas | undefined): void {
    const { root, controller, typesetter } = this;
    if (this.canvas?.constructor === kind) return;
    this.canvasStops.splice(0).forEach((stop) => stop());
    this.canvas?.clear();
    this.positioning.clear();
    this.canvas = undefined;
    const restyle = (): void => controller.notice('style');
    if (kind === OwnBoxesCanvas) {
      const { element } = (this.canvas = new OwnBoxesCanvas(this.slot, typesetter));
      this.canvasStops = [listen(element, 'transitionrun', restyle), watchSize(root, () => controller.notice('text'))];
    } else if (kind) {
      const { box } = (this.canvas = new FlowingCanvas(root, typesetter, controller.redraw));
      typesetter.clear();
      this.container.append(box.element);
      this.canvasStops = [
        ...addSelectionBehavior(box.layer),
        ...forwardEvents(box.layer),
        listen(box.ruler, 'transitionrun', restyle),
        listen(windowOf(root), 'resize', () => box.forgetLength()),
        // A container query may style the content by the element's size.
        watchSize(box.ruler, () => box.lineLength === typesetter.inlineSize || restyle()),
      ];
    }
  }
}
