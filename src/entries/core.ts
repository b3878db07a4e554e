export { ShapedTextError } from '../errors.js';
export type { Font, VariationAxis } from '../font/font.js';
export { loadFont, type LoadFontOptions } from '../font/load-font.js';
