/** Line break classes under their names in UAX #14, after rule LB1. The order lets the rules test ranges. */
export const LineBreak = {
  AL: 0,
  dottedCircle: 1,
  HL: 2,
  NU: 3,
  BK: 4,
  CR: 5,
  LF: 6,
  SP: 7,
  ZW: 8,
  CM: 9,
  ZWJ: 10,
  WJ: 11,
  GL: 12,
  CL: 13,
  CP: 14,
  EX: 15,
  SY: 16,
  IS: 17,
  NS: 18,
  IN: 19,
  BA: 20,
  HY: 21,
  OP: 22,
  QU: 23,
  initialQuote: 24,
  finalQuote: 25,
  PR: 26,
  PO: 27,
  JL: 28,
  JV: 29,
  JT: 30,
  H2: 31,
  H3: 32,
  ID: 33,
  EB: 34,
  EM: 35,
  B2: 36,
  BB: 37,
  CB: 38,
  RI: 39,
  AK: 40,
  AS: 41,
  AP: 42,
  VF: 43,
  VI: 44,
} as const;

/** Bits stored beside the line break class. */
export const LINE_BREAK_CLASS = 63;
export const EAST_ASIAN = 64;
export const UNASSIGNED_PICTOGRAPH = 128;

/** Grapheme cluster break values of UAX #29, with the conjunct and pictograph properties folded in. */
export const Grapheme = {
  Other: 0,
  CR: 1,
  LF: 2,
  Control: 3,
  Prepend: 4,
  Regional_Indicator: 5,
  L: 6,
  V: 7,
  LV: 8,
  T: 9,
  LVT: 10,
  pictograph: 11,
  consonant: 12,
  SpacingMark: 13,
  Extend: 14,
  conjunctExtend: 15,
  linker: 16,
  ZWJ: 17,
} as const;

/** UAX #50. The last two take a vertical form from the font, and are upright or rotated without one. */
export const VerticalOrientation = { rotated: 0, upright: 1, formOrUpright: 2, formOrRotated: 3 } as const;
