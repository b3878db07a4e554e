// Checks on what callers in plain JavaScript may pass.
import { ShapedTextError } from '../errors.js';
import { Font } from '../font/font.js';
import { MAX_RUN_LENGTH } from '../limits.js';

export function checkFont(font: Font): void {
  if (!(font instanceof Font)) throw new ShapedTextError('invalid-font', 'The font must be what `await loadFont(bytes)` gives.');
}

export function checkText(text: string): void {
  if (typeof text !== 'string') throw new ShapedTextError('invalid-text', `The text must be a string, not ${typeof text}.`);
  if (text.length > MAX_RUN_LENGTH) {
    throw new ShapedTextError('text-too-long', `One run holds at most ${MAX_RUN_LENGTH} UTF-16 code units, and this has ${text.length}.`);
  }
}

export function checkOptions(options: object): void {
  if (typeof options !== 'object' || options === null) throw new ShapedTextError('invalid-option', 'The options must be an object.');
}
