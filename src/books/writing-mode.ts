import type { WritingMode } from '../engine/options.js';
import { firstScriptIn } from '../unicode/script.js';

export const WRITING_MODES: readonly WritingMode[] = ['vertical-lr', 'vertical-rl', 'horizontal-tb'];

export function defaultWritingMode(text: string): WritingMode {
  return firstScriptIn(text) === 'Mong' ? 'vertical-lr' : 'horizontal-tb';
}
