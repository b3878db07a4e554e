/**
 * The text layer's fonts. A ghost is one of our fonts without its outlines: set in it, a whole line of invisible text
 * has each letter where we draw it, whatever fonts the system has.
 */
import type { Font } from '../../src/font/font.js';
import { remember } from '../../src/remember.js';
import { addBlankFont, rangeCharacterMap, writeBlankFont } from './blank-font.js';

const SHAPING_TABLES = ['cmap', 'GDEF', 'GSUB', 'GPOS', 'kern'];
/** An animated weight asks for ever new instances. Past this many they share the ghost of the first. */
const MAX_INSTANCES = 8;
const UNITS_PER_EM = 1000;
const [CELL, NO_ADVANCE] = [1, 2];

/** The characters that stand upright in a column and fill one cell, and those that join the cell before them. */
const CELLS = [
  [0x1100, 0x115f, CELL],
  [0x1160, 0x11ff, NO_ADVANCE],
  [0x2e80, 0x3029, CELL],
  [0x302a, 0x302f, NO_ADVANCE],
  [0x3030, 0x3098, CELL],
  [0x3099, 0x309a, NO_ADVANCE],
  [0x309b, 0x9fff, CELL],
  [0xa960, 0xa97f, CELL],
  [0xac00, 0xd7af, CELL],
  [0xd7b0, 0xd7ff, NO_ADVANCE],
  [0xf900, 0xfaff, CELL],
  [0xff01, 0xff60, CELL],
  [0x20000, 0x3fffd, CELL],
] as const;

const known = new WeakMap<Document, GhostFonts>();

/** Each member is a CSS font family. */
export class GhostFonts {
  /** Gives every character about the advance of a Mongolian letter. It costs nothing to shape. */
  readonly uniform: string;
  /** Has only the characters of upright cells. */
  readonly cells: string;
  /** Has no character that is shown. First in a list, it gives a run our line metrics. */
  readonly strut: string;
  private readonly ghosts = new WeakMap<object, Map<string, string>>();

  private constructor(private readonly document: Document) {
    const generate = (ranges: Parameters<typeof rangeCharacterMap>[0], advance: number): string =>
      this.add(
        writeBlankFont({
          unitsPerEm: UNITS_PER_EM,
          advances: [0, advance, 0],
          tables: { cmap: rangeCharacterMap(ranges) },
        }),
      );
    this.uniform = generate(
      [
        [0x20, 0xd7ff, CELL],
        [0xe000, 0x10fffd, CELL],
      ],
      0.4 * UNITS_PER_EM,
    );
    this.cells = generate(CELLS, UNITS_PER_EM);
    this.strut = generate([[0xfffc, 0xfffc, NO_ADVANCE]], 0);
  }

  static of(document: Document): GhostFonts {
    return remember(known, document, () => new GhostFonts(document));
  }

  ghostOf(font: Font): string {
    const face = font.table('cmap') ?? font;
    const instances = this.ghosts.get(face) ?? new Map<string, string>();
    const key = font.coordinates.join();
    if (!instances.has(key) && instances.size < MAX_INSTANCES)
      this.ghosts.set(face, instances.set(key, this.add(withoutOutlines(font))));
    return instances.get(key) ?? (instances.values().next().value as string);
  }

  private add(file: Uint8Array): string {
    return addBlankFont(this.document, 'ghost', file).family;
  }
}

export function withoutOutlines(font: Font): Uint8Array {
  const tables: Record<string, Uint8Array> = {};
  for (const tag of SHAPING_TABLES) {
    const table = font.table(tag);
    if (table) tables[tag] = table;
  }
  const advances = Array.from({ length: font.glyphCount }, (_, glyph) => font.advanceWidth(glyph));
  return writeBlankFont({ unitsPerEm: font.unitsPerEm, advances, tables });
}
