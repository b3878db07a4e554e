import { covering, type SubtableReader } from '../lookup.js';

/** GSUB type 1: one glyph for another. */
export const readSingle: SubtableReader = (table, start) => {
  const format = table.u16(start);
  if (format === 1) return covering(table, start, (_, glyph) => (glyph + table.u16(start + 4)) & 0xffff);
  if (format !== 2) return undefined;
  return covering(table, start, (index) =>
    index < table.u16(start + 4) ? table.u16(start + 6 + 2 * index) : undefined,
  );
};
