import type { KeyboardLayout } from '../../src/keyboard/layouts.js';
import { BACKSPACE, pressKey, textOf } from '../../src/keyboard/type-keys.js';
import { type Command, type Field, edit } from './field.js';
import { usKeyOf } from './physical-keys.js';
import { removeCopy, revealCaret } from './reveal-caret.js';

/** The `keyCode` of a key that an input method has taken. The first key of a composition has no other sign. */
const TAKEN_BY_INPUT_METHOD = 229;

export type Listeners = { [Type in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Type]) => void };

/** Gives the function that removes the listeners. */
export function listen(target: EventTarget, listeners: Listeners): () => void {
  const entries = Object.entries(listeners) as [string, EventListener][];
  for (const [type, listener] of entries) target.addEventListener(type, listener);
  return () => entries.forEach(([type, listener]) => target.removeEventListener(type, listener));
}

/**
 * Types into one field. A Korean syllable is ordinary text in the field from its first key on, and each further key
 * replaces it, so nothing is lost whenever the typing stops.
 */
export class Typist {
  private readonly stopListening: () => void;
  /** The keys of the syllable that is still open, and the text before the caret when it was last written. */
  private open = '';
  private written?: string;
  private isEditing = false;
  private isComposing = false;

  /** With no `layout`, the physical keys are left to the system. The focus may go to `keyboard` in mid-syllable. */
  constructor(
    readonly field: Field,
    private layout: KeyboardLayout | undefined,
    keyboard?: Element,
  ) {
    const close = (): void => {
      if (!this.isEditing) this.open = '';
    };
    this.stopListening = listen(field.element, {
      keydown: (event) => this.onKeyDown(event),
      input: close,
      pointerdown: close,
      blur: removeCopy,
      focusout: ({ relatedTarget }) => relatedTarget === keyboard || close(),
      compositionstart: () => (this.isComposing = true),
      compositionend: () => (this.isComposing = false),
    });
  }

  detach(): void {
    this.stopListening();
    removeCopy();
  }

  setLayout(layout: KeyboardLayout | undefined): void {
    if (layout !== this.layout) this.open = '';
    this.layout = layout;
  }

  /** Types a key of the on-screen keyboard into the field, which must have the focus. */
  press(key: string): void {
    const { element } = this.field;
    if (!this.field.isWritable()) return;
    if (this.isComposing) {
      // A command would overwrite what the system's input method is composing. Losing the focus makes it commit that.
      element.blur();
      element.focus({ preventScroll: true });
    }
    this.checkOpenSyllable();
    if (key === '\n') {
      const hasParagraphs = element.isContentEditable && element.contentEditable !== 'plaintext-only';
      this.run(hasParagraphs ? 'insertParagraph' : 'insertLineBreak');
    } else if (key === BACKSPACE && !this.open) this.run('delete');
    else this.type(key);
    // The keys must stay under the finger.
    revealCaret(element, false);
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Shift' || event.key === 'CapsLock') return;
    this.checkOpenSyllable();
    const takesBack = this.open && event.key === 'Backspace' && !(event.ctrlKey || event.metaKey || event.altKey);
    const key = takesBack ? BACKSPACE : usKeyOf(event);
    if (key && this.isOurs(event)) {
      event.preventDefault();
      this.type(key);
      revealCaret(this.field.element, true);
    } else this.open = '';
  }

  private isOurs(event: KeyboardEvent): boolean {
    // Editable content may hold controls with keys of their own.
    const isForField = event.composedPath()[0] === this.field.element;
    const isTaken = event.defaultPrevented || event.isComposing || event.keyCode === TAKEN_BY_INPUT_METHOD;
    return this.layout !== undefined && isForField && !isTaken && this.field.isWritable();
  }

  /** A script may have moved the caret or set the text, and no event tells of that. */
  private checkOpenSyllable(): void {
    if (this.open && this.field.textBeforeCaret() !== this.written) this.open = '';
  }

  private type(key: string): void {
    const { field } = this;
    const { finished, open } = pressKey(this.layout, this.open, key);
    const [oldText, newText] = [textOf(this.open), finished + textOf(open)];
    // The browser would cut the new syllable short at `maxlength`, and the old one would be lost.
    if (newText.length - oldText.length > Math.max(0, field.room())) return;
    const isAddition = newText.startsWith(oldText);
    const text = isAddition ? newText.slice(oldText.length) : newText;
    if (!isAddition) field.selectBack(oldText.length);
    if (text || !isAddition) {
      const isDone = text ? this.run('insertText', text) : this.run('delete');
      if (!isDone && !isAddition) field.selectBack(0);
    }
    // The page may have refused or changed the text.
    this.written = field.textBeforeCaret();
    this.open = this.written?.endsWith(textOf(open)) ? open : '';
  }

  private run(command: Command, text?: string): boolean {
    this.isEditing = true;
    const isDone = edit(this.field, command, text);
    this.isEditing = false;
    return isDone;
  }
}
