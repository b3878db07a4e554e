/** General categories, merged where neither shaping nor layout tells them apart. */
export const Category = {
  unassigned: 0,
  control: 1,
  format: 2,
  privateUse: 3,
  surrogate: 4,
  casedLetter: 5,
  otherLetter: 6,
  digit: 7,
  otherNumber: 8,
  punctuation: 9,
  symbol: 10,
  space: 11,
  separator: 12,
  nonspacingMark: 13,
  spacingMark: 14,
  enclosingMark: 15,
} as const;

/** Joining types, and the two Syriac joining groups that have rules of their own (both join like `right`). */
export const JoiningType = {
  none: 0,
  left: 1,
  right: 2,
  dual: 3,
  causing: 4,
  transparent: 5,
  alaph: 6,
  dalathRish: 7,
} as const;

/** Binary properties, as bits of one table. */
export const Trait = {
  defaultIgnorable: 1,
  extendedPictographic: 2,
  modifierCombiningMark: 4,
} as const;
