/** What the author's style sheets can do at all. Only that need be asked of each element. */
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import { ownStyles } from '../platform/add-styles.js';
import { documentOf, treesAround, type Tree } from '../platform/dom.js';
import { oncePerFrame } from '../platform/scheduler.js';
import { setsSize } from './supported.js';

export interface SheetIndex {
  /** True if a sheet, such as one from another origin, keeps its rules to itself. Then anything may be set. */
  hasClosedSheet: boolean;
  /** The longhands that any rule sets on elements. */
  properties: Set<string>;
  /** The same for each pseudo-element. */
  pseudoElements: Map<string, Set<string>>;
  /** By property, the selectors that set a size, or a margin that is no plain length. Computed styles hide those. */
  sizing: Map<string, Set<string>>;
  /** Compound selectors, such as `.spoiler`, that are styled otherwise under the pointer. */
  pointed: Set<string>;
  /** Selectors that can start to match an element though it and its ancestors keep their attributes. */
  volatile: Set<string>;
  fontFaces: CSSFontFaceRule[];
  /** Each rule with its summary as it was read, and the next one to compare with that. */
  known: { rules: [CSSRule, string][]; next: number };
}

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

let indexes = new WeakMap<Tree, { stamp: string; index: SheetIndex }>();

/** For a rule that a script has edited in place, which leaves the stamp as it was. */
export function forgetSheets(): void {
  indexes = new WeakMap();
}

/** It changes with a rule's selector, condition or declarations, and with the number of the rules in it. */
function summaryOf(rule: CSSRule): string {
  const { selectorText, conditionText, style, cssRules } = rule as Partial<CSSStyleRule & CSSConditionRule>;
  return `${selectorText ?? conditionText}{${style?.cssText}}${cssRules?.length}`;
}

/** Whether a script has edited a rule in place. Each call compares some more of the rules, in turn. */
export function findEditedRule(tree: Tree): boolean {
  const known = indexes.get(tree)?.index.known;
  const due = known?.rules.slice(known.next, (known.next += RULES_IN_A_TURN)) ?? [];
  if (known && known.next >= known.rules.length) known.next = 0;
  const isEdited = due.some(([rule, summary]) => summaryOf(rule) !== summary);
  if (isEdited) forgetSheets();
  return isEdited;
}

/** Covers all the sheets that can reach an element or its content. */
export function sheetIndexFor(element: Element): SheetIndex {
  const trees = treesAround(element);
  const [tree, stamp] = [element.getRootNode() as Tree, trees.map(stampOf).join()];
  if (indexes.get(tree)?.stamp !== stamp) indexes.set(tree, { stamp, index: indexSheets(trees) });
  return indexes.get(tree)?.index as SheetIndex;
}

function indexSheets(trees: readonly Tree[]): SheetIndex {
  const index: SheetIndex = {
    hasClosedSheet: false,
    properties: new Set(),
    pseudoElements: new Map(),
    sizing: new Map(),
    pointed: new Set(),
    volatile: new Set(),
    fontFaces: [],
    known: { rules: [], next: 0 },
  };
  const nothing = documentOf(trees[0]).createDocumentFragment();
  /** A selector that our cutting has spoilt is taken to match everything. */
  const valid = (selector: string): string => {
    try {
      return nothing.querySelector(selector) ? '' : selector;
    } catch {
      return '*';
    }
  };

  const addDeclarations = (style: CSSStyleDeclaration, selector: string): void => {
    const pseudoElements = (selector.match(PSEUDO_ELEMENT) ?? []).filter((name) => !/^::(slotted|part)/.test(name));
    const sets = pseudoElements.map((name) => remember(index.pseudoElements, name, () => new Set<string>()));
    const stylesElements = pseudoElements.length < selector.split(',').length;
    // In a list, the pseudo-elements' own part then matches nothing.
    const elements = selector.replace(PSEUDO_ELEMENT, (name) => (name.startsWith('::slotted') ? ' *' : ':not(*)'));
    for (const name of Array.from(style).filter((property) => !property.startsWith('--'))) {
      for (const set of stylesElements ? [...sets, index.properties] : sets) set.add(name);
      if (!stylesElements || !setsSize(name, style.getPropertyValue(name))) continue;
      remember(index.sizing, name, () => new Set<string>()).add(valid(elements));
    }
    for (const [, compound] of selector.matchAll(POINTED)) index.pointed.add(valid(compound.replace(STATE, '') || '*'));
    const origins = selector.replace(PSEUDO_ELEMENT, ':where(*)');
    if (VOLATILE.test(selector.replace(PSEUDO_ELEMENT, ''))) index.volatile.add(valid(origins));
  };

  const visit = (parent: CSSStyleSheet | CSSRule, outer: string): void => {
    const rules = rulesOf(parent);
    index.hasClosedSheet ||= !rules;
    for (const rule of Array.from(rules ?? [])) {
      const { style, selectorText } = rule as Partial<CSSStyleRule>;
      const selector = selectorText?.replace(/&|:scope\b/g, `:is(${outer})`) ?? outer;
      if (rule.type === rule.FONT_FACE_RULE) index.fontFaces.push(rule as CSSFontFaceRule);
      // A keyframe has no selector. An element that uses it is told by its animation.
      else if (style && rule.type !== rule.PAGE_RULE) addDeclarations(style, 'keyText' in rule ? ':not(*)' : selector);
      index.known.rules.push([rule, summaryOf(rule)]);
      visit(rule, selector);
    }
  };
  for (const sheet of trees.flatMap(sheetsOf)) visit(sheet, '*');
  return index;
}

/** Whether any of some selectors matches an element inside `root`. */
export const matchesInside = (root: Element, selectors: ReadonlySet<string>): boolean =>
  selectors.size > 0 && root.firstElementChild !== null && root.querySelector(Array.from(selectors).join()) !== null;

/** Gives a function whose answer changes whenever a volatile selector starts or stops matching `root` or its content. */
export function volatileMatches(root: Element, { volatile }: SheetIndex): () => string {
  const names = new Set([root, ...Array.from(root.querySelectorAll('*'))].flatMap(namesOf));
  const relevant = Array.from(volatile).filter((selector) =>
    remember(subjects, selector, () => subjectsOf(selector)).some((name) => !name || names.has(name)),
  );
  const matchesOf = (selector: string): unknown[] => [
    root.matches(selector),
    Array.from(root.querySelectorAll(selector), identityOf),
  ];
  return () => relevant.map(matchesOf).join();
}

const subjects = new Map<string, string[]>();

const namesOf = ({ localName, id, classList }: Element): string[] => [
  localName,
  `#${id}`,
  ...Array.from(classList, (name) => `.${name}`),
];

/** For each selector of a list, the tag, id or class that its element must have, or '' if there is none. */
function subjectsOf(list: string): string[] {
  let flat = list;
  for (let last = ''; flat !== last;) [last, flat] = [flat, flat.replace(/(?<!\\)(\([^()]*\)|\[[^[\]]*\])/g, '')];
  return flat.split(',').map((part) => {
    const [name = ''] = /^[#.]?(\\[^\da-f]|[\w-])+(?=$|[#.:])/.exec(part.split(/[\s>+~]/).pop() as string) ?? [];
    return name.replace(/\\/g, '');
  });
}
