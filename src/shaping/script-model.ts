import type { NormalizationRules } from './normalization/rules.js';
import type { ShapingRun } from './shaping-run.js';

/** The bits of a glyph's feature mask. Bits 1 to 15 belong to the script model. */
export const Mask = {
  everywhere: 1,
  numerator: 1 << 16,
  denominator: 1 << 17,
  fraction: 1 << 18,
  notMirrored: 1 << 19,
} as const;

export interface Feature {
  readonly tag: string;
  /** The glyphs that it applies to; all by default. */
  readonly mask?: number;
  /** The mask holds even when the user turns the feature on. */
  readonly keepsMask?: boolean;
  readonly value?: number;
  /** The font's rules deal with ZWJ themselves, so it is not skipped in their input. */
  readonly seesJoiner?: boolean;
  readonly withinSyllable?: boolean;
}

/** The lookups of a stage run together, in the font's order. */
export interface Stage {
  readonly name: string;
  readonly features: readonly Feature[];
  readonly afterwards?: (run: ShapingRun) => void;
}

/** What one script needs beyond the common pipeline. The hooks are listed in the order in which they run. */
export interface ScriptModel {
  /** Rewrites the characters. */
  readonly prepare?: (run: ShapingRun) => void;
  readonly normalization: NormalizationRules;
  /** Sets each glyph's role and mask. */
  readonly assignFeatures?: (run: ShapingRun) => void;
  /** The common features and the user's join the last stage. */
  readonly stages: (fontHas: (tag: string) => boolean) => readonly Stage[];
  /** When marks lose their advance. */
  readonly zeroMarks: 'before-positioning' | 'after-positioning' | 'never';
  /** Whether the `kern` table stands in where GPOS has no kerning. */
  readonly usesKernTable: boolean;
  /** Whether marks are placed by their outlines in a font with no GPOS. */
  readonly placesMarksWithoutGpos: boolean;
  /** GPOS is used only if it has this script. */
  readonly positioningScript?: string;
  /** Works on the positioned glyphs, in visual order. */
  readonly finish?: (run: ShapingRun) => void;
}

export function features(tags: string, settings: Omit<Feature, 'tag'> = {}): Feature[] {
  return tags.split(' ').map((tag) => ({ tag, ...settings }));
}
