/** What the author's style sheets can do at all. Only that need be asked of each element. */
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import { ownStyles } from '../platform/add-styles.js';
import { treesAround, type Tree } from '../platform/dom.js';
import { oncePerFrame } from '../platform/scheduler.js';
import { setsSize } from './supported.js';

const RULES_IN_A_TURN = 200;
const PSEUDO_ELEMENT = /::[\w-]+(\([^)]*\))?/g;
const POINTED = /([^\s>+~,()]*(?:\([^()]*\))?):(?:hover|active)\b/g;
const VOLATILE = /[+~]|:(?!(?:root|not|is|where|host|lang|link|any-link|visited)\b)/;
const STATE = /:(hover|active|focus(-visible|-within)?)\b/g;

/** Undefined for a closed sheet. */
export function rulesOf(parent: CSSStyleSheet | CSSRule): ArrayLike<CSSRule> | undefined {
  try {
    return (parent as CSSStyleSheet).cssRules ?? [];
  } catch {
    return undefined;
  }
}

/** The author's sheets in the order of the cascade, imported ones too. */
export function sheetsOf(tree: Tree): CSSStyleSheet[] {
  const withImports = (sheet: CSSStyleSheet | null): CSSStyleSheet[] => {
    if (!sheet || sheet.disabled || ownStyles.has(sheet.ownerNode ?? sheet)) return [];
    const rules = rulesOf(sheet) ?? [];
    const imported: CSSStyleSheet[] = [];
    // Imports come before all other rules but @layer statements.
    for (let index = 0; index < rules.length && (rules[index].type === 3 || 'nameList' in rules[index]); index++) {
      imported.push(...withImports((rules[index] as CSSImportRule).styleSheet));
    }
    return [...imported, sheet];
  };
  return [...Array.from(tree.styleSheets), ...(tree.adoptedStyleSheets ?? [])].flatMap(withImports);
}

/** It changes when a sheet of the tree, or a rule of one, is added or taken away. No event tells of those. */
export const stampOf = oncePerFrame((tree: Tree): string =>
  sheetsOf(tree)
    .map((sheet) => {
      const rules = rulesOf(sheet) ?? [];
      return [identityOf(sheet), rules.length, identityOf(rules[rules.length - 1] ?? sheet), sheet.media.mediaText];
    })
    .join(),
);

let indexes = new WeakMap<Tree, SheetIndex>();

/** For a rule that a script has edited in place, which leaves the stamp as it was. */
export const forgetSheets = (): void => void (indexes = new WeakMap());

/** It changes with a rule's selector, condition or declarations, and with the number of the rules in it. */
function summaryOf(rule: CSSRule): string {
  const { selectorText, conditionText, style, cssRules } = rule as Partial<CSSStyleRule & CSSConditionRule>;
  return `${selectorText ?? conditionText}{${style?.cssText}}${cssRules?.length}`;
}

/** Whether a script has edited a rule in place. */
export function findEditedRule(tree: Tree): boolean {
  const isEdited = indexes.get(tree)?.findEditedRule() ?? false;
  if (isEdited) forgetSheets();
  return isEdited;
}

/** Covers all the sheets that can reach an element or its content. */
export function sheetIndexFor(element: Element): SheetIndex {
  const tree = element.getRootNode() as Tree;
  const trees = treesAround(element);
  const stamp = trees.map(stampOf).join();
  if (indexes.get(tree)?.stamp !== stamp) indexes.set(tree, new SheetIndex(trees.flatMap(sheetsOf), stamp));
  return indexes.get(tree) as SheetIndex;
}

/** A selector that our cutting has spoilt is taken to match everything. */
function valid(selector: string): string {
  try {
    document.createDocumentFragment().querySelector(selector);
    return selector;
  } catch {
    return '*';
  }
}

export class SheetIndex {
  /** True if a sheet, such as one from another origin, keeps its rules to itself. Then anything may be set. */
  hasClosedSheet = false;
  /** The longhands that any rule sets on elements. */
  readonly properties = new Set<string>();
  /** The same for each pseudo-element. */
  readonly pseudoElements = new Map<string, Set<string>>();
  /** By property, the selectors that set a size, or a margin that is no plain length. Computed styles hide those. */
  readonly sizing = new Map<string, Set<string>>();
  /** Compound selectors, such as `.spoiler`, that are styled otherwise under the pointer. */
  readonly pointed = new Set<string>();
  /** Selectors that can start to match an element though it and its ancestors keep their attributes. */
  readonly volatile = new Set<string>();
  readonly fontFaces: CSSFontFaceRule[] = [];
  /** Each rule with its summary as it was read. */
  private readonly rules: [CSSRule, string][] = [];
  private nextRule = 0;

