import { deflateSync } from 'node:zlib';
import { u16, u32 } from '../../src/font/bytes.js';

const HEADER_SIZE = 44;
const RECORD_SIZE = 20;

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** Packs a TrueType or OpenType file as WOFF. */
export function writeWoff(font: Uint8Array): Uint8Array {
  const tableCount = u16(font, 4);
  const directory = Buffer.alloc(HEADER_SIZE + RECORD_SIZE * tableCount);
  const parts: Uint8Array[] = [directory];
  let fileSize = directory.length;
  let unpackedSize = 12 + 16 * tableCount;
  for (let index = 0; index < tableCount; index++) {
    const [tag, checksum, offset, length] = [0, 4, 8, 12].map((field) => u32(font, 12 + 16 * index + field));
    const table = font.subarray(offset, offset + length);
    const deflated = deflateSync(table, { level: 9, memLevel: 9 });
    const stored = deflated.length < length ? deflated : table;
    [tag, fileSize, stored.length, length, checksum].forEach((value, field) => {
      directory.writeUInt32BE(value, HEADER_SIZE + RECORD_SIZE * index + 4 * field);
    });
    parts.push(stored, new Uint8Array(padded(stored.length) - stored.length));
    fileSize += padded(stored.length);
    unpackedSize += padded(length);
  }
  directory.write('wOFF');
  directory.writeUInt32BE(u32(font, 0), 4);
  directory.writeUInt32BE(fileSize, 8);
  directory.writeUInt16BE(tableCount, 12);
  directory.writeUInt32BE(unpackedSize, 16);
  return new Uint8Array(Buffer.concat(parts));
}
