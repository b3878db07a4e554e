import { MAX_GLYPH_VARIATION_STEPS } from '../../limits.js';
import { i16, i32, i8, u16, u32, u8 } from '../bytes.js';
import { damaged } from '../font-errors.js';
import { axisScalar } from '../variation-store.js';
import type { Point } from './path.js';

const SHARED_POINT_NUMBERS = 0x8000;
const EMBEDDED_PEAK = 0x8000;
const INTERMEDIATE_REGION = 0x4000;
const PRIVATE_POINT_NUMBERS = 0x2000;
const INDEX_MASK = 0x0fff;

/** A point of a contour, or the offset of a component, which belongs to no contour. */
type MovablePoint = Point & { lastPointOfContour?: boolean };

/** The `gvar` table, at one point of the design space. */
export class GlyphVariations {
  private readonly gvar: Uint8Array;
  private readonly coordinates: readonly number[];

  constructor(gvar: Uint8Array, coordinates: readonly number[]) {
    this.gvar = gvar;
    this.coordinates = coordinates;
  }

  /** Moves a glyph's `pointCount` points and its phantom points. `points` may be empty if only the latter matter. */
  apply(glyphId: number, pointCount: number, points: readonly MovablePoint[], phantoms: readonly Point[]): void {
    const data = this.record(glyphId);
    const tupleCount = u16(data, 0) & INDEX_MASK;
    if (tupleCount === 0) return;
    const total = pointCount + phantoms.length;
    if (tupleCount * total > MAX_GLYPH_VARIATION_STEPS) throw damaged('a glyph has too many variations');

    const packed = new PackedData(data, u16(data, 2));
    const sharedNumbers = u16(data, 0) & SHARED_POINT_NUMBERS ? packed.pointNumbers(total) : undefined;
    const tupleSize = 2 * this.coordinates.length;
    const sums = { x: new Float64Array(total), y: new Float64Array(total) };
    const deltas = new Float64Array(total);
    let header = 4;
    for (let tuple = 0; tuple < tupleCount; tuple++) {
      const end = packed.position + u16(data, header);
      const flags = u16(data, header + 2);
      const scalar = this.scalar(data, header + 4, flags);
      header += 4 + (flags & EMBEDDED_PEAK ? tupleSize : 0) + (flags & INTERMEDIATE_REGION ? 2 * tupleSize : 0);
      if (scalar !== 0) {
        const numbers = flags & PRIVATE_POINT_NUMBERS ? packed.pointNumbers(total) : sharedNumbers;
        const count = numbers?.length ?? total;
        const values = packed.deltas(2 * count);
        for (const axis of ['x', 'y'] as const) {
          const first = axis === 'x' ? 0 : count;
          deltas.fill(NaN);
          for (let index = 0; index < count; index++) {
            const point = numbers ? numbers[index] : index;
            if (point < total) deltas[point] = (deltas[point] || 0) + values[first + index];
          }
          if (numbers) inferDeltas(deltas, points, axis);
          for (let point = 0; point < total; point++) sums[axis][point] += scalar * (deltas[point] || 0);
        }
      }
      packed.position = end;
    }

    const move = (point: Point, index: number): void => {
      point.x += sums.x[index];
      point.y += sums.y[index];
    };
    points.forEach(move);
    phantoms.forEach((point, index) => move(point, pointCount + index));
  }

  private record(glyphId: number): Uint8Array {
    const { gvar } = this;
    const isListed = glyphId < u16(gvar, 12) && u16(gvar, 4) === this.coordinates.length;
    const location = (index: number): number =>
      u32(gvar, 16) + (u16(gvar, 14) & 1 ? u32(gvar, 20 + 4 * index) : 2 * u16(gvar, 20 + 2 * index));
    return gvar.subarray(location(glyphId), isListed ? location(glyphId + 1) : 0);
  }

  /** The weight of the tuple whose own coordinates, if it has any, are at `position`. */
  private scalar(data: Uint8Array, position: number, flags: number): number {
    const { gvar, coordinates } = this;
    const tupleSize = 2 * coordinates.length;
    const isEmbedded = (flags & EMBEDDED_PEAK) !== 0;
    if (!isEmbedded && (flags & INDEX_MASK) >= u16(gvar, 6)) return 0;
    const sharedPeaks = u32(gvar, 8) + tupleSize * (flags & INDEX_MASK);
    const starts = position + (isEmbedded ? tupleSize : 0);
    let scalar = 1;
    for (let axis = 0; axis < coordinates.length && scalar !== 0; axis++) {
      const peak = isEmbedded ? i16(data, position + 2 * axis) : i16(gvar, sharedPeaks + 2 * axis);
      scalar *=
        flags & INTERMEDIATE_REGION
          ? axisScalar(coordinates[axis], i16(data, starts + 2 * axis), peak, i16(data, starts + tupleSize + 2 * axis))
          : axisScalar(coordinates[axis], Math.min(peak, 0), peak, Math.max(peak, 0));
    }
    return scalar;
  }
}

/** The run-length coded numbers of a glyph's variation data. */
class PackedData {
  position: number;
  private readonly data: Uint8Array;

  constructor(data: Uint8Array, position: number) {
    this.data = data;
    this.position = position;
  }

  /** Undefined stands for all points. */
  pointNumbers(pointCount: number): number[] | undefined {
    let count = this.next(u8, 1);
    if (count & 0x80) count = ((count & 0x7f) << 8) | this.next(u8, 1);
    if (count === 0) return undefined;
    if (count > 2 * pointCount) throw damaged('a variation moves more points than its glyph has');
    const numbers: number[] = [];
    for (let number = 0; numbers.length < count;) {
      const control = this.next(u8, 1);
      for (let left = (control & 0x7f) + 1; left > 0 && numbers.length < count; left--) {
        number += control & 0x80 ? this.next(u16, 2) : this.next(u8, 1);
        numbers.push(number);
      }
    }
    return numbers;
  }

  deltas(count: number): Int32Array {
    const values = new Int32Array(count);
    for (let index = 0; index < count;) {
      const control = this.next(u8, 1);
      const size = [1, 2, 0, 4][control >> 6];
      const read = size === 1 ? i8 : size === 2 ? i16 : i32;
      const end = Math.min(count, index + (control & 0x3f) + 1);
      if (size === 0) index = end;
      while (index < end) values[index++] = this.next(read, size);
    }
    return values;
  }

  private next(read: typeof u8, size: number): number {
    return read(this.data, (this.position += size) - size);
  }
}

/** Gives each point that has no delta (NaN) one from the nearest points of its contour that have. */
function inferDeltas(deltas: Float64Array, points: readonly MovablePoint[], axis: 'x' | 'y'): void {
  let start = 0;
  points.forEach(({ lastPointOfContour }, end) => {
    if (!lastPointOfContour) return;
    const moved: number[] = [];
    for (let index = start; index <= end; index++) if (!Number.isNaN(deltas[index])) moved.push(index);
    const after = (index: number): number => (index === end ? start : index + 1);
    moved.forEach((from, order) => {
      const to = moved[(order + 1) % moved.length];
      const [low, high] = points[from][axis] <= points[to][axis] ? [from, to] : [to, from];
      const span = points[high][axis] - points[low][axis];
      for (let index = after(from); index !== to; index = after(index)) {
        if (span === 0) {
          deltas[index] = deltas[low] === deltas[high] ? deltas[low] : 0;
        } else {
          const share = Math.max(0, Math.min(1, (points[index][axis] - points[low][axis]) / span));
          deltas[index] = deltas[low] + share * (deltas[high] - deltas[low]);
        }
      }
    });
    start = end + 1;
  });
}
