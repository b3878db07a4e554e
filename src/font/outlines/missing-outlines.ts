import { noOutlines } from '../font-errors.js';
import type { Outlines } from './path.js';

function refuse(): never {
  throw noOutlines();
}

/** For a font that can be shaped but not drawn. */
export const MISSING_OUTLINES: Outlines = { path: refuse, bounds: refuse };
