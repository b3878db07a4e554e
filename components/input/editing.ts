/** Browsers edit the children of a shadow host wrongly. This makes an editable element behave as one with no shadow tree. */
import { CAPTURE, listen, type Stop } from '../platform/dom.js';

/**
 * An empty field needs room to be clicked. Chromium looks for the editable box around the caret, and with no such box
 * for the slot, Backspace adds line breaks and an emptied field takes no more text.
 */
export const EDITING_STYLES = `
:host(:read-write) { min-inline-size: 1em; }
:host(:read-write) slot { display: inline; -webkit-user-modify: read-write; }
:host([contenteditable='plaintext-only' i]) slot { -webkit-user-modify: read-write-plaintext-only; }`;

/** Firefox's Select All takes the shadow tree, where nothing can be typed. The selection is moved to the children. */
export function keepSelectionInChildren(container: ShadowRoot): Stop[] {
  const { host, ownerDocument } = container;
  const correct = (): void => {
    const selection = ownerDocument.getSelection();
    if (selection?.anchorNode === container && !selection.isCollapsed) selection.selectAllChildren(host);
  };
  let stopWatching: Stop | undefined;
  const watch = (): void => {
    stopWatching?.();
    stopWatching = (host as HTMLElement).isContentEditable
      ? listen(ownerDocument, 'selectionchange', correct)
      : undefined;
  };
  // The field may have had the focus before the element was defined.
  if (host.matches(':focus')) watch();
  return [
    listen(host, 'focus', watch),
    listen(host, 'blur', () => stopWatching?.()),
    // `selectionchange` may come after the next key.
    listen(host, 'keydown', () => stopWatching && correct(), CAPTURE),
    () => stopWatching?.(),
  ];
}
