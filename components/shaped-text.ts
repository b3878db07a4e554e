import { LitElement, css, type PropertyDeclarations } from 'lit';
import type { WritingMode } from '../src/engine/options.js';
import type { ShapedTextError } from '../src/errors.js';
import type { TextLayout } from '../src/layout/types.js';
import { addStyles } from './add-styles.js';
import { isText } from './dom.js';
import { propagationNamed } from './layout-request.js';
import { difference } from './text-change.js';
import { TextPresenter, type PresenterOptions } from './text-presenter.js';

export type FontErrorEvent = CustomEvent<ShapedTextError>;

/**
 * Shapes its content and draws it, whatever fonts and browser the reader has. CSS styles it as it would any text.
 *
 * @tagname shaped-text
 * @slot - The text, with any markup.
 * @fires {FontErrorEvent} font-error - A font could not be loaded or used. The text stays readable.
 * @cssprop --shaped-text-selection - The background of selected text.
 */
export class ShapedText extends LitElement {
  static override properties: PropertyDeclarations = {
    font: { reflect: true },
    writingMode: { attribute: 'writing-mode', reflect: true },
    rotationFallback: { attribute: 'rotation-fallback', reflect: true },
    hudumPropagation: { attribute: 'hudum-propagation', reflect: true },
    showInvisibles: { attribute: 'show-invisibles', type: Boolean, reflect: true },
    fallback: { type: Boolean, reflect: true },
  };

  static override styles = css`
    :host {
      display: inline-block;
      overflow-wrap: break-word;
    }
    :host([hidden]:not([hidden='until-found'])) {
      display: none;
    }
    :host([writing-mode='horizontal-tb']),
    :host([rotation-fallback]:not([writing-mode])) {
      writing-mode: horizontal-tb;
    }
    :host([writing-mode='vertical-lr']) {
      writing-mode: vertical-lr;
    }
    :host([writing-mode='vertical-rl']) {
      writing-mode: vertical-rl;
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
   * Sets Mongolian in a horizontal line: the whole `run` lies along it, or each `word` stands upright.
   * @attr rotation-fallback
   */
  declare rotationFallback: 'run' | 'word' | undefined;

  /**
   * How a word's gender decides the form of Hudum g. By default the font decides.
   * @attr hudum-propagation
   */
  declare hudumPropagation: 'font' | 'bidirectional' | 'progressive' | 'none' | undefined;

  /**
   * Draws signs for variation selectors, the vowel separator and joiners.
   * @attr show-invisibles
   */
  declare showInvisibles: boolean;

  /**
   * Leaves the text to the browser, and downloads no font, where a probe shows that the browser sets it rightly.
   * @attr fallback
   */
  declare fallback: boolean;

  /** @internal */
  private knownPresenter: TextPresenter | undefined;

  constructor() {
    super();
    this.showInvisibles = false;
    this.fallback = false;
  }

  /** The element's text content. Setting it replaces the children, and only the words that changed are shaped. */
  get text(): string {
    return this.textContent ?? '';
  }

  set text(value: string) {
    const text = String(value ?? '');
    const { firstChild } = this;
    if (!firstChild || firstChild !== this.lastChild || !isText(firstChild)) {
      this.textContent = text;
      return;
    }
    const [start, end, replacement] = difference(firstChild.data, text);
    if (end > start || replacement) firstChild.replaceData(start, end - start, replacement);
  }

  /** Resolves when the content and styles, as they now are, have been drawn. It never rejects. */
  get ready(): Promise<void> {
    return this.presenter.ready;
  }

  /** What is drawn, from the top left of the content box. Undefined while the browser shows the text itself. */
  get layout(): TextLayout | undefined {
    return this.knownPresenter?.layout;
  }

  /** @internal */
  private get presenter(): TextPresenter {
    const root = ((this as { renderRoot: ParentNode }).renderRoot ??= this.createRenderRoot());
    return (this.knownPresenter ??= new TextPresenter(root as ShadowRoot, () => this.presenterOptions()));
  }

  override connectedCallback(): void {
    // A page or a framework may set `text` before the element is defined.
    const early = Object.getOwnPropertyDescriptor(this, 'text');
    if (early && delete (this as { text?: string }).text) this.text = early.value;
    super.connectedCallback();
    this.presenter.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.presenter.disconnect();
  }

  /** Another document cannot use the style sheet that Lit made in this one. @internal */
  adoptedCallback(): void {
    if (this.shadowRoot?.adoptedStyleSheets) addStyles(this.shadowRoot, String(ShapedText.styles));
  }

  protected override render(): HTMLElement {
    this.presenter.invalidate();
    return this.presenter.frame;
  }

  /** @internal */
  private presenterOptions(): PresenterOptions {
    return {
      font: this.font ?? undefined,
      fallback: this.fallback,
      rotationFallback: this.rotationFallback === 'word' ? 'word' : undefined,
      hudumPropagation: propagationNamed(this.hudumPropagation),
      showInvisibles: this.showInvisibles ? true : undefined,
    };
  }
}
