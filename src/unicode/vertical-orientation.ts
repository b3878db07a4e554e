import { VERTICAL_ORIENTATIONS } from './generated/layout.js';
import { RangeTable } from './range-table.js';

export { VerticalOrientation } from './layout-values.js';

const orientations = new RangeTable(VERTICAL_ORIENTATIONS);

/** One of `VerticalOrientation`. */
export function verticalOrientationOf(codePoint: number): number {
  return orientations.get(codePoint);
}
