/** Reads the style of each element of some content, and checks it against the list on the way. */
import type { ParagraphStyle, TextStyle, WritingMode } from '../../src/engine/options.js';
import { remember } from '../../src/remember.js';
import { renderedParent, styleOf } from '../platform/dom.js';
import { oncePerFrame } from '../platform/scheduler.js';
import * as toStyle from './css-to-style.js';
import { SupportCheck } from './find-unsupported.js';
import { sheetIndexFor, type SheetIndex } from './sheet-index.js';
import { DRAWN, MARGIN } from './supported.js';

/** Elements that are styled alike share one. */
export interface ElementStyle {
  text: TextStyle;
  /** What differs from the style around it. */
  own: TextStyle | undefined;
  whiteSpace: toStyle.WhiteSpace;
  writingMode: WritingMode;
  display: string;
  /** Only a block has it. */
  paragraph: ParagraphStyle | undefined;
}

/** The browser's own sheet does not look at these attributes. */
const UNSTYLED_ATTRIBUTE = /^(class|id|title|data-.*)$/;
/** Nor does it style these elements by their place, as it does the headings of a section. */
const STYLED_BY_NAME = /^(p|div|span|br|b|strong|i|em|u|ruby|rt|rp|li|blockquote)$/;
const SHARES_ITS_LINE = /^(inline|contents|ruby|math)/;

const declaredLanguage = (element: Element): string | undefined =>
  element.getAttribute('xml:lang') ?? element.getAttribute('lang') ?? undefined;

export const languageOf = oncePerFrame((element: Element): string => {
  const parent = renderedParent(element);
  return declaredLanguage(element) ?? (parent ? languageOf(parent) : '');
});

/** It remembers its answers, so make a new one whenever a style may have changed. */
export class StyleReader {
  readonly root: ElementStyle;
  readonly sheets: SheetIndex;
  /** Undefined if the canvas is out of the question. */
  readonly support: SupportCheck | undefined;
  /** Whether a style depends on the line length, and must be read again when that changes. */
  usesLineLength = false;
  private readonly known = new Map<Element, ElementStyle>();
  private readonly shared = new Map<ElementStyle, Map<string, ElementStyle>>();
  private readonly drawnProperties: readonly string[];

  constructor(
    root: Element,
    mayUseCanvas: boolean,
    private readonly lineLength: number,
  ) {
    const css = styleOf(root);
    const sheets = (this.sheets = sheetIndexFor(root));
    const isAnySet = sheets.hasClosedSheet || sheets.properties.has('all');
    this.drawnProperties = [
      ...Object.keys(DRAWN).filter((name) => isAnySet || sheets.properties.has(name)),
      ...(isAnySet ? ['margin'] : Array.from(sheets.properties).filter((name) => MARGIN.test(name))),
    ];
    this.support = mayUseCanvas ? new SupportCheck(root, sheets) : undefined;
    this.support?.checkRoot(css);
    const text = toStyle.textStyleOf(css, toStyle.decorationsAround(root));
    this.root = this.build(css, { ...text, language: languageOf(root) || undefined });
    this.root.paragraph = this.paragraphOf(css);
  }

  read(element: Element, outer: ElementStyle): ElementStyle {
    return remember(this.known, element, () => {
      const css = styleOf(element);
      const { support } = this;
      if (support && !support.unsupported) support.checkMarkup(element, css);
      const check = support?.unsupported ? undefined : support;
      const readAnew = (): ElementStyle => {
        const text = toStyle.textStyleOf(css, outer.text.decorations);
        if (toStyle.hasOurFamilies(css)) text.hostFontFamily = outer.text.hostFontFamily;
        const style = this.build(css, { ...text, language: declaredLanguage(element) || outer.text.language }, outer);
        if (style.display !== 'none') check?.checkStyle(element, css);
        if (SHARES_ITS_LINE.test(style.display)) return style;
        const keepWithNext = /^h[1-6]$/.test(element.localName);
        return { ...style, paragraph: { ...this.paragraphOf(css), ...toStyle.marginsOf(css), keepWithNext } };
      };
      // Two such elements in one parent style can differ only in what the sheets set, so only that is read of each.
      const isShared =
        STYLED_BY_NAME.test(element.localName) &&
        element.getAttributeNames().every((name) => UNSTYLED_ATTRIBUTE.test(name));
      const names = isShared ? [...this.drawnProperties, ...(check?.properties ?? [])] : [];
      const key = element.localName + names.map((name) => css.getPropertyValue(name)).join('|');
      const siblings = remember(this.shared, outer, () => new Map<string, ElementStyle>());
      return isShared ? remember(siblings, key, readAnew) : readAnew();
    });
  }

  private build(css: CSSStyleDeclaration, text: TextStyle, outer?: ElementStyle): ElementStyle {
    return {
      text,
      own: outer && toStyle.differences(text, outer.text),
      whiteSpace: toStyle.whiteSpaceOf(css),
      writingMode: toStyle.writingModeOf(css),
      display: css.display,
      paragraph: undefined,
    };
  }

  private paragraphOf(css: CSSStyleDeclaration): ParagraphStyle {
    return toStyle.paragraphStyleOf(css, () => {
      this.usesLineLength = true;
      return this.lineLength;
    });
  }
}
