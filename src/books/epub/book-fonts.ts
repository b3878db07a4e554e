// The font files that a book gets, and their @font-face rules.
import { readFile } from 'node:fs/promises';
import { defaultFontsFor } from '../../default-fonts/default-fonts.js';
import { loadDefaultFonts } from '../../default-fonts/load-default-fonts.js';
import { ShapedTextError } from '../../errors.js';
import type { Font } from '../../font/font.js';
import { loadFont } from '../../font/load-font.js';
import { mendFont } from '../../mend/mend-font.js';
import { SPACE } from '../../unicode/characters.js';
import { CONJOINING_JAMO_CLASS } from '../../unicode/jamo.js';
import { addressOf } from './archive.js';
import { assignFonts, keptBy } from './assign-fonts.js';
import type { Book } from './book.js';
import { FAMILY_PREFIX } from './font-lists.js';
import { type GivenFont, familiesOf } from './given-fonts.js';
import { defaultLicenceOf, forbidsEmbedding, noticesIn } from './licences.js';
import type { PublishersFace } from './publishers-css.js';
import { subsetFont } from './subset.js';
import type { WantedText } from './wanted-text.js';

export const GIVEN_FONT_FILE = /\/given-\d+\.[ot]tf$/;
const JAMO = new RegExp(`[${CONJOINING_JAMO_CLASS}]`);

function unicodeRange(codePoints: Iterable<number>): string {
  const runs: number[][] = [];
  for (const codePoint of [...new Set(codePoints)].sort((a, b) => a - b)) {
    const last = runs[runs.length - 1];
    if (last?.[last.length - 1] === codePoint - 1) last[1] = codePoint;
    else runs.push([codePoint]);
  }
  return runs.map((run) => `U+${run.map((codePoint) => codePoint.toString(16)).join('-')}`).join(', ');
}

/** A shaper hides a selector behind the font's space, so that is kept too. */
function cut(file: Uint8Array, { variations }: Font, codePoints: Iterable<number>): Promise<Uint8Array> {
  return subsetFont(file, [...codePoints, SPACE], variations);
}

const extensionOf = (font: Font): string => (font.table('glyf') ? 'ttf' : 'otf');

export class BookFonts {
  /** By name. */
  readonly files = new Map<string, Uint8Array>();
  readonly rules: string[] = [];
  /** In the order in which they go before each of the book's lists of families. */
  readonly families: string[] = [];
  /** For a family that the book embeds itself, in lower case: the one that puts it before ours, for what it draws rightly. */
  readonly aliases = new Map<string, string>();
  readonly warnings: string[] = [];
  private readonly drawnByGiven = new Set<number>();

  constructor(private readonly wanted: WantedText) {}

  async embed(given: readonly GivenFont[], onProgress: (done: number, total: number) => void): Promise<void> {
    const text = [...this.wanted.mongolian, ...this.wanted.korean].join(' ');
    // Jamo in the text ask for their file, even if they would compose.
    const needed = JAMO.test(text) ? `${text} \u119e` : text;
    const defaults = await loadDefaultFonts(needed);
    const sources = defaultFontsFor(needed);
    const families = familiesOf(given);
    // The Mongolian font has brackets too, but not those of Korean.
    const byScript = [...defaults].sort((a, b) => Number(a.glyphFor(0x1820) > 0) - Number(b.glyphFor(0x1820) > 0));
    const assignment = assignFonts(
      this.wanted,
      families.map(([{ font }]) => font),
      byScript,
    );
    for (const faces of families) await this.embedGiven(faces, assignment.get(faces[0].font));
    // Browsers try a family's last face first, and the jamo must come last of all, or they would build every syllable.
    for (const [index, font] of [...defaults.entries()].reverse()) {
      const codePoints = assignment.get(font);
      if (codePoints) {
        const file = sources[index].file.replace(/\w+$/, extensionOf(font));
        const licence = await defaultLicenceOf(font);
        // It is mended already, and this only unpacks it.
        const whole = await mendFont(await readFile(new URL(sources[index].url)));
        this.files.set(file, await cut(whole, font, codePoints)).set(licence.name, licence.bytes);
        this.addFace(font.glyphFor(0x1820) ? 'mongolian' : 'korean', file, codePoints);
      }
      onProgress(defaults.length - index, defaults.length);
    }
  }

  /** `sheetPath` is where the rules will be. */
  async keepPublishersFonts(book: Book, faces: readonly PublishersFace[], sheetPath: string): Promise<void> {
    for (const { family, path, descriptors } of faces) {
      const font = await loadFont(await book.fontBytes(path)).catch((error) => {
        if (!(error instanceof ShapedTextError)) throw error;
      });
      const kept = font ? keptBy(font, this.wanted).filter((codePoint) => !this.drawnByGiven.has(codePoint)) : [];
      if (kept.length === 0) continue;
      const alias = this.aliases.get(family) ?? `${FAMILY_PREFIX}kept-${this.aliases.size + 1}`;
      this.aliases.set(family, alias);
      this.addRule(alias, addressOf(path, sheetPath), kept, descriptors);
    }
  }

  private async embedGiven(faces: readonly GivenFont[], codePoints: ReadonlySet<number> | undefined): Promise<void> {
    const [{ name }] = faces;
    if (!codePoints) {
      this.warnings.push(`The font ${name} can draw none of the book's Mongolian or Old Korean, and is left out.`);
      return;
    }
    const family = `given-${this.families.length + 1}`;
    for (const codePoint of codePoints) this.drawnByGiven.add(codePoint);
    for (const { font, file, isCut } of faces) {
      const stem = `given-${this.rules.length + 1}`;
      const bytes = isCut ? file : await cut(file, font, codePoints);
      const notices = noticesIn(await loadFont(bytes));
      this.files.set(`${stem}.${extensionOf(font)}`, bytes);
      if (notices) this.files.set(`LICENSE-${stem}.txt`, Buffer.from(notices));
      else if (!isCut) this.warnings.push(`The font ${name} states no licence, so the book has none for it.`);
      if (!isCut && forbidsEmbedding(font))
        this.warnings.push(`The font ${name} is marked as not to be embedded or cut down. Check its licence.`);
      const { weight, italic } = font.metrics;
      const style = [`font-weight: ${100 * Math.round(weight / 100)}`, `font-style: ${italic ? 'italic' : 'normal'}`];
      this.addFace(family, `${stem}.${extensionOf(font)}`, codePoints, faces.length > 1 ? style : []);
    }
  }

  private addFace(name: string, file: string, codePoints: Iterable<number>, descriptors: string[] = []): void {
    const family = FAMILY_PREFIX + name;
    if (!this.families.includes(family)) this.families.push(family);
    this.addRule(family, file, codePoints, descriptors);
  }

  private addRule(family: string, url: string, codePoints: Iterable<number>, descriptors: readonly string[]): void {
    const all = [
      `font-family: ${family}`,
      `src: url("${url}")`,
      ...descriptors,
      `unicode-range: ${unicodeRange(codePoints)}`,
    ];
    this.rules.push(`@font-face { ${all.join('; ')}; }`);
  }
}
