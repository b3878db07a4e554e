/** Compares elements with the list in `supported.ts`. Each answer is a reason, which names what is not on the list. */
import { remember } from '../../src/remember.js';
import { HTML_NAMESPACE, appendElement, mayHave, renderedParent, styleOf } from '../platform/dom.js';
import { inherited } from '../platform/scheduler.js';
import { matchesInside, type SheetIndex } from './sheet-index.js';
import * as supported from './supported.js';

const { DRAWN, HARMLESS, MARGIN, SIZE, POINTER_STYLES, ROOT_BOX, HARMLESS_PSEUDO_ELEMENTS } = supported;
/** Behind a closed sheet each element costs a reading of all properties, which is too slow for more than these. */
const MOST_ELEMENTS_READ_WHOLE = 100;
const USUAL_PSEUDO_ELEMENTS = ['::before', '::after', '::first-letter', '::first-line', '::selection'];
const PSEUDO_ELEMENT_PROPERTIES = [...Object.keys(DRAWN).slice(1), 'background-color', 'float', 'initial-letter'];
const EFFECTS_ON_DESCENDANTS = ['column-count', 'column-width', '-webkit-line-clamp', 'line-clamp', 'background-clip'];
const TRANSPARENT = /^transparent$|^rgba\(.*, 0\)$|\/ 0\)$/;

const initialValues = new Map<string, string>();

const inlineProperties = (element: Element): string[] =>
  element.hasAttribute('style') ? Array.from((element as HTMLElement).style ?? []) : [];

/** An element's own `style` and those of its ancestors, from which it inherits. */
const inlinePropertiesAround = inherited<string[]>([], (element, outer) => [...inlineProperties(element), ...outer]);

/** What an ancestor does to the text inside it, though none of it is inherited. */
const effectOfAncestors = inherited<string | undefined>(undefined, (element, outer) => {
  const css = styleOf(element);
  const name = EFFECTS_ON_DESCENDANTS.find((property) => /^\d|text/.test(css.getPropertyValue(property)));
  return name ? `${name} on <${element.localName}>` : outer;
});

const isAskedFor = (name: string): boolean => !HARMLESS.test(name) && !SIZE.test(name) && !name.startsWith('--');
const isAskedOfRoot = (name: string): boolean => !ROOT_BOX.test(name) && !POINTER_STYLES.test(name);
const askedProperties = new WeakMap<object, string[]>();

export class SupportCheck {
  /** Why the browser must lay the content out. */
  unsupported: string | undefined;
  /** Why the author's own elements must lie under the canvas, in place of a copy of their text. */
  needsOwnBoxes: string | undefined;
  /** All that may tell two elements of one name and parent style apart, apart from their attributes. */
  readonly properties: readonly string[];

  constructor(
    private readonly root: Element,
    private readonly sheets: SheetIndex,
  ) {
    this.properties = remember(askedProperties, sheets, () =>
      Array.from(sheets.hasClosedSheet ? styleOf(root) : sheets.properties).filter(isAskedFor),
    );
  }

  checkRoot(css: CSSStyleDeclaration): void {
    const { root, sheets } = this;
    const names = [...this.properties, ...inlinePropertiesAround(root).filter(isAskedFor)].filter(isAskedOfRoot);
    if ((root as HTMLElement).isContentEditable) this.unsupported = 'contenteditable';
    if (!supported.ROOT_DISPLAYS.test(css.display)) this.unsupported ??= `display: ${css.display}`;
    if (sheets.hasClosedSheet && root.querySelectorAll('*').length > MOST_ELEMENTS_READ_WHOLE) {
      this.unsupported ??= 'a style sheet that cannot be read';
    }
    this.unsupported ??=
      this.findProperty(root, css, [...Object.keys(DRAWN).slice(1), ...names]) ??
      this.findPseudoElement(root) ??
      effectOfAncestors(renderedParent(root));
    // A block's first letter and line may lie in the first block inside it.
    let first = css.display === 'inline-block' ? undefined : root;
    while (!this.unsupported && first?.parentElement && !first.previousElementSibling) {
      this.unsupported = this.findPseudoElement((first = first.parentElement), /^::first/);
    }
    if (this.unsupported) return;
    // The browser marks the match of a #:~:text= address in the author's text, and makes its element the target.
    if (root.matches(':target') || root.querySelector(':target')) this.needsOwnBoxes = ':target';
    if (root.firstElementChild && sheets.hasClosedSheet) this.needsOwnBoxes ??= 'a style sheet that cannot be read';
    if (matchesInside(root, sheets.pointed)) this.needsOwnBoxes ??= ':hover';
    for (const [name, selectors] of sheets.sizing) if (matchesInside(root, selectors)) this.needsOwnBoxes ??= name;
    if (isAnimatedInside(root)) this.unsupported = 'an animation';
  }

