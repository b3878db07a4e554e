/** Reads the style of each element of some content, and checks it against the list on the way. */
import type { ParagraphStyle, TextStyle, WritingMode } from '../../src/engine/options.js';
import { remember } from '../../src/remember.js';
import { renderedParent, styleOf } from '../platform/dom.js';
import * as toStyle from './css-to-style.js';
import { SupportCheck } from './find-unsupported.js';
import { declaredLanguage, languageOf } from './language.js';
import { sheetIndexFor, type SheetIndex } from './sheet-index.js';
import { DRAWN, MARGIN } from './supported.js';

/** Elements that are styled alike share one. */
export interface ElementStyle {
  text: TextStyle;
  /** What differs from the style around it. */
  own?: TextStyle;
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

/** It remembers its answers, so make a new one whenever a style may have changed. */
export class StyleReader {
  readonly root: ElementStyle;
  readonly sheets: SheetIndex;
  /** Undefined if the canvas is out of the question. */
  readonly support: SupportCheck | undefined;
  private usesLineLength = false;
  private readonly known = new Map<Element, ElementStyle>();
  private readonly shared = new Map<ElementStyle, Map<string, ElementStyle>>();
  private readonly drawnProperties: readonly string[];

  constructor(
    root: Element,
    mayUseCanvas: boolean,
    private readonly lineLength = 0,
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
    const text = toStyle.textStyleOf(css, toStyle.decorationsIn(renderedParent(root)));
    this.root = this.build(css, { ...text, language: languageOf(root) || undefined });
  }

  read(element: Element, outer: ElementStyle): ElementStyle {
    return remember(this.known, element, () => {
      const css = styleOf(element);
      this.check?.checkMarkup(element, css);
      const isShared =
        STYLED_BY_NAME.test(element.localName) &&
        element.getAttributeNames().every((name) => UNSTYLED_ATTRIBUTE.test(name));
      if (!isShared) return this.readAnew(element, css, outer);
      // Two such elements in one parent style can differ only in what the sheets set, so only that is read of each.
      const names = [...this.drawnProperties, ...(this.check?.properties ?? [])];
      const key = element.localName + names.map((name) => css.getPropertyValue(name)).join('|');
      const siblings = remember(this.shared, outer, () => new Map<string, ElementStyle>());
      return remember(siblings, key, () => this.readAnew(element, css, outer));
    });
  }

  /** Whether an indent in per cent was read for another line length. */
  isStaleAt(lineLength = 0): boolean {
    return this.usesLineLength && lineLength !== this.lineLength;
  }

  /** One reason against the canvas is enough. */
  private get check(): SupportCheck | undefined {
    return this.support?.unsupported ? undefined : this.support;
  }

  private readAnew(element: Element, css: CSSStyleDeclaration, outer: ElementStyle): ElementStyle {
    const text = toStyle.textStyleOf(css, outer.text.decorations);
    text.language = declaredLanguage(element) || outer.text.language;
    if (toStyle.hasOurFamilies(css.fontFamily)) text.hostFontFamily = outer.text.hostFontFamily;
    if (css.display !== 'none') this.check?.checkStyle(element, css);
    const style = {
      ...this.build(css, text, !SHARES_ITS_LINE.test(css.display)),
      own: toStyle.differences(text, outer.text),
    };
    const keepWithNext = /^h[1-6]$/.test(element.localName);
    style.paragraph &&= { ...style.paragraph, ...toStyle.marginsOf(css), keepWithNext };
    return style;
  }

  private build(css: CSSStyleDeclaration, text: TextStyle, isBlock = true): ElementStyle {
    const whiteSpace = toStyle.whiteSpaceOf(css);
    const writingMode = toStyle.writingModeOf(css);
    const paragraph = isBlock ? toStyle.paragraphStyleOf(css, this.lineLength) : undefined;
    this.usesLineLength ||= isBlock && toStyle.hasRelativeIndent(css);
    return { text, whiteSpace, writingMode, display: css.display, paragraph };
  }
}
