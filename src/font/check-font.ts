// The likeliest mistake is a font that was not awaited.
import type { Rule } from '../check.js';
import { ShapedTextError } from '../errors.js';
import { Font } from './font.js';

export const FONTS: Rule = {
  accepts: (value) => Array.isArray(value) && value.every((font) => font instanceof Font),
  expected: 'an array of fonts from loadFont, which must be awaited',
};

export function checkFont(font: Font): void {
  if (!(font instanceof Font))
    throw new ShapedTextError('invalid-font', 'The font must be what `await loadFont(bytes)` gives.');
}
