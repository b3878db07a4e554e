/** Styles the author's elements from a style sheet, by their places in the tree, so that they need no attribute. */
import { remember } from '../../src/remember.js';
import { ChangingStyles } from './add-styles.js';
import type { Tree } from './dom.js';

/** It matches every element, and outweighs the selectors of pages and books. */
const WEIGHT = ':not(#\\#)'.repeat(4);

interface Rule {
  element: Element;
  declarations: string;
  pseudo: string;
}

export class ElementRules {
  private rules: Rule[] = [];
  private readonly sheets = new Map<Tree, ChangingStyles>();

  /** It takes effect at the next `apply`. All declarations are made important. */
  add(element: Element, declarations: readonly string[], pseudo = ''): void {
    this.rules.push({ element, pseudo, declarations: declarations.map((part) => `${part}!important`).join(';') });
  }

  /** Call again whenever elements were added to the page or taken from it, as that changes the places of others. */
  apply(): void {
    const paths = new Paths();
    const texts = new Map<Tree, string>(Array.from(this.sheets.keys(), (tree) => [tree, '']));
    for (const { element, pseudo, declarations, last } of inRows(this.rules, paths)) {
      const tree = element.getRootNode() as Tree;
      texts.set(tree, `${texts.get(tree) ?? ''}${paths.to(element, last)}${WEIGHT}${pseudo}{${declarations}}\n`);
    }
    for (const [tree, css] of texts) remember(this.sheets, tree, () => new ChangingStyles()).set(tree, css);
  }

  clear(): void {
    this.rules = [];
    this.sheets.forEach((sheet) => sheet.clear());
    this.sheets.clear();
  }
}

class Paths {
  private readonly numbers = new Map<Element, number>();

  /** The selector of an element, and of the siblings with its name up to the one with the number `last`. */
  to(element: Element, last = this.numberOf(element)): string {
    const { parentElement, parentNode, ownerDocument, localName } = element;
    if (parentNode === ownerDocument) return ':root';
    const first = this.numberOf(element);
    const place = first === last ? `:nth-child(${first})` : `:nth-child(n+${first}):nth-child(-n+${last})`;
    return `${parentElement ? this.to(parentElement) : ':host'}>${CSS.escape(localName)}${place}`;
  }

  numberOf(element: Element): number {
    if (!this.numbers.has(element)) {
      Array.from(element.parentNode?.children ?? []).forEach((sibling, index) => this.numbers.set(sibling, index + 1));
    }
    return this.numbers.get(element) ?? 0;
  }
}

/** The browser tries each rule on every element of its name, so like siblings in a row share one. */
function inRows(rules: readonly Rule[], paths: Paths): (Rule & { last: number })[] {
  const rows: (Rule & { last: number })[] = [];
  const latest = new Map<unknown, Map<string, { last: number }>>();
  for (const rule of rules.filter(({ element }) => element.isConnected)) {
    const { element, pseudo, declarations } = rule;
    const siblings = remember(latest, element.parentNode, () => new Map<string, { last: number }>());
    const [key, last] = [element.localName + pseudo + declarations, paths.numberOf(element)];
    const row = siblings.get(key);
    if (row?.last === last - 1) row.last = last;
    else siblings.set(key, rows[rows.push({ ...rule, last }) - 1]);
  }
  return rows;
}
