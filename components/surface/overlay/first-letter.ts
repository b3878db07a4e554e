/**
 * WebKit cannot measure a styled first letter, and measures all the text after it one letter off. So there an empty
 * block before the text keeps `::first-letter` from applying.
 */
import { hasBlockBox, selfAndAncestors, styleOf } from '../../platform/dom.js';
import { ElementRules } from '../../platform/element-rules.js';

const TELLING_PROPERTIES = ['font-size', 'font-family', 'font-weight', 'font-style', 'color', 'text-transform'];

function stylesFirstLetter(element: Element): boolean {
  const own = styleOf(element);
  // With a ::before of its own, the first letter is not in the text.
  if (!hasBlockBox(own) || /"[^"]/.test(styleOf(element, '::before').content)) return false;
  const letter = styleOf(element, '::first-letter');
  return (
    letter.cssFloat !== 'none' ||
    parseFloat(letter.getPropertyValue('-webkit-initial-letter')) > 0 ||
    TELLING_PROPERTIES.some((name) => letter.getPropertyValue(name) !== own.getPropertyValue(name))
  );
}

/** The elements are in one tree. Apply `rules` before anything asks for a style again. */
export function joinFirstLetters(elements: Iterable<{ element: Element }>, rules: ElementRules): void {
  const holders = new Set<Element>();
  for (const { element } of elements) {
    // A block's first letter may lie in the first block inside it.
    for (const holder of selfAndAncestors(element)) {
      holders.add(holder);
      if (holder.previousElementSibling || !holder.parentElement) break;
    }
  }
  const blocks = Array.from(holders).filter(stylesFirstLetter);
  if (blocks.length === 0) return;

  // A letter that was split off stays so until its block is made anew.
  const hiding = new ElementRules();
  for (const block of blocks) {
    rules.add(block, ['content:""', 'display:block'], '::before');
    hiding.add(block, ['display:none']);
  }
  hiding.apply();
  styleOf(blocks[0]).getPropertyValue('display');
  hiding.clear();
}
