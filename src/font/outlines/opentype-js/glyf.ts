// The library's TrueType functions, for source that runs with no build. See tiny-font.ts.
import { parse, type Font, type Glyph } from 'opentype.js/dist/opentype.mjs';
import { remember } from '../../../remember.js';
import { u16 } from '../../bytes.js';
import { long, words, writeSfnt } from '../../write-sfnt.js';
import type { ContourPoint, Path } from '../path.js';
import { REQUIRED_TABLES } from './tiny-font.js';

/** A composite glyph that shows glyph 1 as it is. */
const SHOW_GLYPH_ONE = words([-1, 0, 0, 0, 0, 2, 1, 0]);

const GLYPH_HEADER_SIZE = 10;
/** TrueType fonts are made in steps of this size, and kept up to a size that nearly all glyphs fit. */
const ROOM_STEP = 128;
const LARGEST_KEPT_ROOM = 4096;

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

/** Gives `glyph` the points of the simple `glyf` record at `start`. Throws if `data` ends before they do. */
export function parseGlyph(glyph: { points: ContourPoint[] }, data: DataView, start: number): void {
  const record = new Uint8Array(data.buffer, data.byteOffset + start, data.byteLength - start);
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
  glyph.points = holder.readAnew(1).points;
}

export function getPath(points: ContourPoint[]): { commands: Path } {
  if (!tracer) {
    const holder = new TrueTypeHolder(ROOM_STEP);
    tracer = { holder, shown: holder.readAnew(1) };
    // A glyph's first drawing reads its record, which would replace the points that it is given.
    tracer.shown.getPath();
  }
  const { holder, shown } = tracer;
  shown.points = points;
  return holder.readAnew(0).path;
}
