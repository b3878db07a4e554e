export { ShapedTextError } from '../errors.js';
export { Font, type VariationAxis } from '../font/font.js';
export { loadFont, type LoadFontOptions } from '../font/load-font.js';
export { normalize, type NormalizeOptions } from '../shaping/normalization/normalize.js';
export type { ShapeOptions } from '../shaping/options.js';
export { type Glyph, shape } from '../shaping/shape.js';
