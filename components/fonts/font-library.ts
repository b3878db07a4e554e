/** The fonts and the engine, with its word cache, that everything on a page shares. */
import { STRING, checkOptional } from '../../src/check.js';
import { fetchFont } from '../../src/font/fetch-font.js';
import type { Font } from '../../src/font/font.js';
import { loadFont, type LoadFontOptions } from '../../src/font/load-font.js';
import { TextEngine } from '../../src/layout/text-engine.js';
import { resolveUrl } from '../dom.js';
import { FontFile } from './font-file.js';
import { UnicodeRange } from './unicode-range.js';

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

export interface RegisteredFont {
  /** In lower case. */
  family: string | undefined;
  range: UnicodeRange | undefined;
  file(): FontFile;
}

/** How long, in ms, a failure is believed before another element may try the address again. */
const RETRY_AFTER = 2000;

const isUsable = (file: FontFile | undefined): file is FontFile =>
  file !== undefined && Date.now() - file.failedAt < RETRY_AFTER;

class FontLibrary {
  readonly engine = new TextEngine({ fonts: [], measureHostText: (text, font) => this.measure(text, font) });
  /** Called when the registered fonts, or the place of the default fonts, change. */
  readonly listeners = new Set<() => void>();
  registered: readonly RegisteredFont[] = [];
  defaultFontsUrl: string | undefined;
  private readonly files = new Map<string, FontFile>();
  private context: CanvasRenderingContext2D | null | undefined;

  file(url: string): FontFile {
    const known = this.files.get(url);
    const file = isUsable(known) ? known : new FontFile(fetchFont(url));
    this.files.set(url, file);
    return file;
  }

  register(source: string | URL | ArrayBuffer | Uint8Array, options: RegisterFontOptions): FontRegistration {
    const { family, unicodeRange, ...loadOptions } = options;
    checkOptional('A font family', family, STRING);
    const range = unicodeRange === undefined ? undefined : new UnicodeRange(unicodeRange);
    const url = typeof source === 'string' || source instanceof URL ? resolveUrl(source) : undefined;
    const open = (): FontFile => {
      const loading = url === undefined ? loadFont(source as Uint8Array, loadOptions) : fetchFont(url, loadOptions);
      return new FontFile(loading.then((font) => range?.restrict(font) ?? font));
    };
    let file = url === undefined ? open() : undefined;
    const entry: RegisteredFont = {
      family: family?.toLowerCase(),
      range,
      file: () => (file = isUsable(file) ? file : open()),
    };
    this.change({ registered: [...this.registered, entry] });
    return {
      load: () => entry.file().loading,
      unregister: () => this.change({ registered: this.registered.filter((other) => other !== entry) }),
    };
  }

  change(settings: Partial<Pick<FontLibrary, 'registered' | 'defaultFontsUrl'>>): void {
    Object.assign(this, settings);
    this.listeners.forEach((notify) => notify());
  }

  private measure(text: string, font: string): number {
    this.context ??= document.createElement('canvas').getContext('2d');
    if (!this.context) return 0;
    this.context.font = font;
    return this.context.measureText(text).width;
  }
}

/** One for the page, even if the script is loaded twice. */
export function fontLibrary(): FontLibrary {
  const shared = globalThis as unknown as Record<symbol, FontLibrary | undefined>;
  return (shared[Symbol.for('shaped-text.fonts') as never] ??= new FontLibrary());
}

/** Adds a font, by address or from its bytes, for all the text on the page. It comes before the default fonts. */
export function registerFont(
  source: string | URL | ArrayBuffer | Uint8Array,
  options?: RegisterFontOptions,
): FontRegistration {
  return fontLibrary().register(source, options ?? {});
}

/** Names the folder that holds a copy of the package's `dist/fonts/`. Undefined goes back to the one beside the script. */
export function setDefaultFontsUrl(url: string | URL | undefined): void {
  fontLibrary().change({ defaultFontsUrl: url === undefined ? undefined : resolveUrl(url) });
}
