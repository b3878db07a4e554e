import type { ShapedTextError } from '../../src/errors.js';
import { windowOf } from '../dom.js';

export function reportFontError(host: Element, error: ShapedTextError): void {
  const event = new (windowOf(host).CustomEvent)('font-error', { detail: error, bubbles: true, composed: true, cancelable: true });
  queueMicrotask(() => host.dispatchEvent(event) && console.warn(`shaped-text: ${error.message}`));
}
