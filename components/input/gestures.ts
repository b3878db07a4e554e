/** Keys, wheel, swipes and taps → page turns. */
import { isElement, listen, mayScroll, overflows, windowOf, type Stop } from '../platform/dom.js';

/** A page forwards or back. */
export type Step = 1 | -1;

export interface Turnable {
  /** Whether the next page lies to the left, as it does in `vertical-rl` and in right-to-left text. */
  readonly runsLeftwards: boolean;
  turn(step: Step): void;
  goTo(position: number): void;
}

/** In px. */
const SWIPE_LENGTH = 40;
const TAP_LENGTH = 10;
const WHEEL_LENGTH = 30;
/** A touchpad goes on sending events after a flick. They are one gesture until it is quiet for so many ms. */
const WHEEL_PAUSE = 120;

/** A tap turns the page within this share of the width from the left or the right edge. */
const EDGE = 0.2;

const TAKES_TAPS =
  'a[href], button, input, textarea, select, label, summary, audio, video, [contenteditable], [onclick]';
const CONTROLS = /^(input|textarea|select|audio|video)$/;
const PRESSED_BY_SPACE = /^(button|summary)$/;

export function listenForTurns(host: HTMLElement, book: Turnable): Stop[] {
  const keys = listen<KeyboardEvent>(host, 'keydown', (event) => onKey(event, book));
  return [keys, listenToWheel(host, book), ...listenToSwipes(host, book)];
}

/** The step for a move of the view over the text: down is always forwards. */
function stepFor(x: number, y: number, { runsLeftwards }: Turnable): Step {
  const isForwards = Math.abs(y) > Math.abs(x) ? y > 0 : x > 0 !== runsLeftwards;
  return isForwards ? 1 : -1;
}

const KEY_MOVES: Readonly<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  PageUp: [0, -1],
  PageDown: [0, 1],
};

function onKey(event: KeyboardEvent, book: Turnable): void {
  const { key, shiftKey } = event;
  const target = event.composedPath()[0] as HTMLElement;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.isContentEditable || CONTROLS.test(target.localName)) return;

  if (key === ' ' && !PRESSED_BY_SPACE.test(target.localName)) book.turn(shiftKey ? -1 : 1);
  // With Shift, the other keys extend the selection.
  else if (shiftKey) return;
  else if (key === 'Home' || key === 'End') book.goTo(key === 'Home' ? 0 : Infinity);
  else if (key in KEY_MOVES) book.turn(stepFor(...KEY_MOVES[key], book));
  else return;
  event.preventDefault();
}

/** The elements between an event's target and the host. */
export function elementsUnder(event: Event, host: Element): Element[] {
  const path = event.composedPath() as Node[];
  return path.slice(0, path.indexOf(host)).filter(isElement);
}

function listenToWheel(host: HTMLElement, book: Turnable): Stop {
  let gesture = { x: 0, y: 0, time: -Infinity, hasTurned: false };
  const onWheel = (event: WheelEvent): void => {
    // With Control, the wheel zooms. A box of the chapter that is larger than the page keeps the wheel to itself.
    if (event.ctrlKey || event.defaultPrevented) return;
    if (elementsUnder(event, host).some((box) => overflows(box) && mayScroll(box))) return;
    event.preventDefault();
    if (event.timeStamp - gesture.time > WHEEL_PAUSE) gesture = { x: 0, y: 0, time: 0, hasTurned: false };
    const unit = event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LENGTH;
    gesture.time = event.timeStamp;
    gesture.x += event.deltaX * unit;
    gesture.y += event.deltaY * unit;
    if (gesture.hasTurned || Math.hypot(gesture.x, gesture.y) < WHEEL_LENGTH) return;
    gesture.hasTurned = true;
    book.turn(stepFor(gesture.x, gesture.y, book));
  };
  return listen(host, 'wheel', onWheel, { passive: false });
}

function listenToSwipes(host: HTMLElement, book: Turnable): Stop[] {
  let press: PointerEvent | undefined;
  return [
    // A mouse or a pen selects, and a second finger pinches.
    listen<PointerEvent>(host, 'pointerdown', (event) => {
      press = event.pointerType === 'touch' && event.isPrimary ? event : undefined;
    }),
    listen<PointerEvent>(host, 'pointerup', (event) => {
      if (press?.pointerId !== event.pointerId) return;
      const [x, y] = [press.clientX - event.clientX, press.clientY - event.clientY];
      const { left, width } = host.getBoundingClientRect();
      const fromMiddle = (event.clientX - left) / width - 0.5;
      // A tap also ends a selection, and then it does no more.
      const isTap = Math.hypot(x, y) < TAP_LENGTH && windowOf(host).getSelection()?.type !== 'Range';
      press = undefined;
      if (Math.hypot(x, y) >= SWIPE_LENGTH) book.turn(stepFor(x, y, book));
      else if (!isTap || elementsUnder(event, host).some((element) => element.matches(TAKES_TAPS))) return;
      else if (Math.abs(fromMiddle) > 0.5 - EDGE) book.turn(stepFor(fromMiddle, 0, book));
    }),
    // A long press starts a selection, which the finger may go on to extend.
    listen(host, 'pointercancel contextmenu', () => (press = undefined)),
  ];
}
