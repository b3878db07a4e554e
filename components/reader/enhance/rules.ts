/** Styles elements from a style sheet, by their places in the tree, so that they need no class or attribute. */

/** It matches every element, and outweighs the selectors of books and hosts. */
const WEIGHT = ':not(#\\#)'.repeat(4);

interface Rule {
  pseudo: string;
  declarations: string;
  /** Siblings in a row that share the rule, by their numbers from 1. */
  first: number;
  last: number;
}

export class Rules {
  private readonly byParent = new Map<Node, Rule[]>();
  private readonly numbers = new Map<Element, number>();

  add(element: Element, declarations: string, pseudo = ''): void {
    const parent = element.parentNode as Node;
    const rules = this.byParent.get(parent) ?? [];
    const number = this.numberOf(element);
    rules.push({ pseudo, declarations, first: number, last: number });
    this.byParent.set(parent, rules);
  }

  toString(): string {
    return Array.from(this.byParent, ([parent, rules]) =>
      merged(rules)
        .map(({ pseudo, declarations, first, last }) => {
          const own = first === last ? `:nth-child(${first})` : `:nth-child(n+${first}):nth-child(-n+${last})`;
          return `${parent.nodeType === parent.DOCUMENT_NODE ? ':root' : `${this.pathTo(parent)}>${own}`}${WEIGHT}${pseudo}{${declarations}}`;
        })
        .join('\n'),
    ).join('\n');
  }

  private pathTo(node: Node): string {
    const { parentNode } = node;
    if (!parentNode) return ':host';
    return parentNode === node.ownerDocument
      ? ':root'
      : `${this.pathTo(parentNode)}>:nth-child(${this.numberOf(node as Element)})`;
  }

  private numberOf(element: Element): number {
    if (!this.numbers.has(element)) {
      Array.from((element.parentNode as ParentNode).children).forEach((sibling, index) =>
        this.numbers.set(sibling, index + 1),
      );
    }
    return this.numbers.get(element) as number;
  }
}

/** The browser tries every rule on every element, so a chapter's paragraphs had better share one. */
function merged(rules: readonly Rule[]): Rule[] {
  const latest = new Map<string, Rule>();
  const result: Rule[] = [];
  for (const rule of [...rules].sort((one, other) => one.first - other.first)) {
    const key = rule.pseudo + rule.declarations;
    const previous = latest.get(key);
    if (previous && previous.last + 1 >= rule.first) previous.last = rule.last;
    else latest.set(key, result[result.push({ ...rule }) - 1]);
  }
  return result;
}
