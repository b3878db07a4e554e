import type { ShapedTextError } from '../../src/errors.js';
import { windowOf } from '../dom.js';

/** Fires `font-error` after the frame's work, so that a listener may change the page; and before anything that awaits `ready`. */
export function reportFontError(host: Element, error: ShapedTextError): void {
  const event = new (windowOf(host).CustomEvent)('font-error', {
    detail: error,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  queueMicrotask(() => host.dispatchEvent(event) && console.warn(`shaped-text: ${error.message}`));
}
