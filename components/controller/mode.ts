import type { Stop } from '../platform/dom.js';
import { ElementRules } from '../platform/element-rules.js';
import type { Steps } from '../platform/scheduler.js';
import type { TextPlace } from '../surface/browser-text.js';
import { Typesetter } from '../surface/typesetter.js';
import type { TextOptions, Update } from '../surface/update.js';
import { Controller } from './controller.js';

/** What differs between flowing, paged and enhanced text. The controller calls the methods in this order. */
export abstract class Mode implements TextPlace {
  readonly controller: Controller = new Controller(this);
  /** Its rules for the author's elements. They are taken away whenever styles are read. */
  readonly rules = new ElementRules();
  readonly hasCanvas: boolean = true;
  readonly isLeftOut: TextPlace['isLeftOut'];
  /** Whether it needs more frames before `ready` may resolve. */
  isBusy = false;
  /** Whether the browser shows the text for now, far from the viewport, so that changes of style can wait. */
  isAsleep = false;

  constructor(
    readonly root: Element,
    readonly container: Element | ShadowRoot,
    readonly options: () => TextOptions,
    readonly typesetter = new Typesetter(),
  ) {}

  /** Whether scrolling or zooming calls for another `show`. */
  abstract readonly followsView: boolean;
  abstract connect(): Stop[];
  /** Takes away whatever else would hide the author's styles. */
  abstract beforeReadingStyles(): void;
  /** Puts its boxes in place for a new update. Returns whether the browser is to lay out the author's nodes. */
  abstract arrange(update: Update): boolean;
  /** Gives a reason if it finds that the canvas cannot show the text after all. */
  abstract show(update: Update): Steps<string | undefined>;
}
