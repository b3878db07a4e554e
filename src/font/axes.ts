import { MAX_VARIATION_AXES } from '../limits.js';
import { i16, i32, tagAt, u16, u32 } from './bytes.js';
import { damaged } from './font-errors.js';
import { VariationStore } from './variation-store.js';

/** An axis of a variable font, in the units of CSS `font-variation-settings`. */
export interface VariationAxis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/** 1.0 in the 16.16 numbers in which normalization is specified. */
const ONE = 0x10000;
const AXIS_RECORD_SIZE = 20;

export function readAxes(fvar: Uint8Array): VariationAxis[] {
  const start = u16(fvar, 4);
  const length = u16(fvar, 8);
  if (u16(fvar, 10) !== AXIS_RECORD_SIZE || start + AXIS_RECORD_SIZE * length > fvar.length) return [];
  if (length > MAX_VARIATION_AXES)
    throw damaged(`it claims ${length} variation axes, and the limit is ${MAX_VARIATION_AXES}`);
  return Array.from({ length }, (_, index) => {
    const record = start + AXIS_RECORD_SIZE * index;
    const [min, normal, max] = [4, 8, 12].map((field) => i32(fvar, record + field) / ONE);
    return { tag: tagAt(fvar, record), min: Math.min(min, normal), default: normal, max: Math.max(max, normal) };
  });
}

/** Turns one value for each axis, within its range, into F2Dot14 integers from -1 to 1. */
export function normalizeCoordinates(
  axes: readonly VariationAxis[],
  values: readonly number[],
  avar: Uint8Array,
): number[] {
  const linear = axes.map((axis, index) => {
    const distance = values[index] - axis.default;
    return (
      distance && Math.round((ONE * distance) / (distance < 0 ? axis.default - axis.min : axis.max - axis.default))
    );
  });
  return applyAxisVariations(linear, avar).map((coordinate) => (coordinate + 2) >> 2);
}

function applyAxisVariations(linear: readonly number[], avar: Uint8Array): readonly number[] {
  const version = u16(avar, 0);
  if (version !== 1 && version !== 2) return linear;
  const mapped = [...linear];
  let offset = 8;
  for (let axis = 0; axis < u16(avar, 6); axis++) {
    const count = u16(avar, offset);
    if (axis < mapped.length) mapped[axis] = Math.round(mapPiecewise(avar, offset + 2, count, mapped[axis]));
    offset += 2 + 4 * count;
  }
  if (version === 1 || !u32(avar, offset + 4)) return mapped;

  // In version 2 each axis also depends on the others.
  const store = new VariationStore(
    avar,
    u32(avar, offset + 4),
    mapped.map((coordinate) => Math.round(coordinate / 4)),
  );
  return mapped.map((coordinate, axis) =>
    Math.max(-ONE, Math.min(ONE, coordinate + Math.round(4 * store.mappedDelta(u32(avar, offset), axis)))),
  );
}

function mapPiecewise(avar: Uint8Array, pairs: number, count: number, value: number): number {
  if (count === 0) return value;
  const from = (index: number): number => 4 * i16(avar, pairs + 4 * index);
  const to = (index: number): number => 4 * i16(avar, pairs + 4 * index + 2);
  let next = 0;
  while (next < count - 1 && from(next) < value) next++;
  if (next === 0 || value >= from(next)) return value - from(next) + to(next);
  return to(next - 1) + ((to(next) - to(next - 1)) * (value - from(next - 1))) / (from(next) - from(next - 1));
}