  /** The part of the check that each element needs, even one with the styles of an earlier one. */
  checkMarkup(element: Element, css: CSSStyleDeclaration): void {
    const { localName, namespaceURI, shadowRoot, parentElement, firstElementChild } = element;
    const isPlainRuby = localName !== 'rt' || (parentElement?.localName === 'ruby' && !firstElementChild);
    const isListed =
      namespaceURI === HTML_NAMESPACE && supported.ELEMENTS.test(localName) && !shadowRoot && isPlainRuby;
    const attributes = element.getAttributeNames().filter((name) => !supported.PLAIN_ATTRIBUTES.test(name));
    const unlisted = attributes.find((name) => !supported.LIVE_ATTRIBUTES.test(name));
    const byAttribute = unlisted && `${unlisted} on <${localName}>`;
    const reason = isListed ? (byAttribute ?? this.findPseudoElement(element)) : `<${localName}>`;
    // The browser's search can reveal what is hidden "until-found", so only `display` settles that it is not shown.
    if ((!reason && attributes.length === 0) || css.display === 'none' || localName === 'noscript') return;
    this.unsupported = reason;
    this.needsOwnBoxes ??= `${attributes[0]} on <${localName}>`;
  }

  checkStyle(element: Element, css: CSSStyleDeclaration): void {
    const outer = styleOf(renderedParent(element) as Element);
    const differs = (name: string): boolean => css.getPropertyValue(name) !== outer.getPropertyValue(name);
    const inline = inlineProperties(element);
    // We make the author's text clear by this property while it lies under the canvas.
    const isAuthors = (name: string): boolean => name !== '-webkit-text-fill-color' || differs(name);
    const names = [...Object.keys(DRAWN), ...this.properties, ...inline.filter(isAskedFor)].filter(isAuthors);
    const isInline = css.display !== 'block';
    const isOwn = (name: string): boolean => {
      if (MARGIN.test(name)) return isInline && parseFloat(css.getPropertyValue(name)) !== 0;
      if (name === 'unicode-bidi') return isInline && css.unicodeBidi !== 'normal' && element.hasAttribute('dir');
      return /^(writing-mode|visibility)$/.test(name) && differs(name);
    };
    const { style } = element as HTMLElement;
    const own = names.find(isOwn) ?? inline.find((name) => supported.setsSize(name, style.getPropertyValue(name)));
    this.unsupported ??= own ? `${own} on <${element.localName}>` : this.findProperty(element, css, names);
    this.needsOwnBoxes ??= names.find((name) => POINTER_STYLES.test(name) && differs(name));
  }

  private findProperty(element: Element, css: CSSStyleDeclaration, names: readonly string[]): string | undefined {
    const name = names.find((property) => !this.accepts(property, css));
    return name && `${name}: ${css.getPropertyValue(name)}${element === this.root ? '' : ` on <${element.localName}>`}`;
  }

  private accepts(name: string, css: CSSStyleDeclaration): boolean {
    const value = css.getPropertyValue(name);
    if (name in DRAWN) return DRAWN[name].test(value);
    if (POINTER_STYLES.test(name)) return true;
    if (MARGIN.test(name)) return !value.startsWith('-');
    if (name === 'background-color') return TRANSPARENT.test(value);
    if (/^border-.*style$/.test(name) && css.getPropertyValue(name.replace('style', 'width')) === '0px') return true;
    // Headings are kept with the next line in any case.
    if (name === 'break-after' && value === 'avoid') return true;
    // A colour's initial value is mostly that of the text.
    return value === this.initialValueOf(name) || (name.endsWith('color') && value === css.color);
  }

  private initialValueOf(name: string): string {
    if (!initialValues.has(name)) {
      // No rule of the page's reaches into our shadow root, and an element that is not rendered has no used values.
      const holder = appendElement(this.root.shadowRoot as ShadowRoot, 'span');
      const sample = appendElement(holder, 'span');
      holder.style.cssText = 'all:initial;display:none';
      sample.style.cssText = 'all:initial';
      const css = styleOf(sample);
      for (const property of [...Array.from(css), name]) initialValues.set(property, css.getPropertyValue(property));
      holder.remove();
    }
    return initialValues.get(name) as string;
  }

  /** A pseudo-element that no rule styles has the values of a ::before without content. */
  private findPseudoElement(element: Element, among = /^/): string | undefined {
    const { hasClosedSheet, pseudoElements } = this.sheets;
    const isStyled = (pseudo: string): boolean => {
      if (HARMLESS_PSEUDO_ELEMENTS.test(pseudo) || !among.test(pseudo) || !mayHave(element, pseudo)) return false;
      const css = styleOf(element, pseudo);
      if (/^::(before|after)$/.test(pseudo)) return !/^(none|normal)?$/.test(css.content) && css.display !== 'none';
      const plain = styleOf(element, '::before');
      const names = [...(pseudoElements.get(pseudo) ?? []), ...(hasClosedSheet ? PSEUDO_ELEMENT_PROPERTIES : [])];
      const differs = (name: string): boolean =>
        ![plain.getPropertyValue(name), ''].includes(css.getPropertyValue(name));
      return names.some((name) => !HARMLESS.test(name) && differs(name));
    };
    const pseudo = [...pseudoElements.keys(), ...(hasClosedSheet ? USUAL_PSEUDO_ELEMENTS : [])].find(isStyled);
    return pseudo && `${pseudo} on <${element.localName}>`;
  }
}

export function isAnimatedInside(root: Element): boolean {
  const animations = root.firstElementChild && root.getAnimations?.({ subtree: true });
  const targets = (animations ?? []).map(({ effect }) => (effect as KeyframeEffect).target);
  return targets.some((target) => target !== root && root.contains(target) && !target?.closest(':any-link'));
}
