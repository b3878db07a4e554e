import { u24, u8 } from '../font/bytes.js';
import type { GlyphDefinitions } from './gdef.js';
import { NOWHERE, type TableReader } from './table-reader.js';
import { spendWork } from './work-meter.js';

const MAX_CONDITION_NESTING = 16;

/** The feature tables that stand in for others at this point of a variable font's design space, by feature index. */
export function findFeatureSubstitutions(
  table: TableReader,
  coordinates: readonly number[],
  definitions: GlyphDefinitions,
): Map<number, number> {
  const holds = (condition: number, depth: number): boolean => {
    spendWork(1);
    if (depth > MAX_CONDITION_NESTING) return false;
    const operand = (field: number): boolean => holds(condition + u24(table.data, condition + field), depth + 1);
    const operands = (): boolean[] =>
      Array.from({ length: u8(table.data, condition + 2) }, (_, i) => operand(3 + 3 * i));
    switch (table.u16(condition)) {
      case 1: {
        const coordinate = coordinates[table.u16(condition + 2)] ?? 0;
        return coordinate >= table.i16(condition + 4) && coordinate <= table.i16(condition + 6);
      }
      case 2:
        return table.i16(condition + 2) + definitions.delta(table.u16(condition + 4), table.u16(condition + 6)) > 0;
      case 3:
        return operands().every(Boolean);
      case 4:
        return operands().some(Boolean);
      case 5:
        return !operand(2);
      default:
        return false;
    }
  };
  const allHold = (set: number): boolean => {
    for (let i = 0; i < table.u16(set); i++) if (!holds(table.follow32(set, 2 + 4 * i), 0)) return false;
    return true;
  };

  const substitutions = new Map<number, number>();
  const variations = table.u16(2) >= 1 ? table.follow32(0, 10) : NOWHERE;
  const recordCount = Math.min(table.u32(variations + 4), table.data.length >> 3);
  for (let record = 0; record < recordCount; record++) {
    if (!allHold(table.follow32(variations, 8 + 8 * record))) continue;
    const list = table.follow32(variations, 12 + 8 * record);
    for (let i = table.u16(list + 4) - 1; i >= 0; i--)
      substitutions.set(table.u16(list + 6 + 6 * i), table.follow32(list, 8 + 6 * i));
    break;
  }
  return substitutions;
}
