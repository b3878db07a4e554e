import { LitElement, css, html, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import type { WritingMode } from '../../src/engine/options.js';
import { ShapedTextError } from '../../src/errors.js';
import type { Page } from '../../src/layout/types.js';
import { propagationNamed } from '../layout-request.js';
import { PagePresenter } from './pages/page-presenter.js';

export type PageChangeEvent = CustomEvent<{ position: number; progress: number }>;
export type PageBoundaryEvent = CustomEvent<{ edge: 'start' | 'end' }>;

/** Attributes that only the buttons show. */
const LABELS: readonly PropertyKey[] = ['previousLabel', 'nextLabel'];

/**
 * Shows a chapter page by page. CSS styles its content as it would any text, and gives the element its size.
 *
 * @tagname shaped-reader
 * @slot - The chapter.
 * @attr {boolean} no-controls - Gives the room of the buttons and the percentage to the page.
 * @fires {PageChangeEvent} page-change - A page has been drawn, and the position or the progress is new.
 * @fires {PageBoundaryEvent} page-boundary - The reader tried to turn past the first or the last page.
 * @fires {CustomEvent<ShapedTextError>} font-error - A font could not be loaded or used. The text stays readable.
 * @csspart page - The box around the page. Its padding is the page's margin.
 * @csspart controls - The row of buttons and progress.
 * @csspart previous - The button that turns back.
 * @csspart next - The button that turns forwards.
 * @csspart progress - The percentage.
 * @cssprop --shaped-text-selection - The background of selected text.
 */
export class ShapedReader extends LitElement {
  static override properties: PropertyDeclarations = {
    font: { reflect: true },
    writingMode: { attribute: 'writing-mode', reflect: true },
    hudumPropagation: { attribute: 'hudum-propagation', reflect: true },
    position: { noAccessor: true, converter: (value) => Math.max(0, Number(value)) || 0 },
    previousLabel: { attribute: 'previous-label' },
    nextLabel: { attribute: 'next-label' },
  };

  static override styles = css`
    :host {
      display: block;
      box-sizing: border-box;
      width: 100%;
      height: 80vh;
      min-width: 0;
      min-height: 0;
      touch-action: pinch-zoom;
    }
    :host([hidden]) {
      display: none;
    }
    :host([writing-mode='horizontal-tb']) {
      writing-mode: horizontal-tb;
    }
    :host([writing-mode='vertical-lr']) {
      writing-mode: vertical-lr;
    }
    :host([writing-mode='vertical-rl']) {
      writing-mode: vertical-rl;
    }
    .book {
      position: relative;
      width: 100%;
      height: 100%;
    }
    .page {
      position: absolute;
      left: 0;
      top: 0;
      right: 0;
      bottom: 44px;
      padding: 16px;
      contain: strict;
    }
    :host([no-controls]) .page {
      bottom: 0;
    }
    :host([no-controls]) .controls {
      display: none;
    }
    .sheet {
      width: 100%;
      height: 100%;
    }
    .controls {
      position: absolute;
      left: 0;
      right: 0;
      bottom: 0;
      display: flex;
      align-items: center;
      justify-content: space-between;
      writing-mode: horizontal-tb;
      direction: ltr;
      font: 14px sans-serif;
      text-indent: 0;
      -webkit-user-select: none;
      user-select: none;
    }
    .leftwards {
      flex-direction: row-reverse;
    }
    button {
      width: 64px;
      height: 44px;
      padding: 0;
      border: 0;
      background: none;
      color: inherit;
      cursor: pointer;
    }
    button {
      -webkit-tap-highlight-color: transparent;
    }
    svg {
      width: 20px;
      height: 20px;
      vertical-align: middle;
      fill: none;
      stroke: currentColor;
      stroke-width: 2;
    }
    .leftwards svg {
      transform: scaleX(-1);
    }
  `;

  /**
   * Addresses of fonts, comma-separated, to try before the registered and the default fonts.
   * @attr font
   */
  declare font: string | undefined;

  /**
   * Without it, Mongolian is `vertical-lr` and all else horizontal, unless CSS says otherwise.
   * @attr writing-mode
   */
  declare writingMode: WritingMode | undefined;

  /**
   * How a word's gender decides the form of Hudum g. By default the font decides.
   * @attr hudum-propagation
   */
  declare hudumPropagation: 'font' | 'bidirectional' | 'progressive' | 'none' | undefined;

  /**
   * The buttons' names for screen readers. By default they are in English.
   * @attr previous-label
   */
  declare previousLabel: string | undefined;
  /** @attr next-label */
  declare nextLabel: string | undefined;

  /** @internal */
  private knownPresenter: PagePresenter | undefined;
  /** @internal */
  private announced = '';

  /**
   * The reading position, as an offset into `textContent`. The page that shows that character is the current one.
   * A page turn moves it to the new page's first character; a resize or a change of style never moves it.
   * @attr position
   */
  get position(): number {
    return this.presenter.chapter.position;
  }

  /** A framework sets null or undefined when it removes the property, which leaves the reader where it is. */
  set position(position: number | null | undefined) {
    if (position === null || position === undefined) return;
    if (typeof position !== 'number' || Number.isNaN(position)) {
      throw new ShapedTextError(
        'invalid-argument',
        `The position must be a number, not ${typeof position === 'number' ? 'NaN' : `of type ${typeof position}`}.`,
      );
    }
    this.presenter.goTo(Math.max(0, Math.floor(position)));
  }

  /** The share of the chapter that lies before the current page, from 0; on the last page, 1. */
  get progress(): number {
    return this.presenter.chapter.progress;
  }

  /** The current page, with its `index`, `text` and `lines`. Undefined until there is one. */
  get page(): Page | undefined {
    return this.presenter.chapter.page;
  }

  /** Reading it lays out the whole chapter. It is 0 until there is a page. */
  get pageCount(): number {
    return this.presenter.chapter.pageCount;
  }

  /** Resolves when the current page has been drawn. It never rejects. */
  get ready(): Promise<void> {
    return this.updateComplete.then(() => this.presenter.ready);
  }

  next(): void {
    this.presenter.turn(1);
  }

  previous(): void {
    this.presenter.turn(-1);
  }

  /** @internal */
  private get presenter(): PagePresenter {
    const root = ((this as { renderRoot: ParentNode }).renderRoot ??= this.createRenderRoot());
    return (this.knownPresenter ??= new PagePresenter(root as ShadowRoot, {
      options: () => ({ font: this.font ?? undefined, hudumPropagation: propagationNamed(this.hudumPropagation) }),
      onShown: () => this.announce(),
      onBoundary: (step) => this.emit('page-boundary', { edge: step > 0 ? 'end' : 'start' }),
    }));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.hasAttribute('tabindex')) this.tabIndex = 0;
    this.presenter.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.presenter.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (Array.from(changed.keys()).some((name) => !LABELS.includes(name))) this.presenter.invalidate();
  }

  protected override render(): TemplateResult {
    const { presenter } = this;
    return html` <div class="book">
      <div class="page" part="page">${presenter.sheet}</div>
      <div class="controls ${presenter.runsLeftwards ? 'leftwards' : ''}" part="controls">
        <button part="previous" aria-label=${this.previousLabel ?? 'Previous page'} @click=${this.previous}>
          <svg viewBox="0 0 20 20" aria-hidden="true"><path d="M13 3l-7 7 7 7" /></svg>
        </button>
        <span part="progress" role="status">${this.page ? `${Math.floor(100 * this.progress)}%` : ''}</span>
        <button part="next" aria-label=${this.nextLabel ?? 'Next page'} @click=${this.next}>
          <svg viewBox="0 0 20 20" aria-hidden="true"><path d="M7 3l7 7-7 7" /></svg>
        </button>
      </div>
    </div>`;
  }

  /** The controls change in the same frame as the page. @internal */
  private announce(): void {
    const { position, progress } = this;
    const state = `${position} ${progress}`;
    this.requestUpdate();
    if (state !== this.announced) queueMicrotask(() => this.emit('page-change', { position, progress }));
    this.announced = state;
  }

  /** @internal */
  private emit(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
