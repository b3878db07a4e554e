// The only file that touches opentype.js. That library parses a whole font before it draws anything, and trusts every
// count and offset in it. So it never sees the user's file: it parses a few tiny fonts of our own, once, and each glyph
// is put into one of those to be drawn. That reaches into the library, so package.json names its exact version.
import { parse, type Font, type Glyph } from 'opentype.js/dist/opentype.mjs';
import { remember } from '../../remember.js';
import { u16 } from '../bytes.js';
import { damaged } from '../font-errors.js';
import { long, words, writeSfnt, zeros } from '../write-sfnt.js';
import { withoutEmptySegments, type ContourPoint, type Path } from './path.js';

/** What opentype.js demands of any font, for two glyphs with no names, characters or metrics. */
const REQUIRED_TABLES = {
  cmap: words([0, 1, 3, 10, 0, 12, 12, 0, 0, 16, 0, 0, 0, 0]),
  head: words([...zeros(6), 0x5f0f, 0x3cf5, 0, 1000, ...zeros(15), 1, 0]),
  hhea: words([...zeros(17), 1]),
  hmtx: zeros(6),
  maxp: words([0, 0x5000, 2]),
  name: words([0, 0, 6]),
  post: words([3, ...zeros(15)]),
};

/** A composite glyph that shows glyph 1 as it is. */
const SHOW_GLYPH_ONE = words([-1, 0, 0, 0, 0, 2, 1, 0]);

const GLYPH_HEADER_SIZE = 10;
/** TrueType fonts are made in steps of this size, and kept up to a size that nearly all glyphs fit. */
const ROOM_STEP = 128;
const LARGEST_KEPT_ROOM = 4096;

/** A CFF header, one name, a Top DICT that puts the charstrings at byte 21, no strings and no subroutines. */
const COMPACT_FONT_START = [1, 0, 4, 1, 0, 1, 1, 1, 2, 65, 0, 1, 1, 1, 3, 139 + 21, 17, 0, 0, 0, 0];
/** Two charstrings: a call of global subroutine 0, and a blank. */
const CHARSTRINGS = [0, 2, 1, 1, 4, 5, 139 - 107, 29, 14, 14];

function orDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw damaged('the data of an outline is incomplete or inconsistent', cause);
  }
}

/** A TrueType font whose file ends with the room for glyph 1, and which reads that room anew for each glyph. */
class TrueTypeHolder {
  readonly room: Uint8Array;
  private readonly font: Font;

  constructor(size: number) {
    const glyf = new Uint8Array(SHOW_GLYPH_ONE.length + size);
    glyf.set(SHOW_GLYPH_ONE);
    const file = writeSfnt({
      ...REQUIRED_TABLES,
      loca: words([0, SHOW_GLYPH_ONE.length, glyf.length].flatMap(long)),
      glyf,
    });
    this.room = file.subarray(file.length - size);
    this.font = parse(file.buffer, { lowMemory: true });
  }

  readAnew(index: number): Glyph {
    this.font._push(index);
    return this.font.glyphs.get(index);
  }
}

const holders = new Map<number, TrueTypeHolder>();
let tracer: { holder: TrueTypeHolder; shown: Glyph } | undefined;
let compact: { subroutines: Font['gsubrs']; caller: Glyph } | undefined;

/** The points of a simple `glyf` record, and the lines and curves through them. */
export function decodeSimpleGlyph(record: Uint8Array): { points: ContourPoint[]; path: Path } {
  return orDamaged(() => {
    const instructionsField = GLYPH_HEADER_SIZE + 2 * u16(record, 0);
    const pointData = record.subarray(instructionsField + 2 + u16(record, instructionsField));
    const needed = instructionsField + 2 + pointData.length;
    const size = ROOM_STEP * Math.ceil(needed / ROOM_STEP);
    const holder =
      size > LARGEST_KEPT_ROOM ? new TrueTypeHolder(size) : remember(holders, size, () => new TrueTypeHolder(size));
    // The spare bytes take the place of the instructions. The points then end the file, so reading past them throws.
    holder.room.set(record.subarray(0, instructionsField));
    holder.room.set([0, size - needed], instructionsField);
    holder.room.set(pointData, size - pointData.length);
    const glyph = holder.readAnew(1);
    return { points: glyph.points, path: withoutEmptySegments(glyph.path.commands) };
  });
}

/** The lines and curves through TrueType points that were moved or put together since they were decoded. */
export function tracePoints(points: ContourPoint[]): Path {
  if (!tracer) {
    const holder = new TrueTypeHolder(ROOM_STEP);
    tracer = { holder, shown: holder.readAnew(1) };
    // A glyph's first drawing reads its record, which would replace the points that it is given.
    tracer.shown.getPath();
  }
  const { holder, shown } = tracer;
  shown.points = points;
  return orDamaged(() => withoutEmptySegments(holder.readAnew(0).path.commands));
}

/** The lines and curves of a Type 2 charstring that has path operators only. */
export function traceCharstring(code: readonly number[]): Path {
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
  return orDamaged(() => withoutEmptySegments(caller.getBlendPath().commands));
}
