/** Chooses and loads the fonts of one root. The default fonts load only for what the author's fonts lack. */
import { defaultFontsFor } from '../../src/default-fonts/default-fonts.js';
import { hasOwnHanForms } from '../../src/default-fonts/han-forms.js';
import type { TextStyle } from '../../src/engine/options.js';
import { Typeface } from '../../src/engine/typeface.js';
import { ShapedTextError } from '../../src/errors.js';
import type { Font } from '../../src/font/font.js';
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import { LEADING_JAMO_CLASS, TRAILING_JAMO_CLASS, VOWEL_JAMO_CLASS } from '../../src/unicode/jamo.js';
import type { Content } from '../source/read-content.js';
import { difference } from '../source/text-change.js';
import type { FontFile } from './font-file.js';
import { addressesIn, familiesIn, familyKey } from './font-lists.js';
import { fileAt, fileOf, pageFonts } from './page-fonts.js';
import { siteFacesOf, siteFilesFor } from './site-fonts.js';
import { UnicodeRange } from './unicode-range.js';

/** The fonts for one family list, weight and slant. */
export interface FontStack {
  /** Those that have loaded, in order. */
  fonts: Font[];
  /** The author's among them. */
  authorFonts: Font[];
  /** The author's fonts for the browser: a file that it must be given, or a family of the site's that it has. */
  authorSources: (FontFile | string)[];
}

export interface ChosenFonts {
  stackOf(style: TextStyle): FontStack;
  /** What has yet to arrive: some of the author's fonts, only default fonts, or nothing. */
  awaiting: 'author' | 'default' | undefined;
  /** Why these fonts are no use on the canvas. */
  unsupported: string | undefined;
}

/** In a text longer than this, a keystroke is spared the search for the fonts that it needs. */
const LONG_TEXT = 5000;
const JAMO_SYLLABLE = new RegExp(`[${LEADING_JAMO_CLASS}][${VOWEL_JAMO_CLASS}][${TRAILING_JAMO_CLASS}]?`, 'g');
const MAY_COMPOSE = new RegExp(
  `[\\p{Script=Inherited}${LEADING_JAMO_CLASS}${VOWEL_JAMO_CLASS}${TRAILING_JAMO_CLASS}]`,
  'u',
);

const keyOf = ({ hostFontFamily, fontWeight, italic, language }: TextStyle): string =>
  `${fontWeight} ${italic} ${hasOwnHanForms(language)} ${hostFontFamily}`;
const loaded = (files: readonly FontFile[]): Font[] => files.flatMap(({ font }) => font ?? []);

