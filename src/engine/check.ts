// Refuses bad arguments before they can turn into NaN positions or endless loops.
import { ShapedTextError } from '../errors.js';
import { Font } from '../font/font.js';
import { MAX_FONT_SIZE, MAX_LAYOUT_TEXT_LENGTH, MAX_STYLE_LENGTH } from '../limits.js';

export interface Rule {
  accepts(value: unknown): boolean;
  expected: string;
}

export function oneOf(...values: unknown[]): Rule {
  return { accepts: (value) => values.includes(value), expected: `one of ${values.join(', ')}` };
}

export function numberFrom(min: number, max = Number.MAX_VALUE): Rule {
  return {
    accepts: (value) => typeof value === 'number' && value >= min && value <= max,
    expected: max < Number.MAX_VALUE ? `a number from ${min} to ${max}` : `a number, at least ${min}`,
  };
}

export function ofType(type: string): Rule {
  return { accepts: (value) => typeof value === type && value !== null, expected: `of type ${type}` };
}

export const FINITE: Rule = { accepts: Number.isFinite, expected: 'a finite number' };
export const OBJECT = ofType('object');
export const STRING = ofType('string');
export const BOOLEAN = ofType('boolean');
export const SIZE = numberFrom(0);
/** Lengths in a style are bounded so that their sums stay finite. */
export const LENGTH = numberFrom(0, MAX_STYLE_LENGTH);
export const SIGNED_LENGTH = numberFrom(-MAX_STYLE_LENGTH, MAX_STYLE_LENGTH);
export const LINE_LENGTH = numberFrom(0, Infinity);
export const ARRAY: Rule = { accepts: Array.isArray, expected: 'an array' };
export const FONTS: Rule = {
  accepts: (value) => Array.isArray(value) && value.every((font) => font instanceof Font),
  expected: 'an array of fonts from loadFont, which must be awaited',
};
export const FONT_SIZE = numberFrom(0, MAX_FONT_SIZE);

export function check(name: string, value: unknown, rule: Rule): void {
  if (rule.accepts(value)) return;
  const shown = typeof value === 'object' || typeof value === 'function' ? '' : `, not ${typeof value === 'string' ? `"${value}"` : String(value)}`;
  throw new ShapedTextError('invalid-option', `${name} must be ${rule.expected}${shown}.`);
}

export function checkOptional(name: string, value: unknown, rule: Rule): void {
  if (value !== undefined) check(name, value, rule);
}

export function checkRectangle(name: string, rectangle: { x: number; y: number; width: number; height: number }): void {
  check(name, rectangle, OBJECT);
  for (const side of ['x', 'y', 'width', 'height'] as const) check(`${name}'s ${side}`, rectangle[side], FINITE);
}

/** `otherLength` is that of the text which this will join. */
export function checkText(text: unknown, otherLength = 0): void {
  if (typeof text !== 'string') throw new ShapedTextError('invalid-text', `The text must be a string, not ${typeof text}.`);
  if (text.length + otherLength > MAX_LAYOUT_TEXT_LENGTH) {
    throw new ShapedTextError('text-too-long', `A layout holds at most ${MAX_LAYOUT_TEXT_LENGTH} characters.`);
  }
}

export function checkRange(start: number, end: number, length: number): void {
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= length) return;
  throw new ShapedTextError('invalid-range', `${String(start)} to ${String(end)} is not a range in a text of length ${length}.`);
}
