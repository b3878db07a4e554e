// The `kern` table, which fonts had before GPOS, in Microsoft's and in Apple's layout. Apple's state machines are not run.
import { u8 } from '../font/bytes.js';
import type { Font } from '../font/font.js';
import { GlyphFlag, isInvisible } from './glyph-flags.js';
import type { LookupPass } from './lookup-pass.js';
import { Attachment } from './glyph-positions.js';
import { TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

type PairValues = (left: number, right: number) => number;

export interface KernSubtable {
  readonly isVertical: boolean;
  /** The values move glyphs across the line, and not along it. */
  readonly isCrossStream: boolean;
  readonly valueOf: PairValues;
}

export function readKernTable(font: Font): KernSubtable[] {
  const table = new TableReader('kern', font.table('kern'));
  const isApple = table.u16(0) === 1;
  const count = isApple ? table.u32(4) : table.u16(2);
  const subtables: KernSubtable[] = [];
  for (let i = 0, start = isApple ? 8 : 4; i < count && start < table.data.length; i++) {
    const length = isApple ? table.u32(start) : table.u16(start + 2);
    const coverage = table.u16(start + 4);
    const valueOf = readPairValues(table, isApple ? coverage & 0xff : coverage >> 8, start, start + (isApple ? 8 : 6));
    if (valueOf && !isApple)
      subtables.push({ isVertical: !(coverage & 1), isCrossStream: (coverage & 4) !== 0, valueOf });
    if (valueOf && isApple && !(coverage & 0x2000)) {
      subtables.push({ isVertical: (coverage & 0x8000) !== 0, isCrossStream: (coverage & 0x4000) !== 0, valueOf });
    }
    if (length < 6) break;
    start += length;
  }
  return subtables;
}

function readPairValues(table: TableReader, format: number, start: number, body: number): PairValues | undefined {
  if (format === 0) return (left, right) => searchPairs(table, body, left * 0x10000 + right);
  if (format === 2) {
    // A class is a ready-made offset: a row's for the left glyph, a column's for the right.
    const classOf = (field: number, glyph: number): number => {
      const classes = start + table.u16(body + field);
      const index = glyph - table.u16(classes);
      return index >= 0 && index < table.u16(classes + 2) ? table.u16(classes + 4 + 2 * index) : 0;
    };
    return (left, right) => {
      const offset = classOf(2, left) + classOf(4, right);
      return offset < table.u16(body + 6) ? 0 : table.i16(start + offset);
    };
  }
  if (format !== 3) return undefined;
  const { data } = table;
  const glyphCount = table.u16(body);
  const leftClasses = body + 6 + 2 * u8(data, body + 2);
  return (left, right) => {
    if (left >= glyphCount || right >= glyphCount) return 0;
    const cell = u8(data, leftClasses + left) * u8(data, body + 4) + u8(data, leftClasses + glyphCount + right);
    return table.i16(body + 6 + 2 * u8(data, leftClasses + 2 * glyphCount + cell));
  };
}

function searchPairs(table: TableReader, body: number, key: number): number {
  const record = table.search(body + 8, table.u16(body), 6, key, 'pair');
  return record < 0 ? 0 : table.i16(record + 4);
}

/** The table's pairs are in visual order, so a right-to-left buffer is read from its end. */
export function applyKernTable(pass: LookupPass, subtables: readonly KernSubtable[]): void {
  const { buffer, positions, isVertical } = pass;
  const step = pass.isRightToLeft ? -1 : 1;
  const first = pass.isRightToLeft ? buffer.length - 1 : 0;
  const advances = isVertical ? positions.yAdvances : positions.xAdvances;
  const [along, across] = isVertical
    ? [positions.yOffsets, positions.xOffsets]
    : [positions.xOffsets, positions.yOffsets];
  for (const { isCrossStream, valueOf } of subtables) {
    spendWork(buffer.length);
    for (let left = first, right = first + step; right >= 0 && right < buffer.length; right += step) {
      if (buffer.flags[right] & GlyphFlag.mark || isInvisible(buffer.flags[right])) continue;
      const value = valueOf(buffer.ids[left], buffer.ids[right]);
      if (isCrossStream) {
        if (value) across[right] = value;
      } else {
        // Half on each side keeps a caret between the two glyphs.
        const half = value >> 1;
        advances[left] += half;
        advances[right] += value - half;
        along[right] += value - half;
      }
      left = right;
    }
  }
  // A shift across the line holds for all the glyphs after it.
  if (subtables.some(({ isCrossStream }) => isCrossStream)) {
    for (let index = 1; index < buffer.length; index++)
      positions.attach(first + index * step, first + (index - 1) * step, Attachment.cursive);
  }
}
