import { u16 } from './bytes.js';

const FAMILY = 1;
const TYPOGRAPHIC_FAMILY = 16;
const MAC_PLATFORM = 1;
const AMERICAN_ENGLISH = 0x409;

/** The name that all weights of a family share, in English if the font has that; '' if it has none. */
export function readFamilyName(table: Uint8Array): string {
  let best = 0;
  let bestRank = 0;
  for (let index = 0; index < u16(table, 2); index++) {
    const record = 6 + 12 * index;
    const name = u16(table, record + 6);
    if (name !== FAMILY && name !== TYPOGRAPHIC_FAMILY) continue;
    const rank = 1 + (name === TYPOGRAPHIC_FAMILY ? 2 : 0) + (u16(table, record + 4) === AMERICAN_ENGLISH ? 1 : 0);
    if (rank > bestRank) [best, bestRank] = [record, rank];
  }
  if (!best) return '';
  const start = u16(table, 4) + u16(table, best + 10);
  const bytes = table.subarray(start, start + u16(table, best + 8));
  const isEightBit = u16(table, best) === MAC_PLATFORM;
  const units = isEightBit
    ? Array.from(bytes)
    : Array.from({ length: bytes.length >> 1 }, (_, index) => u16(bytes, 2 * index));
  return units.map((unit) => String.fromCharCode(unit)).join('');
}
