// The library's charstring interpreter, for source that runs with no build. See tiny-font.ts.
import { parse, type Font, type Glyph } from 'opentype.js/dist/opentype.mjs';
import { writeSfnt } from '../../write-sfnt.js';
import type { Path } from '../path.js';
import { REQUIRED_TABLES } from './tiny-font.js';

/** A CFF header, one name, a Top DICT that puts the charstrings at byte 21, no strings and no subroutines. */
const COMPACT_FONT_START = [1, 0, 4, 1, 0, 1, 1, 1, 2, 65, 0, 1, 1, 1, 3, 139 + 21, 17, 0, 0, 0, 0];
/** Two charstrings: a call of global subroutine 0, and a blank. */
const CHARSTRINGS = [0, 2, 1, 1, 4, 5, 139 - 107, 29, 14, 14];

let compact: { subroutines: Font['gsubrs']; caller: Glyph } | undefined;

/** Draws a charstring that has path operators only, and so needs nothing of its font or glyph. */
export function parseCFFCharstring(_font: object, _glyph: object, code: readonly number[]): { commands: Path } {
  if (!compact) {
    const font = parse(
      writeSfnt({ ...REQUIRED_TABLES, 'CFF ': [...COMPACT_FONT_START, ...CHARSTRINGS] }, 'OTTO').buffer,
    );
    compact = { subroutines: font.gsubrs, caller: font.glyphs.get(0) };
    // The first drawing gives a glyph the method that runs its charstring again.
    compact.caller.getPath();
  }
  const { subroutines, caller } = compact;
  subroutines[0] = code;
  return caller.getBlendPath();
}
