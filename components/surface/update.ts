/** What the controller hands to the surfaces, and what it asks of a mode. */
import type { TextStyle } from '../../src/engine/options.js';
import type { ChosenFonts } from '../fonts/font-choice.js';
import type { LegacyEncoding } from '../source/legacy.js';
import type { Content } from '../source/read-content.js';

/** Who draws the text, and why if it is not the canvas. */
export interface Rendering {
  readonly by: 'canvas' | 'browser' | 'overlay';
  /** It names the property or the element that is not on the list of what the canvas draws. */
  readonly reason?: string;
}

/** The styles that CSS has no property for. The browser knows none of them. */
export type ShaperOptions = Pick<TextStyle, 'hudumPropagation' | 'showInvisibles' | 'rotationFallback'>;

export interface TextOptions {
  /** Addresses, comma-separated. */
  font?: string;
  /** Leaves the text to the browser, in the page's own fonts, where it sets it rightly. */
  fallback?: boolean;
  legacy?: LegacyEncoding;
  shaper: ShaperOptions;
}

export interface Update {
  readonly content: Content;
  readonly options: TextOptions;
  /** Undefined while they load, and where the page's own fonts serve. */
  readonly fonts: ChosenFonts | undefined;
  readonly rendering: Rendering;
  /** Whether the browser cannot set the text as it is to be: an option needs our shaper, or it is legacy text. */
  readonly needsShaper: boolean;
  /** False if only the view has moved since the last update. */
  readonly isNew: boolean;
  /** Whether someone waits for `ready`. */
  readonly isAwaited: boolean;
  readonly isPrinting: boolean;
}

export const hasFonts = (update: Update): update is Update & { fonts: ChosenFonts } => update.fonts !== undefined;
