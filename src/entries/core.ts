export { ShapedTextError } from '../errors.js';
export { Font, type VariationAxis } from '../font/font.js';
export { loadFont, type LoadFontOptions } from '../font/load-font.js';
