import { CATEGORIES, COMBINING_CLASSES, JOINING_TYPES, MIRRORS, TRAITS } from './generated/shaping.js';
import { unpackRows } from './packed-numbers.js';
import { Category, Trait } from './property-values.js';
import { RangeTable } from './range-table.js';

export { Category, JoiningType } from './property-values.js';

const categories = new RangeTable(CATEGORIES);
const combiningClasses = new RangeTable(COMBINING_CLASSES);
const joiningTypes = new RangeTable(JOINING_TYPES);
const traits = new RangeTable(TRAITS);
let mirrors: Map<number, number> | undefined;

/** One of `Category`. */
export function categoryOf(codePoint: number): number {
  return categories.get(codePoint);
}

export function isMark(codePoint: number): boolean {
  return categories.get(codePoint) >= Category.nonspacingMark;
}

export function isLetter(codePoint: number): boolean {
  const category = categories.get(codePoint);
  return category === Category.casedLetter || category === Category.otherLetter;
}

export function combiningClassOf(codePoint: number): number {
  return combiningClasses.get(codePoint);
}

/** One of `JoiningType`. */
export function joiningTypeOf(codePoint: number): number {
  return joiningTypes.get(codePoint);
}

export function isDefaultIgnorable(codePoint: number): boolean {
  return (traits.get(codePoint) & Trait.defaultIgnorable) !== 0;
}

export function isExtendedPictographic(codePoint: number): boolean {
  return (traits.get(codePoint) & Trait.extendedPictographic) !== 0;
}

/** The Arabic marks of UTR #53 that stay closest to their base. */
export function isModifierCombiningMark(codePoint: number): boolean {
  return (traits.get(codePoint) & Trait.modifierCombiningMark) !== 0;
}

/** The character's mirror image for right-to-left text, or the character itself. */
export function mirrorOf(codePoint: number): number {
  mirrors ??= new Map(unpackRows(MIRRORS, 2) as [number, number][]);
  return mirrors.get(codePoint) ?? codePoint;
}
