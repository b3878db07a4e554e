import { covering, type SubtableReader } from '../lookup.js';
import { adjust, valueRecordSize } from './values.js';

/** GPOS type 1: moves one glyph. */
export const readSingleAdjustment: SubtableReader = (table, start) => {
  const format = table.u16(start);
  const valueFormat = table.u16(start + 4);
  if (format !== 1 && format !== 2) return undefined;
  return covering(table, start, (index) => {
    if (format === 2 && index >= table.u16(start + 6)) return undefined;
    const record = format === 1 ? start + 6 : start + 8 + index * valueRecordSize(valueFormat);
    return (pass) => {
      adjust(pass, pass.cursor++, table, valueFormat, record, start);
      return true;
    };
  });
};
