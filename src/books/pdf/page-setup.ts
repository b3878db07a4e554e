// Paper sizes, margins and colours. Lengths are in CSS px, as in a layout.
import { colord, extend, type RgbaColor } from 'colord';
import names from 'colord/plugins/names';
import { check, numberFrom } from '../../check.js';
import { ShapedTextError } from '../../errors.js';
import type { Rectangle } from '../../layout/types.js';

/** A number of px, or a string with a unit: `mm`, `cm`, `in`, `pt` or `px`. */
export type Length = number | string;

export const POINTS_PER_PX = 0.75;
const PX_PER_UNIT: Readonly<Record<string, number>> = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, px: 1 };
const PAPERS = new Map([
  ['a3', '297x420mm'],
  ['a4', '210x297mm'],
  ['a5', '148x210mm'],
  ['a6', '105x148mm'],
  ['b5', '176x250mm'],
  ['b6', '125x176mm'],
  ['letter', '8.5x11in'],
  ['legal', '8.5x14in'],
]);
/** 200 inches, the most that PDF viewers must accept. */
const LONGEST_SIDE = 19_200;

extend([names]);

function refuse(what: string, expected: string, value: unknown): never {
  throw new ShapedTextError('invalid-option', `${what} must be ${expected}, not "${String(value)}".`);
}

/** NaN if it is no length. */
function parseLength(length: Length, defaultUnit = 'px'): number {
  if (typeof length === 'number') return length;
  const [, number, unit = defaultUnit] = /^(\d+\.?\d*|\.\d+)(mm|cm|in|pt|px)?$/i.exec(length) ?? [];
  return Number(number) * PX_PER_UNIT[unit.toLowerCase()];
}

export function readLength(what: string, length: Length): number {
  const px = parseLength(length);
  return px >= 0 && px <= LONGEST_SIDE ? px : refuse(what, 'a length such as 16px, 12pt or 20mm', length);
}

export function readPageSize(size: string): { width: number; height: number } {
  const [, name = '', landscape] = /^(.*?)([- ]landscape)?$/.exec(String(size).toLowerCase()) ?? [];
  const written = PAPERS.get(name) ?? name;
  const unit = /[a-z]{2}$/.exec(written)?.[0];
  const sides = written.split(/(?<!p)\s*[x×]\s*/).map((side) => parseLength(side, unit));
  if (!unit || sides.length !== 2 || sides.some(Number.isNaN))
    refuse('The page size', 'A3, A4, A5, A6, B5, B6, Letter, Legal, or a width and height such as 148x210mm', size);
  for (const side of sides) check('A side of the page, in px,', side, numberFrom(4, LONGEST_SIDE));
  const [width, height] = landscape ? sides.sort((a, b) => b - a) : sides;
  return { width, height };
}

/** What one to four margins, in the order of CSS, leave of a page. */
export function textArea(page: { width: number; height: number }, margin: Length, leastBottom: number): Rectangle {
  const margins = typeof margin === 'string' ? margin.trim().split(/[\s,]+/) : [margin];
  if (margins.length > 4) refuse('The margin', 'one to four lengths', margin);
  const [top, right = top, bottom = top, left = right] = margins.map((side) => readLength('A margin', side));
  return {
    x: left,
    y: top,
    width: page.width - left - right,
    height: page.height - top - Math.max(bottom, leastBottom),
  };
}

export function readColor(what: string, color: string): RgbaColor {
  const parsed = colord(String(color));
  return parsed.isValid() ? parsed.toRgb() : refuse(what, 'a colour name, or in hex, rgb() or hsl()', color);
}