  constructor(
    sheets: readonly CSSStyleSheet[],
    readonly stamp: string,
  ) {
    for (const sheet of sheets) this.visit(sheet, '*');
  }

  /** Whether any rule may set a property on an element, or on one of its pseudo-elements. */
  maySet(name: string, pseudo?: string): boolean {
    return this.hasClosedSheet || !!(pseudo ? this.pseudoElements.get(pseudo) : this.properties)?.has(name);
  }

  /** Each call compares some more of the rules, in turn. */
  findEditedRule(): boolean {
    const due = this.rules.slice(this.nextRule, (this.nextRule += RULES_IN_A_TURN));
    if (this.nextRule >= this.rules.length) this.nextRule = 0;
    return due.some(([rule, summary]) => summaryOf(rule) !== summary);
  }

  private visit(parent: CSSStyleSheet | CSSRule, outer: string): void {
    const rules = rulesOf(parent);
    this.hasClosedSheet ||= !rules;
    for (const rule of Array.from(rules ?? [])) {
      const { style, selectorText } = rule as Partial<CSSStyleRule>;
      const selector = selectorText?.replace(/&|:scope\b/g, `:is(${outer})`) ?? outer;
      if (rule.type === rule.FONT_FACE_RULE) this.fontFaces.push(rule as CSSFontFaceRule);
      // A keyframe has no selector. An element that uses it is told by its animation.
      else if (style && rule.type !== rule.PAGE_RULE) this.add(style, 'keyText' in rule ? ':not(*)' : selector);
      this.rules.push([rule, summaryOf(rule)]);
      this.visit(rule, selector);
    }
  }

  private add(style: CSSStyleDeclaration, selector: string): void {
    const pseudoElements = (selector.match(PSEUDO_ELEMENT) ?? []).filter((name) => !/^::(slotted|part)/.test(name));
    const sets = pseudoElements.map((name) => remember(this.pseudoElements, name, () => new Set<string>()));
    const stylesElements = pseudoElements.length < selector.split(',').length;
    // In a list, the pseudo-elements' own part then matches nothing.
    const elements = selector.replace(PSEUDO_ELEMENT, (name) => (name.startsWith('::slotted') ? ' *' : ':not(*)'));
    for (const name of Array.from(style).filter((property) => !property.startsWith('--'))) {
      for (const set of stylesElements ? [...sets, this.properties] : sets) set.add(name);
      if (!stylesElements || !setsSize(name, style.getPropertyValue(name))) continue;
      remember(this.sizing, name, () => new Set<string>()).add(valid(elements));
    }
    for (const [, compound] of selector.matchAll(POINTED)) this.pointed.add(valid(compound.replace(STATE, '') || '*'));
    const origins = selector.replace(PSEUDO_ELEMENT, ':where(*)');
    if (VOLATILE.test(selector.replace(PSEUDO_ELEMENT, ''))) this.volatile.add(valid(origins));
  }
}

/** Whether any of some selectors matches an element inside `root`. */
export const matchesInside = (root: Element, selectors: ReadonlySet<string>): boolean =>
  selectors.size > 0 && root.firstElementChild !== null && root.querySelector(Array.from(selectors).join()) !== null;

/** Gives a function that tells whether a volatile selector has since started or stopped matching `root` or its content. */
export function watchVolatile(root: Element, { volatile }: SheetIndex): () => boolean {
  const names = new Set([root, ...root.querySelectorAll('*')].flatMap(namesOf));
  const relevant = Array.from(volatile).filter((selector) =>
    remember(subjects, selector, () => subjectsOf(selector)).some((name) => !name || names.has(name)),
  );
  const matches = (): string =>
    relevant.map((one) => [root.matches(one), Array.from(root.querySelectorAll(one), identityOf)]).join();
  const known = matches();
  return () => matches() !== known;
}

const subjects = new Map<string, string[]>();

const namesOf = ({ localName, id, classList }: Element): string[] =>
  [localName, `#${id}`].concat(Array.from(classList, (name) => `.${name}`));

/** For each selector of a list, the tag, id or class that its element must have, or '' if there is none. */
function subjectsOf(list: string): string[] {
  let flat = list;
  for (let last = ''; flat !== last;) [last, flat] = [flat, flat.replace(/(?<!\\)(\([^()]*\)|\[[^[\]]*\])/g, '')];
  return flat.split(',').map((part) => {
    const [name = ''] = /^[#.]?(\\[^\da-f]|[\w-])+(?=$|[#.:])/.exec(part.split(/[\s>+~]/).pop() as string) ?? [];
    return name.replace(/\\/g, '');
  });
}
