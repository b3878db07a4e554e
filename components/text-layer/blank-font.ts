/** TrueType fonts that have advances and no outlines. */
import { long, words, writeSfnt, zeros } from '../../src/font/write-sfnt.js';
import { windowOf } from '../dom.js';

export interface BlankFont {
  unitsPerEm: number;
  /** By glyph. */
  advances: readonly number[];
  /** `cmap`, and any shaping tables. */
  tables: Readonly<Record<string, Uint8Array>>;
}

/** The reach of a line on each side of its baseline, in ems. Equal sides centre every run on its line. */
const HALF_HEIGHT = 0.72;

/** A `cmap` of format 13, in which all the characters of a range share a glyph. The ranges are in order. */
export function rangeCharacterMap(
  ranges: readonly (readonly [first: number, last: number, glyph: number])[],
): Uint8Array {
  const header = [13, 0, ...long(16 + 12 * ranges.length), 0, 0, ...long(ranges.length)];
  return words([0, 1, 3, 10, ...long(12), ...header, ...ranges.flat().flatMap(long)]);
}

export function writeBlankFont({ unitsPerEm, advances, tables }: BlankFont): Uint8Array {
  const count = advances.length;
  const half = Math.round(unitsPerEm * HALF_HEIGHT);
  const widest = advances.reduce((most, advance) => Math.max(most, advance), 0);
  const useTypographicMetrics = 0xc0;
  return writeSfnt({
    ...tables,
    'OS/2': words([
      4,
      unitsPerEm >> 1,
      400,
      5,
      ...zeros(27),
      useTypographicMetrics,
      0x20,
      0xffff,
      half,
      -half,
      0,
      half,
      half,
      ...zeros(9),
    ]),
    glyf: words([0]),
    head: words([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, unitsPerEm, ...zeros(8), 0, -half, widest, half, 0, 8, 2, 0, 0]),
    hhea: words([1, 0, half, -half, 0, widest, 0, 0, widest, 1, ...zeros(7), count]),
    hmtx: words(advances.flatMap((advance) => [advance, 0])),
    loca: words(zeros(count + 1)),
    maxp: words([1, 0, count, 0, 0, 0, 0, 2, ...zeros(8)]),
    name: words([0, 0, 6]),
    post: words([3, ...zeros(15)]),
  });
}

/** Two copies of this module may serve one document. */
const FAMILY_SUFFIX = Math.random().toString(36).slice(2, 7);
let faceCount = 0;

export const familyPrefixFor = (purpose: string): string => `shaped-text-${purpose}-${FAMILY_SUFFIX}-`;

/** Gives a document a font under a new family name that starts with the prefix for its `purpose`. */
export function addBlankFont(
  document: Document,
  purpose: string,
  file: Uint8Array,
  descriptors?: FontFaceDescriptors,
): FontFace {
  const face = new (windowOf(document).FontFace)(
    familyPrefixFor(purpose) + faceCount++,
    file.buffer as ArrayBuffer,
    descriptors,
  );
  // If the browser refuses the font, the next family stands in, and the text is fitted to that.
  face.loaded.catch(() => undefined);
  fontSetOf(document).add(face);
  return face;
}

export const fontSetOf = (document: Document): Set<FontFace> => document.fonts as unknown as Set<FontFace>;
