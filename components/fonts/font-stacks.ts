import { defaultFontsFor } from '../../src/default-fonts/default-fonts.js';
import { Typeface } from '../../src/engine/typeface.js';
import type { ShapedTextError } from '../../src/errors.js';
import type { Font } from '../../src/font/font.js';
import { identityOf } from '../../src/identity.js';
import { resolveUrl } from '../dom.js';
import { difference } from '../text-change.js';
import type { FontFile } from './font-file.js';
import { fontLibrary, type RegisteredFont } from './font-library.js';

export interface FontRequest {
  text: string;
  /** Absolute addresses of fonts to try first. */
  urls: readonly string[];
  /** The CSS `font-family` lists that the text is set in. */
  familyLists: readonly string[];
}

export interface ChosenFonts {
  /** The loaded fonts for each family list. */
  stacks: Map<string, Font[]>;
  /** What has yet to arrive: some of the author's fonts, only default fonts, or nothing. */
  awaiting: 'author' | 'default' | undefined;
}

const LONG_TEXT = 5000;
const JAMO_SYLLABLE = /[\u1100-\u115F\uA960-\uA97C][\u1160-\u11A7\uD7B0-\uD7C6][\u11A8-\u11FF\uD7CB-\uD7FB]?/g;

/** The addresses in a comma-separated list. The comma in a `data:` URL is its own. */
export function parseFontUrls(list: string, base: string): string[] {
  const addresses = list.match(/\s*data:[^,]*,[^,]*|[^,]+/g) ?? [];
  return addresses
    .map((address) => address.trim())
    .filter(Boolean)
    .map((address) => resolveUrl(address, base));
}

export const familiesIn = (list: string): string[] =>
  (list.match(/"[^"]*"|[^,\s][^,]*/g) ?? []).map((family) => family.replace(/"/g, '').trim().toLowerCase());

/** Chooses and loads the fonts of one element. The default fonts load only for what the author's fonts lack. */
export class FontStacks {
  /** A failure stays as it is for this element: it is reported once, and not tried again at every change. */
  private readonly files = new Map<string | RegisteredFont, FontFile>();
  private readonly reported = new WeakSet<FontFile>();
  private last: { key: string; text: string; chosen: ChosenFonts } | undefined;

  constructor(
    private readonly onArrival: () => void,
    private readonly onError: (error: ShapedTextError) => void,
  ) {}

  choose(request: FontRequest): ChosenFonts {
    const { registered, defaultFontsUrl: folder } = fontLibrary();
    const key = JSON.stringify([request.urls, request.familyLists, identityOf(registered), folder]);
    const { last } = this;
    const isAsBefore = last?.key === key && !last.chosen.awaiting && needsSameFonts(last.text, request.text);
    this.last = { key, text: request.text, chosen: isAsBefore ? last.chosen : this.chooseAnew(request) };
    return this.last.chosen;
  }

  release(): void {
    for (const file of this.files.values()) file.waiting.delete(this.onArrival);
    this.files.clear();
    this.last = undefined;
  }

  private chooseAnew({ text, urls, familyLists }: FontRequest): ChosenFonts {
    const library = fontLibrary();
    const usable = library.registered.filter(({ range }) => !range || range.occursIn(text));
    const stacks = new Map<string, Font[]>();
    let awaiting: ChosenFonts['awaiting'];
    for (const list of familyLists) {
      const named = familiesIn(list).flatMap((name) => usable.filter(({ family }) => family === name));
      const own = text ? this.open([...urls, ...named, ...usable.filter(({ family }) => family === undefined)]) : [];
      if (own.some(({ pending }) => pending)) {
        awaiting = 'author';
        continue;
      }
      const defaults = this.open(
        defaultFontsFor(uncovered(text, loaded(own)), defaultFontsUrl()).map(({ url }) => url),
      );
      if (defaults.some(({ pending }) => pending)) awaiting ??= 'default';
      stacks.set(list, loaded([...own, ...defaults]));
    }
    return { stacks, awaiting };
  }

  private open(sources: readonly (string | RegisteredFont)[]): FontFile[] {
    return sources.map((source) => {
      const file = this.files.get(source) ?? (typeof source === 'string' ? fontLibrary().file(source) : source.file());
      this.files.set(source, file);
      if (file.pending) file.waiting.add(this.onArrival);
      if (file.error && !this.reported.has(file)) {
        this.reported.add(file);
        this.onError(file.error);
      }
      return file;
    });
  }
}

/** Spares a keystroke the search of a long text: it brings no new character, and none that composes with its neighbour. */
function needsSameFonts(before: string, after: string): boolean {
  if (before === after) return true;
  const [start, , typed] = difference(before, after);
  return (
    before.length > LONG_TEXT &&
    typed.length < LONG_TEXT &&
    !/[\p{Script=Inherited}\u1100-\u11FF]/u.test(after.slice(start, start + typed.length + 1)) &&
    Array.from(new Set(typed)).every((character) => before.includes(character))
  );
}

const defaultFontsUrl = (): string | undefined => fontLibrary().defaultFontsUrl;
const loaded = (files: readonly FontFile[]): Font[] => files.flatMap(({ font }) => font ?? []);

/** The words that `fonts` do not wholly cover. A word takes one font, so its other letters count too. */
function uncovered(text: string, fonts: readonly Font[]): string {
  if (fonts.length === 0) return text;
  const typefaces = fonts.map(Typeface.of);
  const isCovered = (character: string): boolean =>
    /[\s\uFFFC]/.test(character) || typefaces.some((typeface) => typeface.coversRange(character, 0, character.length));
  const missing = new Set(Array.from(new Set(text)).filter((character) => !isCovered(character)));
  // Many Korean fonts have the jamo, but no rules that join them.
  const unbuilt = Array.from(new Set(text.match(JAMO_SYLLABLE))).filter(
    (jamo) => !typefaces.some((typeface) => typeface.buildsSyllable(jamo)),
  );
  const words = missing.size === 0 ? [] : Array.from(new Set(text.split(/[ \n]/)));
  return [...words.filter((word) => Array.from(word).some((character) => missing.has(character))), ...unbuilt].join(
    ' ',
  );
}
