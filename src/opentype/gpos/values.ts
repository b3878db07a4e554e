// Value records and anchors, with their variation deltas. Size-specific device tables and hinted points are not used.
import type { LookupPass } from '../lookup-pass.js';
import type { TableReader } from '../table-reader.js';

const X_PLACEMENT = 1;
const Y_PLACEMENT = 2;
const X_ADVANCE = 4;
const Y_ADVANCE = 8;
/** Each field's device offset has the field's bit, this much higher. */
const DEVICE_SHIFT = 4;
const VARIATION_INDEX_FORMAT = 0x8000;

export function valueRecordSize(format: number): number {
  let size = 0;
  for (let bits = format; bits; bits &= bits - 1) size += 2;
  return size;
}

function deltaAt(pass: LookupPass, table: TableReader, device: number): number {
  if (table.u16(device + 4) !== VARIATION_INDEX_FORMAT) return 0;
  return pass.definitions.delta(table.u16(device), table.u16(device + 2));
}

/** Applies the value record at `record` to a glyph. Its device offsets count from `parent`. */
export function adjust(
  pass: LookupPass,
  index: number,
  table: TableReader,
  format: number,
  record: number,
  parent: number,
): void {
  const { positions, isVertical } = pass;
  let position = record;
  for (let bit = 1; bit <= (format & 0xff); bit <<= 1) {
    if (!(format & bit)) continue;
    const isDevice = bit > Y_ADVANCE;
    const amount = isDevice
      ? Math.round(deltaAt(pass, table, table.follow(parent, position - parent)))
      : table.i16(position);
    const field = isDevice ? bit >> DEVICE_SHIFT : bit;
    position += 2;
    if (field === X_PLACEMENT) positions.xOffsets[index] += amount;
    else if (field === Y_PLACEMENT) positions.yOffsets[index] += amount;
    else if (field === X_ADVANCE && !isVertical) positions.xAdvances[index] += amount;
    else if (field === Y_ADVANCE && isVertical) positions.yAdvances[index] -= amount;
  }
}

export const X_AXIS = 0;
export const Y_AXIS = 2;

/** In a variable font it has a fraction. Distances between anchors are rounded, and not the anchors. */
export function anchorCoordinate(pass: LookupPass, table: TableReader, anchor: number, axis: number): number {
  const format = table.u16(anchor);
  if (format < 1 || format > 3) return 0;
  return table.i16(anchor + 2 + axis) + (format === 3 ? deltaAt(pass, table, table.follow(anchor, 6 + axis)) : 0);
}

export function anchorDistance(pass: LookupPass, table: TableReader, from: number, to: number, axis: number): number {
  return Math.round(anchorCoordinate(pass, table, to, axis) - anchorCoordinate(pass, table, from, axis));
}
