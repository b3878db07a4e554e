/** The fonts, and the engine with its word cache, that everything on a page shares. */
import { STRING, checkOptional } from '../../src/check.js';
import { download, fetchFont } from '../../src/font/fetch-font.js';
import type { Font } from '../../src/font/font.js';
import { loadFont, type LoadFontOptions } from '../../src/font/load-font.js';
import { UnicodeRange } from '../../src/font/unicode-range.js';
import { TextEngine } from '../../src/layout/bare-engine.js';
import { remember } from '../../src/remember.js';
import { resolveUrl } from '../platform/dom.js';
import { measureText } from '../platform/probe.js';
import { FontFile, type Bytes } from './font-file.js';

export interface RegisterFontOptions extends LoadFontOptions {
  /** With a name, the font is used where CSS `font-family` lists it. Without one, it is used everywhere. */
  family?: string;
  /** As in CSS, such as `U+1800-18AF`. The font is used, and downloaded, only for these characters. */
  unicodeRange?: string;
}

export interface FontRegistration {
  /** Loads the font now, and not when a text first needs it. */
  load(): Promise<Font>;
  unregister(): void;
}

/** A font's address or its bytes, and how to open it. `family` is in lower case. */
export interface FontSource extends RegisterFontOptions {
  data: string | Bytes;
}

interface PageFonts {
  registered: readonly FontSource[];
  defaultFontsUrl?: string;
  /** Called when either of the above changes. */
  listeners: Set<() => void>;
  downloads: Map<string, Promise<Bytes>>;
}

const SHARED = Symbol.for('shaped-text.page-fonts');
const first: PageFonts = { registered: [], listeners: new Set(), downloads: new Map() };
/** Each copy of the script has its own classes, and refuses the fonts of another. So copies share only plain data. */
export const pageFonts = ((globalThis as Record<symbol, PageFonts>)[SHARED] ??= first);

export const engine = new TextEngine({
  fonts: [],
  measureHostText: (text, font) => measureText(document, text, font).width ?? 0,
});

const filesByAddress = new Map<string, FontFile>();
const filesBySource = new WeakMap<FontSource, FontFile>();

function downloadOnce(url: string): Promise<Bytes> {
  const bytes = remember(pageFonts.downloads, url, () => download(url));
  bytes.catch(() => pageFonts.downloads.delete(url));
  return bytes;
}

function createFile({ data, unicodeRange, index, variations }: FontSource): FontFile {
  const open = async (file: FontFile): Promise<Font> => {
    let bytes = data as Bytes;
    const font = await (typeof data === 'string'
      ? fetchFont(data, { index, variations }, async (url) => (bytes = await downloadOnce(url)))
      : loadFont(data, { index, variations }));
    if (!index && !variations) file.bytes = bytes;
    return unicodeRange === undefined ? font : UnicodeRange.of(unicodeRange).restrict(font);
  };
  return new FontFile(open, typeof data === 'string' ? data : undefined, unicodeRange);
}

export const fileAt = (url: string, unicodeRange?: string): FontFile =>
  remember(filesByAddress, `${unicodeRange} ${url}`, () => createFile({ data: url, unicodeRange }));

export const fileOf = (source: FontSource): FontFile => remember(filesBySource, source, () => createFile(source));

function change(changed: Partial<PageFonts>): void {
  Object.assign(pageFonts, changed);
  pageFonts.listeners.forEach((notify) => notify());
}

/** Adds a font, by address or from its bytes, for all the text on the page. It comes before the default fonts. */
export function registerFont(
  source: string | URL | ArrayBuffer | Uint8Array,
  options?: RegisterFontOptions,
): FontRegistration {
  checkOptional('A font family', options?.family, STRING);
  if (options?.unicodeRange !== undefined) UnicodeRange.of(options.unicodeRange);
  const data = typeof source === 'string' || source instanceof URL ? resolveUrl(source) : source;
  const entry: FontSource = { ...options, family: options?.family?.toLowerCase(), data };
  change({ registered: [...pageFonts.registered, entry] });
  const unregister = (): void => change({ registered: pageFonts.registered.filter((other) => other !== entry) });
  return { load: () => fileOf(entry).load(), unregister };
}

/** Names the folder that holds a copy of the package's `dist/fonts/`. Undefined goes back to the one beside the script. */
export function setDefaultFontsUrl(url: string | URL | undefined): void {
  change({ defaultFontsUrl: url === undefined ? undefined : resolveUrl(url) });
}
