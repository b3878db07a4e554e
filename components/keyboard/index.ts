/** Importing this defines <shaped-keyboard>, if there is a DOM and nothing has defined it yet. */
import { ShapedKeyboard } from './shaped-keyboard.js';

export { ShapedTextError } from '../../src/errors.js';
export type { KeyboardLayout } from '../../src/keyboard/layouts.js';
export { typeKeys } from '../../src/keyboard/type-keys.js';
export { attachKeyboard } from './attach-keyboard.js';
export { ShapedKeyboard };

declare global {
  interface HTMLElementTagNameMap {
    'shaped-keyboard': ShapedKeyboard;
  }
}

if (globalThis.customElements && !customElements.get('shaped-keyboard'))
  customElements.define('shaped-keyboard', ShapedKeyboard);
