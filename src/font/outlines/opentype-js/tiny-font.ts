// We need three functions of opentype.js that it does not export: `parseGlyph`, `getPath` and `parseCFFCharstring`.
// The build takes them out of the library, and puts them in place of glyf.ts and cff.ts (scripts/fonts/trim-opentype.ts).
// Source that runs with no build reaches the same functions through the library's public API: it opens a tiny font of our
// own, and puts each glyph into that. Both ways depend on the library's insides, so package.json names its exact version.
import { words, zeros } from '../../write-sfnt.js';

/** What opentype.js demands of any font, for two glyphs with no names, characters or metrics. */
export const REQUIRED_TABLES = {
  cmap: words([0, 1, 3, 10, 0, 12, 12, 0, 0, 16, 0, 0, 0, 0]),
  head: words([...zeros(6), 0x5f0f, 0x3cf5, 0, 1000, ...zeros(15), 1, 0]),
  hhea: words([...zeros(17), 1]),
  hmtx: zeros(6),
  maxp: words([0, 0x5000, 2]),
  name: words([0, 0, 6]),
  post: words([3, ...zeros(15)]),
};
