import type { Stop } from '../platform/dom.js';
import type { Steps } from '../platform/scheduler.js';
import type { TextPlace } from '../surface/browser-text.js';
import type { TextOptions, Update } from '../surface/update.js';

/** What differs between flowing, paged and enhanced text. The controller calls the methods in this order. */
export interface Mode extends TextPlace {
  /** The line length, once it is known. */
  readonly lineLength?: number;
  /** Whether scrolling or zooming calls for another `show`. */
  readonly followsView?: boolean;
  /** Whether it needs more frames before `ready` may resolve. */
  readonly isBusy?: boolean;
  /** Whether the browser shows the text for now, far from the viewport, so that changes of style can wait. */
  readonly isAsleep?: boolean;

  connect(): Stop[];
  options(): TextOptions;
  /** Takes away those of its own rules that would hide the author's styles. */
  beforeReadingStyles(): void;
  /** Puts its boxes in place for a new update. Returns whether the browser is to lay out the author's nodes. */
  arrange(update: Update): boolean;
  /** Gives a reason if it finds that the canvas cannot show the text after all. */
  show(update: Update): Steps<string | undefined>;

  /** Elements have come or gone, and rules that name an element by its place are out of date. */
  followTree?(): void;
  /** The page's fonts have changed, and with them the size of any text that the host draws. */
  forgetHostText?(): void;
}
