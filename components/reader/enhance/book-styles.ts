/** What a book's style sheets say that computed styles do not: its fonts, and the `-epub-` properties that a browser drops. */
import { resolveUrl, windowOf } from '../../dom.js';
import { UnicodeRange } from '../../fonts/unicode-range.js';
import type { Rules } from './rules.js';

export interface BookFont {
  /** In lower case. */
  family: string;
  url: string;
  range: UnicodeRange | undefined;
}

const PREFIXED = /-epub-(writing-mode|text-orientation|text-combine)\s*:/i;
const STANDARD_PROPERTIES = ['writing-mode', 'text-orientation', 'text-combine-upright'];

/** A sheet from another origin keeps its rules to itself. */
function rulesOf(parent: CSSStyleSheet | CSSGroupingRule): CSSRule[] {
  try {
    return Array.from(parent.cssRules ?? []);
  } catch {
    return [];
  }
}

/** In the order of the cascade. */
function sheetsOf(tree: Document | ShadowRoot): CSSStyleSheet[] {
  const withImports = (sheet: CSSStyleSheet | null | undefined): CSSStyleSheet[] =>
    !sheet || sheet.disabled
      ? []
      : [...rulesOf(sheet).flatMap((rule) => withImports((rule as CSSImportRule).styleSheet)), sheet];
  return Array.from(tree.styleSheets).flatMap(withImports);
}

export function bookFontsOf(document: Document): BookFont[] {
  const facesIn = (parent: CSSStyleSheet | CSSGroupingRule): CSSFontFaceRule[] =>
    rulesOf(parent).flatMap((rule) =>
      rule.type === rule.FONT_FACE_RULE ? [rule as CSSFontFaceRule] : facesIn(rule as CSSGroupingRule),
    );
  return sheetsOf(document).flatMap((sheet) =>
    facesIn(sheet).flatMap(({ style }) => {
      const sources = Array.from(
        style.getPropertyValue('src').matchAll(/url\("?([^")]*)"?\)(?:\s*format\("?([\w-]+))?/g),
      );
      const source = sources.find(
        ([, url, format = '']) => !/^(svg|embedded-opentype)$/.test(format) && !/\.eot\b/.test(url),
      );
      const range = style.getPropertyValue('unicode-range');
      return !source
        ? []
        : {
            family: style.getPropertyValue('font-family').replace(/["']/g, '').toLowerCase(),
            url: resolveUrl(source[1], sheet.href ?? document.baseURI),
            range: range ? new UnicodeRange(range) : undefined,
          };
    }),
  );
}

function unprefixed(css: string): string {
  return css
    .replace(/-epub-text-combine\s*:\s*horizontal/gi, 'text-combine-upright:all')
    .replace(/-epub-(?=writing-mode|text-orientation)/gi, '');
}

function standardDeclarations(style: CSSStyleDeclaration): string {
  return STANDARD_PROPERTIES.filter((name) => style.getPropertyValue(name))
    .map((name) => `${name}:${style.getPropertyValue(name)}${style.getPropertyPriority(name) ? '!important' : ''}`)
    .join(';');
}

/** Only the declarations of the standard properties, and what they need around them. */
function extract(parent: CSSStyleSheet | CSSGroupingRule): string {
  return rulesOf(parent)
    .map((rule) => {
      if (rule.type === rule.NAMESPACE_RULE) return rule.cssText;
      if (rule.type !== rule.STYLE_RULE) {
        const inner = extract(rule as CSSGroupingRule);
        return inner && `${rule.cssText.slice(0, rule.cssText.indexOf('{'))}{${inner}}`;
      }
      const { selectorText, style } = rule as CSSStyleRule;
      const declarations = standardDeclarations(style);
      return declarations && `${selectorText}{${declarations}}`;
    })
    .join('');
}

/** Restates a book's `-epub-` properties for a browser that does not know them, as Firefox does not. */
export class EpubProperties {
  /** By address. Undefined while it loads. */
  private readonly sources = new Map<string, string | undefined>();
  private readonly view: ReturnType<typeof windowOf>;
  private readonly isNeeded: boolean;

  constructor(
    private readonly tree: Document | ShadowRoot,
    private readonly onArrival: () => void,
  ) {
    this.view = windowOf(tree);
    this.isNeeded =
      !this.view.CSS.supports('-epub-writing-mode', 'vertical-lr') &&
      'replaceSync' in this.view.CSSStyleSheet.prototype;
  }

  get isPending(): boolean {
    return Array.from(this.sources.values()).includes(undefined);
  }

  /** A sheet for each of the book's. The standard declarations are restated too, so that the cascade keeps its order. */
  restateSheets(): string[] {
    const sheets = this.isNeeded
      ? sheetsOf(this.tree).filter(({ media }) => this.view.matchMedia(media.mediaText || 'all').matches)
      : [];
    const sources = sheets.map((sheet) => this.sourceOf(sheet));
    if (!sources.some((source) => PREFIXED.test(source))) return [];
    return sources.map((source) => extract(this.parse(source.replace(/@import[^;]*;/g, '')))).filter(Boolean);
  }

  restateAttributes(rules: Rules): void {
    for (const element of this.isNeeded ? this.tree.querySelectorAll('[style*="-epub-"]') : []) {
      const [rule] = rulesOf(this.parse(`*{${element.getAttribute('style')}}`));
      rules.add(element, standardDeclarations((rule as CSSStyleRule).style));
    }
  }

  private parse(css: string): CSSStyleSheet {
    const sheet = new this.view.CSSStyleSheet();
    sheet.replaceSync(unprefixed(css));
    return sheet;
  }

  private sourceOf(sheet: CSSStyleSheet): string {
    const { href } = sheet;
    if (!href) return sheet.ownerNode?.textContent ?? '';
    if (!this.sources.has(href) && rulesOf(sheet).length > 0) {
      this.sources.set(href, undefined);
      void fetch(href)
        .then((response) => response.text())
        .catch(() => '')
        .then((source) => {
          this.sources.set(href, source);
          this.onArrival();
        });
    }
    return this.sources.get(href) ?? '';
  }
}
