export { ShapedTextError } from '../errors.js';
