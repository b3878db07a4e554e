/** What the controller hands to the surfaces. */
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

export interface TextOptions {
  /** Addresses, comma-separated. */
  font?: string;
  /** Leaves the text to the browser, in the page's own fonts, where it sets it rightly. */
  fallback?: boolean;
  legacy?: LegacyEncoding;
  /** The styles that CSS has no property for. The browser knows none of them. */
  shaper: Pick<TextStyle, 'hudumPropagation' | 'showInvisibles' | 'rotationFallback'>;
}

/** What a route is chosen by. */
export interface RouteFacts {
  readonly content: Content;
  readonly options: TextOptions;
  /** Whether the browser cannot set the text as it is to be: an option needs our shaper, or it is legacy text. */
  readonly needsShaper: boolean;
  readonly isPrinting: boolean;
}

/** There are no `fonts` while they load, nor where the page's own serve. */
export type Route = { readonly rendering: Rendering; readonly fonts?: ChosenFonts };

export interface Update extends RouteFacts, Route {
  /** False if only the view has moved since the last update. */
  readonly isNew: boolean;
  /** Whether someone waits for `ready`. */
  readonly isAwaited: boolean;
}

export type UpdateWithFonts = Update & { readonly fonts: ChosenFonts };
export const hasFonts = (update: Update): update is UpdateWithFonts => update.fonts !== undefined;
