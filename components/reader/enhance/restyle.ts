/** Chooses the fonts for the passages of a document, and writes the rules that make the browser leave room for them. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import { identityOf } from '../../../src/identity.js';
import { textStyleOf, writingModeOf } from '../../content/css-to-style.js';
import { declaredLanguage } from '../../content/look.js';
import { createElement, isText, isWebKit, selfAndAncestors, styleOf } from '../../dom.js';
import { familiesIn, parseFontUrls, type FontStacks } from '../../fonts/font-stacks.js';
import { bookFontsOf, type BookFont } from './book-styles.js';
import { CHARACTERS, mayBeOurs, type Passage, type Script } from './find-text.js';
import { joinFirstLetters } from './first-letter.js';
import type { EnhanceOptions } from './options.js';
import { Rules } from './rules.js';
import type { SpacerFonts } from './spacer-fonts.js';
import type { Look } from './word-painter.js';

/** Our glyphs keep their colour when selected, so the highlight must be one that they show on. */
const SELECTION = 'background-color:var(--shaped-text-selection,rgba(70,140,255,0.38))';
const NOT_OURS = new RegExp(
  `[^${Object.values(CHARACTERS)
    .flat()
    .map((range) => range.map((code) => `\\u{${code.toString(16)}}`).join('-'))
    .join('')}]+`,
  'gu',
);

/** Elements whose text is set alike. */
interface Group {
  style: LayoutOptions;
  options: EnhanceOptions;
  scripts: Set<Script>;
  members: { element: Element; scripts: Script[]; fontSize: number; letterSpacing: number }[];
  texts: Set<string>;
}

export interface Restyling {
  css: string;
  looks: Map<Element, Look>;
  isAwaitingFonts: boolean;
}

/** Call while none of our rules apply, so that it reads the book's own styles. */
export function restyle(
  document: Document,
  passages: ReadonlyMap<Passage, EnhanceOptions>,
  stacks: FontStacks,
  spacers: SpacerFonts,
): Restyling {
  const bookFonts = bookFontsOf(document);
  const rules = new Rules();
  const looks = new Map<Element, Look>();
  let isAwaitingFonts = false;

  for (const group of groupsOf(passages)) {
    const text = Array.from(group.texts).join(' ').replace(NOT_OURS, ' ');
    const family = group.style.hostFontFamily as string;
    const { stacks: chosen, awaiting } = stacks.choose({
      text,
      urls: urlsFor(group, text, bookFonts),
      familyLists: [family],
    });
    isAwaitingFonts ||= awaiting !== undefined;
    if (awaiting) continue;

    const style = { ...group.style, fonts: chosen.get(family) ?? [] };
    const families = new Map(Array.from(group.scripts, (script) => [script, spacers.familiesFor(script, text, style)]));
    if (Array.from(families.values()).some(({ length }) => length === 0)) continue;
    const ascent = ascentOf(document, style);
    for (const { element, scripts, fontSize, letterSpacing } of group.members) {
      looks.set(element, { style, fontSize, letterSpacing, ascent });
      addRules(
        rules,
        element,
        scripts,
        scripts.flatMap((script) => families.get(script) as string[]),
      );
    }
  }
  for (const element of looks.keys()) keepOwnFonts(element, looks, rules);
  if (isWebKit) joinFirstLetters(looks.keys(), rules);
  return { css: `@media screen{${rules}}`, looks, isAwaitingFonts };
}

