import { readFile } from 'node:fs/promises';
import { defaultFontsFor } from '../../default-fonts/default-fonts.js';
import { NO_BYTES, u16 } from '../../font/bytes.js';
import type { Font } from '../../font/font.js';

/** The copyright, the trademark, the licence and its address. */
const NOTICE_NAME_IDS = [0, 7, 13, 14];
const MAC_PLATFORM = 1;
const EMBEDDING_FIELD = 8;
const EMBEDDING = { kind: 0xf, restricted: 0x2, wholeOrBitmapsOnly: 0x300 };

/** What a font says of its own terms; '' if nothing. */
export function noticesIn(font: Font): string {
  const table = font.table('name') ?? NO_BYTES;
  const notices = new Set<string>();
  for (let record = 6; record < 6 + 12 * u16(table, 2); record += 12) {
    if (!NOTICE_NAME_IDS.includes(u16(table, record + 6))) continue;
    const start = u16(table, 4) + u16(table, record + 10);
    const decoder = new TextDecoder(u16(table, record) === MAC_PLATFORM ? 'macintosh' : 'utf-16be');
    notices.add(`${decoder.decode(table.subarray(start, start + u16(table, record + 8)))}\n`);
  }
  return [...notices].join('\n');
}

export function forbidsEmbedding(font: Font): boolean {
  const flags = u16(font.table('OS/2') ?? NO_BYTES, EMBEDDING_FIELD);
  return (flags & EMBEDDING.kind) === EMBEDDING.restricted || (flags & EMBEDDING.wholeOrBitmapsOnly) !== 0;
}

/** The licence of a default font, which lies beside it in the package. */
export async function defaultLicenceOf({ familyName }: Font): Promise<{ name: string; bytes: Uint8Array }> {
  const name = `LICENSE-${familyName.replace(/ /g, '')}.txt`;
  return { name, bytes: await readFile(new URL(name, defaultFontsFor(' ')[0].url)) };
}
