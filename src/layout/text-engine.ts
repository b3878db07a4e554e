// The engine with all its parts, so that every call is synchronous. bare-engine.ts leaves some out until they are needed.
import { addOptionalParts } from '../shaping/optional-parts.js';

addOptionalParts();

export { TextEngine } from './bare-engine.js';
