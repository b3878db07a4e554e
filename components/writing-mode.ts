import { addStyles } from './add-styles.js';
import { isMainlyMongolian } from './content/scripts.js';
import { renderedParent, styleOf } from './dom.js';

/** A rule for the host yields to any of the page's own, and the attribute's rules are more specific. */
const VERTICAL = ':host { writing-mode: vertical-lr; }';

/** Makes an element with Mongolian content vertical, unless it inherits a vertical writing mode or is given any. */
export class DefaultWritingMode {
  private removeStyles: (() => void) | undefined;
  private isMongolian = false;

  constructor(private readonly root: ShadowRoot) {}

  /** Whether the element's surroundings now call for another mode. */
  get isStale(): boolean {
    const parent = this.isMongolian ? renderedParent(this.root.host) : undefined;
    const isWanted = this.isMongolian && (!parent || /^horizontal|^$/.test(styleOf(parent).writingMode));
    return isWanted !== (this.removeStyles !== undefined);
  }

  read(text: string): void {
    // An element that is emptied for a moment keeps its mode, and so its place.
    if (text.trim()) this.isMongolian = isMainlyMongolian(text.trimStart());
  }

  /** Call when the element is connected: a move to another document drops its style sheets. */
  renew(): void {
    this.removeStyles?.();
    this.removeStyles &&= addStyles(this.root, VERTICAL);
  }

  toggle(): void {
    this.removeStyles = this.removeStyles ? void this.removeStyles() : addStyles(this.root, VERTICAL);
  }
}
