export class TextBox {
  constructor(readonly element: HTMLTextAreaElement) {}

  select(start: number, end: number): void {
    this.element.focus();
    this.element.setSelectionRange(start, end);
    this.element.dispatchEvent(new Event('select'));
  }

  /** Edits as typing does, so that Undo works, where the browser allows that. */
  replace(replacement: string, start = this.element.selectionStart, end = this.element.selectionEnd): void {
    const { element } = this;
    const expected = element.value.slice(0, start) + replacement + element.value.slice(end);
    element.focus();
    element.setSelectionRange(start, end);
    document.execCommand(replacement ? 'insertText' : 'delete', false, replacement);
    if (element.value === expected) return;
    // A browser may widen the range to a whole cluster, and so delete a letter with its FVS.
    this.reset(expected, start + replacement.length);
  }

  reset(text: string, caret = 0): void {
    this.element.value = text;
    this.element.setSelectionRange(caret, caret);
    this.element.dispatchEvent(new Event('input'));
  }
}