export class FontChoice {
  private watched = new Set<FontFile>();
  /** Each failure is reported once, however often it is tried again. */
  private readonly reported = new Set<unknown>();
  private last: { key: string; text: string; chosen: ChosenFonts } | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: ShapedTextError) => void,
  ) {}

  /** `text` is what the fonts are for, and `attribute` the value of `font`. */
  choose(content: Content, text: string, attribute = ''): ChosenFonts {
    const { root, styles } = content;
    const textStyles = new Set([content.style.text, ...content.elements.map(({ style }) => style.text)]);
    const distinct = new Map(Array.from(textStyles, (style) => [keyOf(style), style]));
    const { registered, defaultFontsUrl } = pageFonts;
    const sources = [identityOf(registered), identityOf(styles.sheets), siteFacesOf(root.ownerDocument).size];
    const key = JSON.stringify([attribute, root.baseURI, Array.from(distinct.keys()), sources, defaultFontsUrl]);
    const { last } = this;
    const isAsBefore = last?.key === key && needsSameFonts(last.text, text);
    this.last = { key, text, chosen: isAsBefore ? last.chosen : this.chooseAnew(content, text, attribute, distinct) };
    return this.last.chosen;
  }

  /** Loads a file, hears of its arrival and reports its failure. */
  readonly use = (file: FontFile, isReported = true): FontFile => {
    this.watched.add(file);
    file.watch(this.onFileChange);
    if (file.error && isReported) this.report(file, file.error);
    return file;
  };

  report(subject: unknown, error: ShapedTextError): void {
    if (this.reported.size < this.reported.add(subject).size) this.onError(error);
  }

  release(): void {
    this.watched.forEach((file) => file.unwatch(this.onFileChange));
    this.watched.clear();
    this.last = undefined;
  }

  private readonly onFileChange = (): void => {
    this.last = undefined;
    this.onChange();
  };

  private chooseAnew(content: Content, text: string, attribute: string, styles: Map<string, TextStyle>): ChosenFonts {
    const { root } = content;
    const before = this.watched;
    this.watched = new Set();
    const stacks = new Map<string, FontStack>();
    const chosen: ChosenFonts = {
      stackOf: (style) => stacks.get(keyOf(style)) as FontStack,
      awaiting: undefined,
      unsupported: undefined,
    };
    const usable = pageFonts.registered.filter(
      ({ unicodeRange }) => !unicodeRange || UnicodeRange.of(unicodeRange).occursIn(text),
    );
    const registeredAs = (name?: string): FontFile[] => usable.filter(({ family }) => family === name).map(fileOf);
    const siteFiles = new Map<FontFile, string>();
    const filesOf = (family: string, style: TextStyle): FontFile[] => {
      const key = familyKey(family);
      if (!siteFacesOf(root.ownerDocument).has(key)) return registeredAs(key);
      const files = siteFilesFor(key, content.styles.sheets.fontFaces, { text, style, base: root.baseURI });
      // The browser may well load a file that we cannot, so only its failure is reported.
      if (!files || files.some((file) => this.use(file, false).error)) chosen.unsupported ??= `@font-face ${family}`;
      for (const file of files ?? []) siteFiles.set(file, family);
      return [...registeredAs(key), ...(files ?? [])];
    };

    const stacksByFiles = new Map<string, Font[]>();
    for (const [key, style] of styles) {
      const families = familiesIn(style.hostFontFamily as string);
      const named = families.map((family) => filesOf(family, style));
      const [first, last] = [addressesIn(attribute, root.baseURI).map((url) => fileAt(url)), registeredAs()];
      const own = text ? [...first, ...named.flat(), ...last].map((file) => this.use(file, !siteFiles.has(file))) : [];
      const pending = own.findIndex(({ isPending }) => isPending);
      // A later font may be the bold or italic face of an earlier one.
      const isPlain = style.fontWeight === 400 && !style.italic;
      const isBlocked = pending >= 0 && (!isPlain || uncovered(text, loaded(own.slice(0, pending))) !== '');
      if (isBlocked) chosen.awaiting = 'author';
      const authorFonts = loaded(own);
      const { language } = style;
      const leavesHan = hasOwnHanForms(language);
      const fonts = remember(stacksByFiles, [leavesHan, ...authorFonts.map(identityOf)].join(), () => {
        const needed = isBlocked
          ? []
          : defaultFontsFor(uncovered(text, authorFonts), pageFonts.defaultFontsUrl, language);
        const defaults = needed.map(({ url }) => this.use(fileAt(url)));
        if (defaults.some(({ isPending }) => isPending)) chosen.awaiting ??= 'default';
        if (defaults.some(({ error }) => error)) chosen.unsupported ??= 'a default font that failed to load';
        return [...authorFonts, ...loaded(defaults)];
      });
      const namedSources = families.flatMap((family, index) => [
        ...named[index].filter((file) => !siteFiles.has(file)),
        ...(siteFacesOf(root.ownerDocument).has(familyKey(family)) ? [family] : []),
      ]);
      stacks.set(key, { fonts, authorFonts, authorSources: [...first, ...namedSources, ...last] });
      // A canvas chooses the host's Han font by one language, the root's.
      if (leavesHan && !hasOwnHanForms(content.style.text.language) && /\p{Script=Han}/u.test(text)) {
        chosen.unsupported ??= `lang="${language}"`;
      }
      // The canvas would draw in a default font what the author has set apart by one of the system's.
      if (style.hostFontFamily !== content.style.text.hostFontFamily && namedSources.length === 0) {
        chosen.unsupported ??= `font-family: ${style.hostFontFamily}`;
      }
    }
    for (const file of before) if (!this.watched.has(file)) file.unwatch(this.onFileChange);
    return chosen;
  }
}

/** Whether an edit brings no new character, and none that composes with its neighbour. */
function needsSameFonts(before: string, after: string): boolean {
  if (before === after) return true;
  const [start, , typed] = difference(before, after);
  if (before.length <= LONG_TEXT || typed.length > LONG_TEXT) return false;
  const composes = MAY_COMPOSE.test(after.slice(start, start + typed.length + 1));
  return !composes && Array.from(new Set(typed)).every((character) => before.includes(character));
}

/** The words that `fonts` do not wholly cover. A word takes one font, so its other letters count too. */
function uncovered(text: string, fonts: readonly Font[]): string {
  if (fonts.length === 0) return text;
  const typefaces = fonts.map(Typeface.of);
  const isCovered = (character: string): boolean =>
    /[\s\uFFFC]/.test(character) || typefaces.some((typeface) => typeface.coversRange(character, 0, character.length));
  const missing = new Set(Array.from(new Set(text)).filter((character) => !isCovered(character)));
  // Many Korean fonts have the jamo, but no rules that join them.
  const syllables = Array.from(new Set(text.match(JAMO_SYLLABLE)));
  const unbuilt = syllables.filter((jamo) => !typefaces.some((typeface) => typeface.buildsSyllable(jamo)));
  const words = missing.size === 0 ? [] : Array.from(new Set(text.split(/[ \n]/)));
  return [...words.filter((word) => Array.from(word).some((letter) => missing.has(letter))), ...unbuilt].join(' ');
}
