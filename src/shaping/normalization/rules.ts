import type { ShapingRun } from '../shaping-run.js';

/** How a script model wants its characters before the font's rules see them. */
export interface NormalizationRules {
  /** A character that the font lacks is always decomposed. Those that it has: never, only next to marks, or always. */
  readonly decompose: 'missing' | 'with-marks' | 'all';
  readonly keepsWhole?: (codePoint: number) => boolean;
  /** Leaves in the text the variation selectors that chose a glyph. */
  readonly keepsSelectors?: boolean;
  /** Adjusts a run of marks once it is sorted. */
  readonly reorderMarks?: (run: ShapingRun, start: number, end: number) => void;
  /** The character for a starter and a mark, or 0. Without it, nothing is composed. */
  readonly compose?: (starter: number, mark: number, run: ShapingRun) => number;
}
