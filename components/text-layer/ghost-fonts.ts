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
  [0x1100, 0x115F, CELL], [0x1160, 0x11FF, NO_ADVANCE], [0x2E80, 0x3029, CELL], [0x302A, 0x302F, NO_ADVANCE],
  [0x3030, 0x3098, CELL], [0x3099, 0x309A, NO_ADVANCE], [0x309B, 0x9FFF, CELL], [0xA960, 0xA97F, CELL],
  [0xAC00, 0xD7AF, CELL], [0xD7B0, 0xD7FF, NO_ADVANCE], [0xF900, 0xFAFF, CELL], [0xFF01, 0xFF60, CELL], [0x20000, 0x3FFFD, CELL],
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
      this.add(writeBlankFont({ unitsPerEm: UNITS_PER_EM, advances: [0, advance, 0], tables: { cmap: rangeCharacterMap(ranges) } }));
    this.uniform = generate([[0x20, 0xD7FF, CELL], [0xE000, 0x10FFFD, CELL]], 0.4 * UNITS_PER_EM);
    this.cells = generate(CELLS, UNITS_PER_EM);
    this.strut = generate([[0xFFFC, 0xFFFC, NO_ADVANCE]], 0);
  }

  static of(document: Document): GhostFonts {
    return remember(known, document, () => new GhostFonts(document));
  }

  ghostOf(font: Font): string {
    const face = font.table('cmap') ?? font;
    const instances = this.ghosts.get(face) ?? new Map<string, string>();
    const key = font.coordinates.join();
    if (!instances.has(key) && instances.size < MAX_INSTANCES) this.ghosts.set(face, instances.set(key, this.add(withoutOutlines(font))));
    return instances.get(key) ?? instances.values().next().value as string;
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