function groupsOf(passages: ReadonlyMap<Passage, EnhanceOptions>): Iterable<Group> {
  const groups = new Map<string, Group>();
  for (const [{ block, nodes, scripts, text }, options] of passages) {
    // The block too, since its lines and the lines under its links take their metrics from it.
    for (const element of new Set([block, ...nodes.map(({ parentElement }) => parentElement as Element)])) {
      const css = styleOf(element);
      const {
        fontSize = 0,
        letterSpacing = 0,
        fontWeight,
        italic,
        hostFontFamily,
        features,
        textOrientation,
      } = textStyleOf(css);
      const language =
        Array.from(selfAndAncestors(element), declaredLanguage).find((tag) => tag !== undefined) || undefined;
      const style: LayoutOptions = {
        fontWeight,
        italic,
        hostFontFamily,
        features,
        language,
        textOrientation,
        writingMode: writingModeOf(css),
        hudumPropagation: options.hudumPropagation,
      };
      const key = JSON.stringify([style, scripts, identityOf(options)]);
      const group = groups.get(key) ?? {
        style,
        options,
        scripts: new Set(scripts),
        members: [],
        texts: new Set<string>(),
      };
      group.members.push({ element, scripts, fontSize, letterSpacing });
      group.texts.add(text);
      groups.set(key, group);
    }
  }
  return groups.values();
}

function urlsFor({ style, options }: Group, text: string, bookFonts: readonly BookFont[]): string[] {
  const embedded = familiesIn(style.hostFontFamily as string).flatMap((name) =>
    bookFonts.filter(({ family, range }) => family === name && (!range || range.occursIn(text.replace(/ /g, '')))),
  );
  return [...parseFontUrls(options.font ?? '', document.baseURI), ...embedded.map(({ url }) => url)];
}

const important = (declarations: readonly string[]): string =>
  declarations.map((declaration) => `${declaration}!important`).join(';');

function addRules(rules: Rules, element: Element, scripts: readonly Script[], spacers: readonly string[]): void {
  const css = styleOf(element);
  const fontsBefore = ({ fontFamily }: CSSStyleDeclaration): string => `font-family:${spacers.join()},${fontFamily}`;
  const declarations = [fontsBefore(css)];
  if (scripts.includes('mongolian') && writingModeOf(css) !== 'horizontal-tb') {
    // Browsers put a column's underline on the left, and give upright Mongolian the room of separate letters.
    if (css.textUnderlinePosition === 'auto') declarations.push('text-underline-position:right');
    if (css.textOrientation === 'upright')
      declarations.push(`text-orientation:${hasLettersThatWouldTurn(element) ? 'upright' : 'mixed'}`);
  }
  rules.add(element, important(declarations));
  rules.add(element, SELECTION, '::selection');
  const firstLetter = styleOf(element, '::first-letter');
  if (firstLetter.fontFamily !== css.fontFamily)
    rules.add(element, important([fontsBefore(firstLetter)]), '::first-letter');
}

const hasLettersThatWouldTurn = (element: Element): boolean =>
  Array.from(element.childNodes).some((child) => isText(child) && /[0-9A-Za-z\u00C0-\u052F]/.test(child.data));

/** What we do not draw must not inherit fonts that draw nothing. */
function keepOwnFonts(element: Element, looks: ReadonlyMap<Element, Look>, rules: Rules): void {
  const keep = (css: CSSStyleDeclaration): string =>
    important([`font-family:${css.fontFamily}`, `text-orientation:${css.textOrientation}`]);
  for (const child of Array.from(element.children)) if (!looks.has(child)) rules.add(child, keep(styleOf(child)));
  const isListItem = styleOf(element).display === 'list-item';
  for (const pseudo of ['::before', '::after', ...(isListItem ? ['::marker'] : [])]) {
    const css = styleOf(element, pseudo);
    if (pseudo === '::marker' || mayBeOurs(css.content) || css.content.includes('('))
      rules.add(element, keep(css), pseudo);
  }
}

/** The rectangle of a piece of text is that of its element's first font, whatever font the text is in. */
function ascentOf(document: Document, { hostFontFamily, writingMode }: LayoutOptions): number {
  const context = writingMode === 'horizontal-tb' ? createElement(document, 'canvas').getContext('2d') : null;
  if (context) context.font = `100px ${hostFontFamily}`;
  const { fontBoundingBoxAscent: ascent = 0, fontBoundingBoxDescent: descent = 0 } = context?.measureText(' ') ?? {};
  // Chromium before 87 does not tell, and most fonts are near this.
  return ascent / (ascent + descent) || 0.8;
}
