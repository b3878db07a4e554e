/** Works out the `font-family` in which the browser is to set each element. */
import { webFontFamilies } from '../../src/default-fonts/web-fonts.js';
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import * as ours from '../../src/unicode/our-scripts.js';
import type { FontFile } from '../fonts/font-file.js';
import { webFontsOf } from '../fonts/web-fonts.js';
import { isRendered } from '../platform/geometry.js';
import { probeSampleOf, setsRightly } from '../platform/probe.js';
import { allTextOf, type Content, type ContentElement } from '../source/read-content.js';
import type { UpdateWithFonts } from './update.js';

/** An element of the content, and the fonts that it is to get. */
export interface FontTarget extends ContentElement {
  parent: FontTarget | undefined;
  /** The element whose box holds its text. */
  block: Element;
  /** In someone else's document, the scripts that we mend in that block. Undefined where we set all the text. */
  scripts?: readonly ours.Script[];
  /** The overlay's families, which come before the visible ones. Each has a comma after it. */
  inkless: string;
  visible: string;
}

export const isMended = ({ scripts }: FontTarget): boolean => scripts?.length !== 0;
const quoted = (family: string): string => `"${family}"`;
const listOf = (...families: string[]): string => Array.from(new Set(families)).join(', ');

/** The mended fonts of some scripts, without spaces, Latin or Han. */
export const scriptFamilies = (scripts: readonly ours.Script[] = ours.SCRIPTS): string[] =>
  webFontFamilies({ mongolianFirst: true, scriptsOnly: true })
    .filter((family) => scripts.includes(family.includes('Mongolian') ? 'mongolian' : 'korean'))
    .map(quoted);

export function targetsOf(content: Content, setsAllText: boolean): FontTarget[] {
  const targets = new Map<Element | null | undefined, FontTarget>();
  for (const entry of content.elements) {
    const { element, style } = entry;
    const parent = targets.get(entry.parent?.element);
    const block = parent && (!style.paragraph || element.localName === 'rt') ? parent.block : element;
    targets.set(element, { ...entry, parent, block, inkless: '', visible: style.text.hostFontFamily as string });
  }
  if (setsAllText) return Array.from(targets.values());

  // A block with any old syllable is Old Korean throughout, so that its syllables all have one look.
  const texts = new Map<Element, string>();
  for (const { text, offsets } of [content, ...content.readings]) {
    for (const { node, start, end } of offsets.partsOf({ start: 0, end: text.length })) {
      const block = targets.get(node.parentElement)?.block ?? content.root;
      texts.set(block, (texts.get(block) ?? '') + text.slice(start, end));
    }
  }
  const scripts = new Map(Array.from(texts, ([block, text]) => [block, ours.scriptsIn(text, ours.OLD_KOREAN)]));
  return Array.from(targets.values(), (target) => Object.assign(target, { scripts: scripts.get(target.block) ?? [] }));
}

/** Sets the `visible` families of each target. Gives a reason if the browser sets the text rightly in no list. */
export function chooseFamilies(
  targets: readonly FontTarget[],
  { content, fonts }: UpdateWithFonts,
  container: Element | ShadowRoot,
  waitFor: (promise: Promise<unknown>) => void,
): string | undefined {
  const text = allTextOf(content);
  const document = container.ownerDocument;
  const sample = probeSampleOf(text);
  const webFonts = webFontsOf(document);
  let fault: string | undefined;

  function familyOf(file: FontFile, { scripts }: FontTarget): string[] {
    const { font, bytes } = file;
    if (font && !bytes) fault ??= 'a font with an index or variations';
    if (!font || !bytes) return [];
    const unicodeRange = scripts ? ours.unicodeRangeOf(scripts) : (file.range ?? 'U+0-10FFFF');
    const axis = font.axes.find(({ tag }) => tag === 'wght');
    const weight = axis ? `${axis.min} ${axis.max}` : 'normal';
    return [webFonts.familyFor(`${identityOf(file)} ${unicodeRange}`, () => bytes, { unicodeRange, weight })];
  }

  /** True also while the answer cannot be had: until the fonts have loaded, and while the root is not rendered. */
  function passesProbe(families: string, { style, scripts = ours.SCRIPTS }: FontTarget): boolean {
    const probed = ours.onlyScripts(sample, scripts).trim();
    if (!probed || fonts.awaiting || !isRendered(content.root)) return true;
    const load = webFonts.loadOnce(families + probed, () => document.fonts.load(`1px ${families}`, probed));
    if (load) waitFor(load);
    const vertical = style.writingMode !== 'horizontal-tb' && style.text.textOrientation !== 'sideways';
    return !!load || setsRightly(probed, families, vertical, container);
  }

  function choose(target: FontTarget): string {
    const { style, scripts, isBox, visible: authorList } = target;
    const { authorFonts, authorSources } = fonts.stackOf(style);
    const mongolianFirst =
      ours.MONGOLIAN.test(text) || (style.writingMode === 'vertical-lr' && !ours.HANGUL.test(text));
    const whole = scripts ? [] : webFontFamilies({ mongolianFirst, language: style.text.language }).map(quoted);
    const own = authorSources.flatMap((source) => (typeof source === 'string' ? source : familyOf(source, target)));
    // A system font that sets an element apart, as that of <code> does, keeps the characters that it has.
    const keepsItsFont = scripts || (!isBox && authorList !== content.style.text.hostFontFamily);
    const rest = keepsItsFont ? [...scriptFamilies(scripts), authorList, ...whole] : [...whole, authorList];
    const authorFirst = listOf(...own, ...rest);
    const mendedFirst = listOf(...scriptFamilies(scripts), ...own, ...rest);
    if (passesProbe(authorFirst, target)) return authorFirst;
    // A Latin font that comes first can spoil a suffix or a tone mark. A font that has the script is the author's choice.
    const letters = sample.match(/\p{L}/gu) ?? [];
    const hasScript = authorFonts.some((font) => letters.some((letter) => font.glyphFor(letter.charCodeAt(0))));
    if (own.length > 0 && !hasScript && passesProbe(mendedFirst, target)) return mendedFirst;
    fault ??= `the browser does not set the text rightly in ${own.length > 0 ? "the author's font" : 'the default fonts'}`;
    return authorFirst;
  }

  const lists = new Map<string, string>();
  for (const target of targets.filter(isMended)) {
    const key = `${identityOf(target.style)} ${target.scripts} ${target.isBox}`;
    target.visible = remember(lists, key, () => choose(target));
  }
  return fault;
}
