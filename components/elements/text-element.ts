import { LitElement, type PropertyDeclarations } from 'lit';
import type { WritingMode } from '../../src/engine/options.js';
import { PROPAGATIONS } from '../../src/hudum/analyze.js';
import type { Mode } from '../controller/mode.js';
import { LOADING } from '../controller/route.js';
import { addStyles } from '../platform/add-styles.js';
import { LEGACY_ENCODINGS } from '../source/legacy.js';
import type { Rendering, TextOptions } from '../surface/update.js';

export const HOST_STYLES = `
:host { overflow-wrap: break-word; text-underline-position: right; }
:host([hidden]:not([hidden='until-found'])) { display: none; }
:host([writing-mode='horizontal-tb']) { writing-mode: horizontal-tb; }
:host([writing-mode='vertical-lr']) { writing-mode: vertical-lr; }
:host([writing-mode='vertical-rl']) { writing-mode: vertical-rl; }
`;

/** What <shaped-text> and <shaped-reader> have in common. */
export abstract class TextElement extends LitElement {
  /** @hidden */
  static override properties: PropertyDeclarations = {
    font: { reflect: true },
    writingMode: { attribute: 'writing-mode', reflect: true },
    hudumPropagation: { attribute: 'hudum-propagation', reflect: true },
    legacy: { reflect: true },
  };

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
   * Draws text in Menksoft's or Hanyang's private-use codes as the Unicode that it stands for. With no value, `auto`.
   * @attr legacy
   */
  declare legacy: 'auto' | 'menksoft' | 'hanyang' | undefined;

  /** @internal */
  protected abstract get textMode(): Mode;

  /** Resolves when the content and styles, as they now are, have been drawn near the viewport. It never rejects. */
  get ready(): Promise<void> {
    return this.textMode.controller.ready;
  }

  /** Who draws the text, and why. */
  get rendering(): Rendering {
    return { ...(this.textMode.controller.currentUpdate?.rendering ?? LOADING) };
  }

  /** @hidden */
  override connectedCallback(): void {
    // A page or a framework may set these before the element is defined. Lit takes care of the other properties.
    for (const name of ['text', 'position', 'highlights']) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
    }
    super.connectedCallback();
    // Lit would render only after the frame has started, if the element is made in one.
    if (!this.hasUpdated) this.performUpdate();
    this.textMode.controller.connect();
  }

  /** @hidden */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.textMode.controller.disconnect();
  }

  /** Another document cannot use the style sheet that Lit made in this one. @internal */
  adoptedCallback(): void {
    const { styles } = this.constructor as typeof LitElement;
    if (this.shadowRoot?.adoptedStyleSheets) addStyles(this.shadowRoot, String(styles));
  }

  /** @internal */
  protected get container(): ShadowRoot {
    return ((this as { renderRoot: ParentNode }).renderRoot ??= this.createRenderRoot()) as ShadowRoot;
  }

  /** As in HTML, a keyword that is not known counts as the default. @internal */
  protected textOptions(): TextOptions {
    const legacy = (this.legacy as string) === '' ? 'auto' : LEGACY_ENCODINGS.find((known) => known === this.legacy);
    const hudumPropagation = PROPAGATIONS.find((known) => known === this.hudumPropagation);
    return { font: this.font ?? undefined, legacy, shaper: { hudumPropagation } };
  }
}
