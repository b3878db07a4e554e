export { ShapedTextError } from '../errors.js';
export { convertLegacy, type LegacyConversion, type LegacyOptions, type UnconvertedRange } from '../legacy/convert.js';
