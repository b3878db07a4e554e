/** The mode of <shaped-text>: all of the text, in the flow of the page. */
import type { TextLayout } from '../../src/layout/types.js';
import { Mode } from '../controller/mode.js';
import { LOADING, SCRIPT_MISSING } from '../controller/route.js';
import { keepSelectionInChildren } from '../input/editing.js';
import { addLayerBehavior } from '../input/selection-behavior.js';
import { appendElement, createElement, listen, refreshHiddenStyles, windowOf, type Stop } from '../platform/dom.js';
import { grow, intersection, pinchOf, viewportOf } from '../platform/geometry.js';
import { NEAR, watchNearness, watchSize, whenAtRest } from '../platform/observers.js';
import type { Steps } from '../platform/scheduler.js';
import type { Content } from '../source/read-content.js';
import { FlowingCanvas } from '../surface/canvas/flowing-canvas.js';
import { OwnBoxesCanvas, contentLengthOf } from '../surface/canvas/own-boxes-canvas.js';
import { LAZY_LENGTH } from '../surface/typesetter.js';
import { hasFonts, type Update } from '../surface/update.js';

/** With more elements than this on a page, each shows the browser's text until it comes near the viewport. */
const CROWD = 100;
/** The browser would take longer to set a long text than its font takes to arrive, so it gets only this much. */
const PREVIEW_LENGTH = 4000;
const INLINE_SHADOW = '[style*=text-shadow]';

let connectedCount = 0;

export class FlowingMode extends Mode {
  readonly slot = createElement(this.root, 'slot');
  private canvas: FlowingCanvas | OwnBoxesCanvas | undefined;
  private preview: Text | undefined;
  private wasLoading = false;
  private hasSoughtTarget = false;
  private isNear: boolean | undefined;
  private isInCrowd: boolean | undefined;

  get followsView(): boolean {
    return !!this.canvas && this.isNear !== false && (!this.canvas.isWhole || pinchOf(this.root) !== 1);
  }

  /** On the canvas it is what is drawn. Elsewhere it is made when it is asked for. */
  get layout(): TextLayout | undefined {
    const { typesetter } = this;
    const update = this.controller.currentUpdate;
    if (this.canvas || !update || !hasFonts(update) || update.rendering === SCRIPT_MISSING) return typesetter.layout;
    typesetter.resize(contentLengthOf(this.root));
    return typesetter.typeset(update);
  }

  /** Whether the browser's text is on the page, to serve while the element is far from the viewport or scrolling. */
  private get hasBrowserText(): boolean {
    return !(this.canvas instanceof FlowingCanvas);
  }

  connect(): Stop[] {
    const { root } = this;
    connectedCount++;
    // Before the browser can start on the whole of a long text.
    if ((root.textContent as string).length > LAZY_LENGTH) this.slot.style.display = 'none';
    return [
      ...keepSelectionInChildren(root.shadowRoot as ShadowRoot),
      watchNearness(root, ({ isIntersecting }) => {
        const mayWait = this.isInCrowd && this.isNear !== undefined && this.hasBrowserText;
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
    // A change that is being read needs no report.
    if (this.canvas instanceof OwnBoxesCanvas) this.canvas.element.classList.add('quiet');
    if (this.root.firstElementChild) refreshHiddenStyles(this.slot);
  }

  arrange(update: Update): boolean {
    const { content, rendering, fonts, needsShaper, isPrinting } = update;
    const isLong = content.text.length > LAZY_LENGTH;
    const { support } = content.styles;
    const isPlain = !isLong && !needsShaper && !fonts?.stackOf(content.style).authorSources.length;
    this.isInCrowd ??= connectedCount > CROWD;
    const keepsOwnBoxes = support?.needsOwnBoxes !== undefined || (this.isInCrowd && isPlain);
    const kind = !keepsOwnBoxes ? FlowingCanvas : isPrinting ? undefined : OwnBoxesCanvas;
    this.useCanvas(rendering.by === 'canvas' ? kind : undefined);

    const isPreviewed = rendering === LOADING && isLong && !support?.unsupported;
    this.preview?.remove();
    if (isPreviewed) this.preview = this.container.appendChild(new Text(content.text.slice(0, PREVIEW_LENGTH)));
    this.slot.style.display = this.hasBrowserText && !isPreviewed ? '' : 'none';
    if (!fonts) this.typesetter.clear();
    if (this.wasLoading && rendering.by !== 'canvas') this.repaintShadows(content);
    this.wasLoading = rendering === LOADING || fonts?.awaiting !== undefined;
    if (!this.wasLoading && !this.hasSoughtTarget) this.seekTarget();
    return this.hasBrowserText;
  }

  *show(update: Update): Steps<string | undefined> {
    const { typesetter, root } = this;
    if (this.isInCrowd && this.hasBrowserText && update.rendering.by !== 'overlay') {
      yield 'read';
      this.isNear ??= !!intersection(root.getBoundingClientRect(), grow(viewportOf(windowOf(root)), NEAR));
      this.isAsleep = !this.isNear && hasFonts(update);
      yield 'write';
      if (!this.isNear) this.useCanvas(undefined);
      if (!this.isNear) typesetter.clear();
    }
    if (!this.canvas || !hasFonts(update)) return undefined;
    if (update.isNew) typesetter.typeset(update);
    return yield* this.canvas.show(update);
  }

  private setNear(isNear: boolean): void {
    const isNews = isNear !== (this.isNear ?? true);
    this.isNear = isNear;
    this.isAsleep &&= !isNear;
    // A hidden text could not be probed, nor compared with the browser's.
    if (isNews && this.hasBrowserText) this.controller.notice('text');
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

  /**
   * In a column, Chromium leaves on the screen part of the shadow of text that has changed its font. An outline that
   * comes and goes, too faint to see, has it paint the surroundings again.
   */
  private repaintShadows({ styles: { sheets } }: Content): void {
    const { root } = this;
    if (!sheets.maySet('text-shadow') && !root.closest(INLINE_SHADOW) && !root.querySelector(INLINE_SHADOW)) return;
    const wiper = appendElement(this.container, 'span');
    wiper.style.cssText = 'position:absolute;width:1px;height:1px;outline:4000px solid rgba(128,128,128,0.002)';
    setTimeout(() => wiper.remove(), 100);
  }

  private useCanvas(kind: typeof FlowingCanvas | typeof OwnBoxesCanvas | undefined): void {
    const { root, controller, typesetter } = this;
    if (this.canvas?.constructor === kind) return;
    this.canvas?.clear();
    this.canvas = undefined;
    const restyle = (): void => controller.notice('style');
    if (kind === OwnBoxesCanvas) {
      const { element, stops } = (this.canvas = new OwnBoxesCanvas(this.slot, typesetter, this.rules));
      stops.push(listen(element, 'transitionrun', restyle));
      stops.push(watchSize(root, () => controller.notice('text')));
    } else if (kind) {
      const canvas = (this.canvas = new FlowingCanvas(root.shadowRoot as ShadowRoot, typesetter, controller.redraw));
      typesetter.clear();
      canvas.stops.push(
        ...addLayerBehavior(canvas.layer),
        listen(canvas.ruler, 'transitionrun', restyle),
        listen(windowOf(root), 'resize', () => canvas.forgetLength()),
        // A container query may style the content by the element's size.
        watchSize(canvas.ruler, () => canvas.lineLength === typesetter.inlineSize || restyle()),
      );
    }
  }
}
