// Chromium does not scroll to the caret after `execCommand`, as it does after a key. Only leaving the field and coming
// back would make it, which sends `blur` and `change`. So we find the caret and scroll.
import { isTextControl, rangeIn } from './field.js';

/** The box of what follows the offset, for an empty range has none on an empty line. */
function boxAt(node: Node, offset: number): DOMRect | undefined {
  const range = new Range();
  range.selectNodeContents(node);
  range.setEnd(node, Math.min(offset + 1, range.endOffset));
  range.setStart(node, offset);
  return range.getClientRects()[0];
}

/**
 * The copy in which a control's caret is measured. A long text is slow to lay out, so the copy stays between keys, with
 * a block each for the text before the caret's paragraph, that paragraph, and the rest.
 */
let measured: { copy: HTMLElement; blocks: Element[] } | undefined;

export function removeCopy(): void {
  measured?.copy.remove();
  measured = undefined;
}

/** A control does not tell where its caret is, so that is measured in a copy. */
function caretInControl(control: HTMLInputElement | HTMLTextAreaElement): DOMRect | undefined {
  if (control.scrollWidth <= control.clientWidth && control.scrollHeight <= control.clientHeight) return undefined;
  if (!measured) {
    const addBlock = (parent: Node): HTMLElement => parent.appendChild(document.createElement('div'));
    const copy = addBlock(control.ownerDocument.documentElement);
    // The text may be a password, and the page's scripts do not see into a closed tree.
    const root = copy.attachShadow({ mode: 'closed' });
    measured = { copy, blocks: [root, root, root].map(addBlock) };
  }
  const { copy, blocks } = measured;
  const style = getComputedStyle(control);
  const declarations = Array.from(style, (name) => `${name}:${style.getPropertyValue(name)};`).join('');
  const wrapping = control.localName === 'input' ? 'white-space:pre' : '';
  copy.style.cssText = `${declarations}position:fixed;visibility:hidden;${wrapping}`;
  const [text, caret] = [`${control.value}\n`, control.selectionEnd ?? 0];
  const [start, end] = [text.slice(0, caret).lastIndexOf('\n') + 1, text.indexOf('\n', caret) + 1];
  [text.slice(0, start), text.slice(start, end), text.slice(end)].forEach((part, index) => {
    if (blocks[index].textContent !== part) blocks[index].textContent = part;
  });
  const box = boxAt(blocks[1].firstChild as Text, caret - start);
  const [from, to] = [copy.getBoundingClientRect(), control.getBoundingClientRect()];
  if (box) {
    box.x += to.x - from.x - control.scrollLeft;
    box.y += to.y - from.y - control.scrollTop;
  }
  return box;
}

/** How far the span from `start` to `end` reaches out of the one from 0 to `length`. */
const overhang = (start: number, end: number, length: number): number => Math.min(start, Math.max(0, end - length));

/** Scrolls the field and the boxes around it, and the page too if `pageMayMove`. */
export function revealCaret(field: HTMLElement, pageMayMove: boolean): void {
  const range = rangeIn(field);
  const caret = isTextControl(field) ? caretInControl(field) : range && boxAt(range.endContainer, range.endOffset);
  const { scrollingElement } = field.ownerDocument;
  let box: Element | null | undefined = field;
  for (; caret && box; box = box.parentElement ?? (box.parentNode as ShadowRoot).host) {
    const isPage = box === scrollingElement;
    if (isPage && !pageMayMove) return;
    const { x, y } = isPage ? new DOMRect() : box.getBoundingClientRect();
    const { clientLeft, clientTop, scrollLeft, scrollTop } = box;
    const [left, top] = [caret.x - x - clientLeft, caret.y - y - clientTop];
    box.scrollBy({
      left: overhang(left, left + caret.width, box.clientWidth),
      top: overhang(top, top + caret.height, box.clientHeight),
      behavior: 'instant',
    });
    caret.x -= box.scrollLeft - scrollLeft;
    caret.y -= box.scrollTop - scrollTop;
  }
}
