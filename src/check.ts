// Refuses bad arguments before they can turn into NaN positions or endless loops.
import { ShapedTextError } from './errors.js';
import { MAX_FONT_SIZE, MAX_LISTED_LINES, MAX_STYLE_LENGTH } from './limits.js';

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

export function matching(pattern: RegExp, expected: string): Rule {
  return { accepts: (value) => typeof value === 'string' && pattern.test(value), expected };
}

export const FINITE: Rule = { accepts: Number.isFinite, expected: 'a finite number' };
export const COUNT: Rule = {
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
  expected: 'a whole number from 0 up',
};
export const OBJECT = ofType('object');
export const STRING = ofType('string');
export const BOOLEAN = ofType('boolean');
export const SIZE = numberFrom(0);
/** Lengths in a style are bounded so that their sums stay finite. */
export const LENGTH = numberFrom(0, MAX_STYLE_LENGTH);
export const SIGNED_LENGTH = numberFrom(-MAX_STYLE_LENGTH, MAX_STYLE_LENGTH);
export const LINE_LENGTH = numberFrom(0, Infinity);
export const ARRAY: Rule = { accepts: Array.isArray, expected: 'an array' };
export const FONT_SIZE = numberFrom(0, MAX_FONT_SIZE);

export function check(name: string, value: unknown, rule: Rule): void {
  if (rule.accepts(value)) return;
  const shown =
    typeof value === 'object' || typeof value === 'function'
      ? ''
      : `, not ${typeof value === 'string' ? `"${value}"` : String(value)}`;
  throw new ShapedTextError('invalid-option', `${name} must be ${rule.expected}${shown}.`);
}

export function checkOptional(name: string, value: unknown, rule: Rule): void {
  if (value !== undefined) check(name, value, rule);
}

export function checkRectangle(name: string, rectangle: { x: number; y: number; width: number; height: number }): void {
  check(name, rectangle, OBJECT);
  for (const side of ['x', 'y', 'width', 'height'] as const) check(`${name}'s ${side}`, rectangle[side], FINITE);
}

export function checkOptions(options: unknown): void {
  check('The options', options, OBJECT);
}

/** `otherLength` is that of the text which this will join. */
export function checkText(text: unknown, limit: number, otherLength = 0): void {
  if (typeof text !== 'string')
    throw new ShapedTextError('invalid-text', `The text must be a string, not ${typeof text}.`);
  const length = text.length + otherLength;
  if (length > limit)
    throw new ShapedTextError('text-too-long', `The text has ${length} UTF-16 code units, and the limit is ${limit}.`);
}

export function checkRange(start: number, end: number, length: number): void {
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= length) return;
  throw new ShapedTextError(
    'invalid-range',
    `${String(start)} to ${String(end)} is not a range in a text of length ${length}.`,
  );
}

export function checkLineCount(count: number): void {
  if (count <= MAX_LISTED_LINES) return;
  throw new ShapedTextError(
    'too-many-lines',
    `At most ${MAX_LISTED_LINES} lines or pages can be listed at once, not ${count}. Read the layout in slices.`,
  );
}
