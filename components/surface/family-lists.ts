/** Works out the `font-family` in which the browser is to set each element. */
import { webFontFamilies } from '../../src/default-fonts/web-fonts.js';
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import { HANGUL_CLASS } from '../../src/unicode/jamo.js';
import type { ChosenFonts } from '../fonts/font-choice.js';
import { PATIENCE, type FontFile } from '../fonts/font-file.js';
import { WebFonts } from '../fonts/web-fonts.js';
import { Probe, probedCharacters } from '../platform/probe.js';
import { allTextOf, type Content } from '../source/read-content.js';
import type { ElementStyle, StyleReader } from '../source/read-styles.js';
import { HANGUL, MONGOLIAN, MONGOLIAN_CLASS, OLD_KOREAN, WORD_GLUE_CLASS } from '../source/scripts.js';
import type { Update } from './update.js';

export type Script = 'mongolian' | 'korean';

/** The root or an element of the content. */
export interface Target {
  element: Element;
  style: ElementStyle;
  styles: StyleReader;
  parent: Target | undefined;
  isBox: boolean;
  /** In someone else's document, the scripts that we mend in the element's block. Undefined where we set all the text. */
  scripts: Script[] | undefined;
}

const asUnicodeRange = (characterClass: string): string =>
  characterClass
    .replace(/-\\u\{?/g, '-')
    .replace(/\\u\{?/g, ',U+')
    .replace(/^,|\}/g, '');

export const SCRIPT_RANGES: Readonly<Record<Script, string>> = {
  mongolian: asUnicodeRange(MONGOLIAN_CLASS + WORD_GLUE_CLASS),
  korean: asUnicodeRange(HANGUL_CLASS),
};

const quoted = (family: string): string => `"${family}"`;

/** The mended fonts of some scripts, without spaces, Latin or Han. */
export const scriptFamilies = (scripts?: readonly Script[]): string[] =>
  webFontFamilies({ mongolianFirst: true, scriptsOnly: true })
    .filter((family) => scripts?.includes(family.includes('Mongolian') ? 'mongolian' : 'korean') ?? true)
    .map(quoted);

/** The root comes first, and each parent before its children. */
export function targetsOf(content: Content, setsAllText: boolean): Target[] {
  const { root, styles } = content;
  const top: Target = {
    element: root,
    style: content.style,
    styles,
    parent: undefined,
    isBox: false,
    scripts: undefined,
  };
  const targets = new Map([[root, top]]);
  for (const { element, style, parent, isBox } of content.elements) {
    targets.set(element, {
      element,
      style,
      styles,
      isBox,
      parent: targets.get(parent?.element ?? root),
      scripts: undefined,
    });
  }
  if (setsAllText) return Array.from(targets.values());

  // A block with any old syllable is Old Korean throughout, so that its syllables all have one look.
  const blockOf = (target: Target): Target =>
    target.parent && (!target.style.paragraph || target.element.localName === 'rt') ? blockOf(target.parent) : target;
  const texts = new Map<Target, string>();
  for (const { text, offsets } of [content, ...content.readings]) {
    for (const { node, start, end } of offsets.partsOf({ start: 0, end: text.length })) {
      const block = blockOf(targets.get(node.parentElement as Element) ?? top);
      texts.set(block, (texts.get(block) ?? '') + text.slice(start, end));
    }
  }
  const scriptsIn = (text = ''): Script[] => [
    ...(MONGOLIAN.test(text) ? ['mongolian' as const] : []),
    ...(OLD_KOREAN.test(text) ? ['korean' as const] : []),
  ];
  for (const target of targets.values()) {
    const block = blockOf(target);
    target.scripts = block === target ? scriptsIn(texts.get(block)) : block.scripts;
  }
  return Array.from(targets.values());
}

/** By document, the loading of the fonts that each probe needs. Null once it has ended. */
const probeLoads = new WeakMap<WebFonts, Map<string, Promise<unknown> | null>>();

export class FamilyLists {
  /** Why the browser cannot set the text rightly in any list. */
  fault: string | undefined;
  private readonly text: string;
  private readonly probed: string;
  private readonly webFonts: WebFonts;
  private readonly lists = new Map<string, string>();

  constructor(
    private readonly update: Update & { fonts: ChosenFonts },
    private readonly container: Element | ShadowRoot,
    private readonly waitFor: (promise: Promise<unknown>) => void,
  ) {
    this.text = allTextOf(update.content);
    this.probed = probedCharacters(this.text);
    this.webFonts = WebFonts.of(container.ownerDocument);
  }

  of(target: Target): string {
    const { style, scripts, isBox } = target;
    if (scripts?.length === 0) return style.text.hostFontFamily as string;
    return remember(this.lists, `${identityOf(style)} ${scripts} ${isBox}`, () => this.choose(target));
  }

  private choose({ style, scripts, isBox }: Target): string {
    const { text, update } = this;
    const { hostFontFamily: authorList, language } = style.text;
    const { authorFonts, authorSources } = update.fonts.stackOf(style.text);
    const mongolianFirst = MONGOLIAN.test(text) || (style.writingMode === 'vertical-lr' && !HANGUL.test(text));
    const [scriptsOnly, whole] = [scriptFamilies(scripts), webFontFamilies({ mongolianFirst, language }).map(quoted)];
    const own = authorSources.flatMap((source) =>
      typeof source === 'string' ? source : this.familyOf(source, scripts),
    );
    // A system font that sets an element apart, as that of <code> does, keeps the characters that it has.
    const isSetApart = !isBox && authorList !== update.content.style.text.hostFontFamily;
    const rest = scripts
      ? [...scriptsOnly, authorList]
      : isSetApart
        ? [...scriptsOnly, authorList, ...whole]
        : [...whole, authorList];
    const [authorFirst, mendedFirst] = [
      [...own, ...rest],
      [...scriptsOnly, ...own, ...rest],
    ].map((list) => Array.from(new Set(list)).join(', '));

    const vertical = style.writingMode !== 'horizontal-tb' && style.text.textOrientation !== 'sideways';
    if (this.passesProbe(authorFirst, vertical, scripts)) return authorFirst;
    // A Latin font that comes first can spoil a suffix or a tone mark. A font that has the script is the author's choice.
    const hasScript = authorFonts.some((font) =>
      Array.from(this.probed).some((letter) => /\p{L}/u.test(letter) && font.glyphFor(letter.charCodeAt(0))),
    );
    if (own.length > 0 && !hasScript && this.passesProbe(mendedFirst, vertical, scripts)) return mendedFirst;
    this.fault ??= `the browser does not set the text rightly in ${own.length > 0 ? "the author's font" : 'the default fonts'}`;
    return authorFirst;
  }

  private familyOf(file: FontFile, scripts: readonly Script[] | undefined): string[] {
    const { font, bytes } = file;
    if (font && !bytes) this.fault ??= 'a font with an index or variations';
    if (!font || !bytes) return [];
    const unicodeRange = scripts?.map((script) => SCRIPT_RANGES[script]).join() ?? file.range ?? 'U+0-10FFFF';
    const axis = font.axes.find(({ tag }) => tag === 'wght');
    const weight = axis ? `${axis.min} ${axis.max}` : 'normal';
    return [this.webFonts.familyFor(`${identityOf(file)} ${unicodeRange}`, () => bytes, { unicodeRange, weight })];
  }

  /** True also while the answer cannot be had: until the fonts have loaded, and while the root is not rendered. */
  private passesProbe(families: string, vertical: boolean, scripts: readonly Script[] | undefined): boolean {
    const isProbed = (script: Script): boolean => scripts?.includes(script) ?? true;
    const { root } = this.update.content;
    if (!this.probed || this.update.fonts.awaiting || root.getClientRects().length === 0) return true;
    const loads = remember(probeLoads, this.webFonts, () => new Map<string, Promise<unknown> | null>());
    const characters = this.probed.replace(isProbed('korean') ? /^/ : /[^\u1800-\u18AF]/g, '');
    const key = families + characters;
    const load = remember(loads, key, () => {
      const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE));
      const loading = root.ownerDocument.fonts.load(`1px ${families}`, characters).catch(() => undefined);
      return Promise.race([loading, patience]).then(() => loads.set(key, null));
    });
    if (load) this.waitFor(load);
    const probe = new Probe(this.container, families, vertical);
    return (
      !!load ||
      ((!isProbed('mongolian') || probe.joins(this.text)) && (!isProbed('korean') || probe.composes(this.text)))
    );
  }
}
