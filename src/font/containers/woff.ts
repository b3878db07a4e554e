import { Unzlib } from 'fflate';
import { MAX_UNPACKED_FONT_BYTES } from '../../limits.js';
import { NO_BYTES, tagAt, u16, u32 } from '../bytes.js';
import { checkFaceIndex, damaged, tooLarge, truncated } from '../font-errors.js';
import { USED_TABLES, isLeftOut, type Tables } from './sfnt.js';

const HEADER_SIZE = 44;
const RECORD_SIZE = 20;
/** Deflate expands at most 1,032 times, so feeding it in pieces bounds what a table that lies about its size can cost. */
const PIECE_SIZE = 0x8000;
/** A font works without its names, so a length that cannot be true only costs it those. */
const LARGEST_NAME_TABLE = 1 << 24;

export function readWoff(file: Uint8Array, index: number): Tables {
  checkFaceIndex(index, 1);
  const end = HEADER_SIZE + RECORD_SIZE * u16(file, 12);
  if (end > file.length) throw truncated('its list of tables', end, file.length);
  const tables = new Map<string, Uint8Array>();
  let unpackedSize = 0;
  for (let record = HEADER_SIZE; record < end; record += RECORD_SIZE) {
    const tag = tagAt(file, record);
    const [offset, packedLength, length] = [4, 8, 12].map((field) => u32(file, record + field));
    if (isLeftOut(tag, length) || tables.has(tag)) continue;
    const packed = file.subarray(offset, offset + packedLength);
    const isNeeded = USED_TABLES.has(tag);
    if (!isNeeded && (tag !== 'name' || length > LARGEST_NAME_TABLE)) {
      // Only its presence matters.
      tables.set(tag, NO_BYTES);
      continue;
    }
    if (isNeeded && packed.length < packedLength)
      throw truncated(`its ${tag.trim()} table`, offset + packedLength, file.length);
    unpackedSize += length;
    if (unpackedSize > MAX_UNPACKED_FONT_BYTES) throw tooLarge('it unpacks to', unpackedSize, MAX_UNPACKED_FONT_BYTES);
    try {
      tables.set(tag, packedLength === length ? packed : inflate(packed, length));
    } catch (cause) {
      if (isNeeded) throw damaged(`its ${tag.trim()} table cannot be unpacked`, cause);
    }
  }
  return tables;
}

function inflate(packed: Uint8Array, length: number): Uint8Array {
  const table = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    // Throws if the table is longer than it says.
    table.set(piece, filled);
    filled += piece.length;
  });
  for (let start = 0; start < packed.length; start += PIECE_SIZE) {
    stream.push(packed.subarray(start, start + PIECE_SIZE), start + PIECE_SIZE >= packed.length);
  }
  if (filled < length) throw new RangeError(`Expected ${length} bytes and got ${filled}.`);
  return table;
}
