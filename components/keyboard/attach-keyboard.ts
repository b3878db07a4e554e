import { checkOptions } from '../../src/check.js';
import { type KeyboardLayout, checkLayout } from '../../src/keyboard/layouts.js';
import { fieldOf } from './field.js';
import { Typist } from './typist.js';

/**
 * Makes the physical keys type `layout` in a `<textarea>`, an `<input>` or editable content, whatever the system's
 * layout is. Gives the function that undoes this.
 */
export function attachKeyboard(field: HTMLElement, options: { layout: KeyboardLayout }): () => void {
  checkOptions(options);
  checkLayout(options.layout);
  const typist = new Typist(fieldOf(field), options.layout);
  return () => typist.detach();
}
