/** Styles the author's elements from a style sheet, by their places in the tree, so that they need no attribute. */
import { remember } from '../../src/remember.js';
import { ChangingStyles } from './add-styles.js';
import type { Tree } from './dom.js';

/** It matches every element, and outweighs the selectors of pages and books. */
const WEIGHT = ':not(#\\#)'.repeat(4);

export class ElementRules {
  /** By pseudo-element, and then by element. */
  private declarations: Record<string, Map<Element, string>> = {};
  private readonly sheets = new Map<Tree, ChangingStyles>();

  /** It takes effect at the next `apply`. All declarations are made important, and of two the later wins. */
  add(element: Element, declarations: readonly string[], pseudo = ''): void {
    const known = (this.declarations[pseudo] ??= new Map());
    for (const declaration of declarations) known.set(element, `${known.get(element) ?? ''}${declaration}!important;`);
  }

  /** Call again whenever elements were added to the page or taken from it, as that changes the places of others. */
  apply(): void {
    const texts = new Map<Tree, string>(Array.from(this.sheets.keys(), (tree) => [tree, '']));
    for (const [pseudo, declarations] of Object.entries(this.declarations)) {
      for (const [element, selector] of selectorsFor(declarations)) {
        const tree = element.getRootNode() as Tree;
        texts.set(tree, `${texts.get(tree) ?? ''}${selector}${WEIGHT}${pseudo}{${declarations.get(element)}}\n`);
      }
    }
    for (const [tree, css] of texts) remember(this.sheets, tree, () => new ChangingStyles()).set(tree, css);
  }

  clear(): void {
    this.declarations = {};
    this.sheets.forEach((sheet) => sheet.clear());
    this.sheets.clear();
  }
}

/** The browser tries each rule on every element of its name, so like siblings in a row share that of the first. */
function* selectorsFor(declarations: ReadonlyMap<Element, string>): Generator<[Element, string]> {
  const numbers = new Map<Element, number>();
  const pathTo = (element: Element, length = 1): string => {
    const { parentElement, parentNode, ownerDocument, localName } = element;
    if (parentNode === ownerDocument) return ':root';
    if (!numbers.has(element)) Array.from(parentNode?.children ?? []).forEach((one, at) => numbers.set(one, at + 1));
    const first = numbers.get(element) as number;
    const place = length > 1 ? `:nth-child(n+${first}):nth-child(-n+${first + length - 1})` : `:nth-child(${first})`;
    return `${parentElement ? pathTo(parentElement) : ':host'}>${CSS.escape(localName)}${place}`;
  };
  for (const [element, own] of declarations) {
    const isAlike = (other: Element | null): other is Element =>
      other?.localName === element.localName && declarations.get(other) === own;
    if (!element.isConnected || isAlike(element.previousElementSibling)) continue;
    let length = 1;
    for (let next = element.nextElementSibling; isAlike(next); next = next.nextElementSibling) length++;
    yield [element, pathTo(element, length)];
  }
}
