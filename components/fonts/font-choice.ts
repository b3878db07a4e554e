/** Chooses and loads the fonts of one root. The default fonts load only for what the author's fonts lack. */
import { needsSameFonts, uncovered } from '../../src/default-fonts/coverage.js';
import { defaultFontsFor } from '../../src/default-fonts/default-fonts.js';
import { hasOwnHanForms } from '../../src/default-fonts/han-forms.js';
import type { TextStyle } from '../../src/engine/options.js';
import type { ShapedTextError } from '../../src/errors.js';
import type { Font } from '../../src/font/font.js';
import { UnicodeRange } from '../../src/font/unicode-range.js';
import { identityOf } from '../../src/identity.js';
import { remember } from '../../src/remember.js';
import { stylesOf, type Content } from '../source/read-content.js';
import type { ElementStyle } from '../source/read-styles.js';
import type { FontFile } from './font-file.js';
import { addressesIn, familiesIn, familyKey } from './font-lists.js';
import { fileAt, fileOf, pageFonts } from './page-fonts.js';
import { siteFacesOf, siteFilesFor } from './site-fonts.js';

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
  stackOf(style: ElementStyle): FontStack;
  /** What has yet to arrive: some of the author's fonts, only default fonts, or nothing. */
  awaiting?: 'author' | 'default';
  /** Why these fonts are no use on the canvas. */
  unsupported?: string;
}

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
    const distinct = new Map(stylesOf(content).map((style) => [keyOf(style.text), style.text]));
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
    const { registered, defaultFontsUrl } = pageFonts;
    const before = this.watched;
    this.watched = new Set();
    const stacks = new Map<string, FontStack>();
    const chosen: ChosenFonts = { stackOf: (style) => stacks.get(keyOf(style.text)) as FontStack };
    const usable = registered.filter(({ unicodeRange: range }) => !range || UnicodeRange.of(range).occursIn(text));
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
        const needed = isBlocked ? [] : defaultFontsFor(uncovered(text, authorFonts), defaultFontsUrl, language);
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
