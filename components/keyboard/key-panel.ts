import { EXTRA_CHARACTERS, type KeyboardLayout, LAYOUTS, US_KEYS, characterOf } from '../../src/keyboard/layouts.js';
import { BACKSPACE } from '../../src/keyboard/type-keys.js';
import { faceOf, nameOf } from './key-face.js';
import { withShift } from './physical-keys.js';
import { listen } from './typist.js';

export const SHIFT = 'Shift';
export const LATIN = 'ABC';
/** The keys that have a name for a label. */
const NAMES: Readonly<Record<string, string>> = { [BACKSPACE]: 'Backspace', '\n': 'Enter', ' ': 'Space' };
/** In widths of a letter's key. A row has 13. */
const WIDTHS: Readonly<Record<string, number>> = { [SHIFT]: 1.5, [BACKSPACE]: 1.5, '\n': 2, [LATIN]: 2, ' ': 9 };

const [DIGITS, TOP, HOME, BOTTOM] = US_KEYS[0];
const ROWS = [[...DIGITS], [...TOP], [...HOME, '\n'], [SHIFT, ...BOTTOM, BACKSPACE], [LATIN, ' ', ...EXTRA_CHARACTERS]];

export interface PanelState {
  layout: KeyboardLayout;
  isLatin: boolean;
  isShifted: boolean;
  isMultiline: boolean;
}

export function part(tag: string, name: string, ...children: Node[]): HTMLElement {
  const element = document.createElement(tag);
  element.setAttribute('part', name);
  element.append(...children);
  return element;
}

function isOffered(key: string, { layout, isLatin, isMultiline }: PanelState): boolean {
  if (!EXTRA_CHARACTERS.includes(key)) return key !== '\n' || isMultiline;
  return !isLatin && layout !== 'old-korean' && !LAYOUTS[layout].join().includes(key);
}

/** The buttons. They are one stop for Tab, and the arrow keys move among them. */
export class KeyPanel {
  readonly element: HTMLElement;
  private readonly buttons = new Map<string, HTMLElement>();

  /** `onPress` gets the key as it is without Shift. */
  constructor(onPress: (key: string, event: MouseEvent) => void) {
    const buttonFor = (key: string): HTMLElement => {
      const button = part('button', 'key');
      button.tabIndex = this.buttons.size ? -1 : 0;
      button.style.setProperty('--width', String(WIDTHS[key] ?? 1));
      listen(button, { click: (event) => onPress(key, event), keydown: (event) => this.moveFocus(key, event) });
      this.buttons.set(key, button);
      return button;
    };
    this.element = part('div', 'keys', ...ROWS.map((row) => part('div', 'row', ...row.map(buttonFor))));
    this.element.setAttribute('role', 'toolbar');
    // The focus moves on `mousedown`, which a tap sends too.
    listen(this.element, { mousedown: (event) => event.preventDefault() });
  }

  show(state: PanelState): void {
    const { layout, isLatin, isShifted } = state;
    this.element.setAttribute('aria-label', `${isLatin ? 'Latin' : layout} keyboard`);
    for (const [plainKey, button] of this.buttons) {
      const key = isShifted ? withShift(plainKey) : plainKey;
      const label = NAMES[key] ?? (isLatin ? key : (characterOf(layout, key) ?? key));
      button.hidden = !isOffered(key, state);
      button.title = key === LATIN ? 'ABC, Latin letters' : nameOf(label);
      button.setAttribute('aria-label', button.title);
      if (key === SHIFT || key === LATIN) button.setAttribute('aria-pressed', `${key === SHIFT ? isShifted : isLatin}`);
      button.textContent = '';
      button.append(faceOf(label, label === key || NAMES[key] ? '' : key));
    }
    const stop = [...this.buttons.values()].find(({ tabIndex }) => tabIndex === 0);
    if (stop?.hidden) this.setStop(this.buttons.get(' ') as HTMLElement);
  }

  private setStop(stop: HTMLElement): void {
    for (const button of this.buttons.values()) button.tabIndex = button === stop ? 0 : -1;
  }

  private moveFocus(from: string, event: KeyboardEvent): void {
    const rows = ROWS.map((keys) => keys.filter((key) => !this.buttons.get(key)?.hidden));
    const all = rows.flat();
    const row = rows.findIndex((keys) => keys.includes(from));
    const inRow = (keys: string[] = []): string => keys[Math.min(rows[row].indexOf(from), keys.length - 1)];
    const targets: Record<string, string> = {
      ArrowLeft: all[all.indexOf(from) - 1],
      ArrowRight: all[all.indexOf(from) + 1],
      ArrowUp: inRow(rows[row - 1]),
      ArrowDown: inRow(rows[row + 1]),
    };
    const button = this.buttons.get(targets[event.key]);
    if (!button) return;
    event.preventDefault();
    this.setStop(button);
    button.focus();
  }
}
