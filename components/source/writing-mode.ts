/** Whether an element is to be vertical where nothing gives it a writing mode. */
import { childrenOf, isElement, isText, renderedParent, styleOf } from '../platform/dom.js';
import { languageOf } from './read-styles.js';
import { OPENING_LENGTH, isMainlyMongolian } from './scripts.js';

/** Languages that are written in columns: any in the Mongolian script, and Manchu, Sibe and Written Oirat. */
const IN_COLUMNS = /-mong\b|^(mnc|sjo|xwo|cmg)\b(?!-[a-z]{4}\b)/i;

/** Text that is kept from sight, as that for screen readers is, has no say. */
function isInSight(element: Element): boolean {
  const { display, position, opacity } = styleOf(element);
  return display !== 'none' && !/absolute|fixed/.test(position) && opacity !== '0' && element.localName !== 'rt';
}

function openingOf(element: Element, length = OPENING_LENGTH): string {
  const { value, placeholder } = element as HTMLInputElement;
  let text = element.localName === 'input' ? value || placeholder : '';
  for (const child of childrenOf(element)) {
    if (text.length >= length) break;
    if (isText(child)) text += child.substringData(0, 2 * length).replace(/\s+/g, ' ');
    else if (isElement(child) && isInSight(child)) text += openingOf(child, length - text.length);
  }
  return text;
}

/**
 * `convert` turns legacy text into Unicode. An element that is emptied for a moment gives undefined, so that it can
 * keep its mode, and so its place.
 */
export function wantsColumns(root: Element, convert: (text: string) => string): boolean | undefined {
  const parent = renderedParent(root);
  if (parent && /^(vertical|sideways)/.test(styleOf(parent).writingMode)) return false;
  const opening = convert(openingOf(root)).trim();
  const byText = /\p{L}/u.test(opening) ? isMainlyMongolian(opening) : undefined;
  const isField = (root as HTMLElement).isContentEditable;
  if (byText || (byText === false && !isField)) return byText;
  // A field must not turn under the caret for a Latin word, such as the one that an input method is composing.
  return IN_COLUMNS.test(languageOf(root)) || (root.matches(':focus') ? undefined : byText);
}
