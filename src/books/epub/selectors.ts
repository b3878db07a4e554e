// Tells which rules cannot apply to some elements. It looks only at names, classes and ids, and in doubt says "may".
import { type CssNode, ident } from 'css-tree';
import type { XmlElement } from './xml.js';

/** The simple selectors for the element that a selector styles, written as `p`, `.note` and `#first`. */
function subjectOf(selector: CssNode): string[] {
  let subject: string[] = [];
  for (const node of selector.type === 'Selector' ? selector.children.toArray() : []) {
    if (node.type === 'Combinator') subject = [];
    else if (node.type === 'ClassSelector') subject.push(`.${ident.decode(node.name)}`);
    else if (node.type === 'IdSelector') subject.push(`#${ident.decode(node.name)}`);
    else if (node.type === 'TypeSelector' && !node.name.endsWith('*'))
      subject.push(node.name.replace(/.*\|/, '').toLowerCase());
  }
  return subject;
}

export function subjectsOf(selectors: CssNode | undefined): string[][] {
  return selectors?.type === 'SelectorList' ? selectors.children.toArray().map(subjectOf) : [[]];
}

export class ElementSet {
  private readonly elements = new Set<XmlElement>();
  private readonly selectors = new Set<string>();

  addWithAncestors(first: XmlElement): void {
    for (let element: XmlElement | undefined = first; element && !this.has(element); element = element.parent) {
      const { id = '', class: classes = '' } = element.attributes;
      this.elements.add(element);
      this.selectors.add(element.name.toLowerCase()).add(`#${id}`);
      for (const name of classes.split(/\s+/)) this.selectors.add(`.${name}`);
    }
  }

  has(element: XmlElement): boolean {
    return this.elements.has(element);
  }

  hasName(name: string): boolean {
    return this.selectors.has(name);
  }

  mayMatch(selectors: CssNode | undefined): boolean {
    return subjectsOf(selectors).some((subject) => subject.every((selector) => this.selectors.has(selector)));
  }
}
