import { MAX_GLYPH_COMPONENTS } from '../../limits.js';
import { i16, i8, u16, u8 } from '../bytes.js';
import type { ContourPoint, Point } from './path.js';

const ARGUMENTS_ARE_WORDS = 0x0001;
const ARGUMENTS_ARE_OFFSETS = 0x0002;
const HAS_SCALE = 0x0008;
const MORE_COMPONENTS = 0x0020;
const HAS_X_AND_Y_SCALE = 0x0040;
const HAS_MATRIX = 0x0080;
const HAS_INSTRUCTIONS = 0x0100;
const USE_MY_METRICS = 0x0200;
const SCALED_OFFSET = 0x0800;
const UNSCALED_OFFSET = 0x1000;

/** A part of a composite TrueType glyph. */
export interface Component {
  glyphId: number;
  matrix: readonly [xx: number, xy: number, yx: number, yy: number];
  offset: Point;
  isOffsetScaled: boolean;
  /** Point numbers that must coincide, where the component has no offset. */
  anchor: { inParent: number; inComponent: number } | undefined;
  lendsMetrics: boolean;
}

/** Reads what follows the header of a composite glyph. `length` is in bytes, up to the instructions. */
export function readComposite(data: Uint8Array): { components: Component[]; length: number; hasInstructions: boolean } {
  const components: Component[] = [];
  let hasInstructions = false;
  let position = 0;
  const next = (read: typeof u8, size: number): number => read(data, (position += size) - size);
  const nextScale = (): number => next(i16, 2) / 0x4000;

  for (let flags = MORE_COMPONENTS; flags & MORE_COMPONENTS && components.length <= MAX_GLYPH_COMPONENTS;) {
    flags = next(u16, 2);
    if (flags & HAS_INSTRUCTIONS) hasInstructions = true;
    const glyphId = next(u16, 2);
    const hasOffset = (flags & ARGUMENTS_ARE_OFFSETS) !== 0;
    const nextArgument = (): number =>
      flags & ARGUMENTS_ARE_WORDS ? next(hasOffset ? i16 : u16, 2) : next(hasOffset ? i8 : u8, 1);
    const first = nextArgument();
    const second = nextArgument();

    let matrix: Component['matrix'] = [1, 0, 0, 1];
    if (flags & HAS_SCALE) {
      const scale = nextScale();
      matrix = [scale, 0, 0, scale];
    } else if (flags & HAS_X_AND_Y_SCALE) {
      matrix = [nextScale(), 0, 0, nextScale()];
    } else if (flags & HAS_MATRIX) {
      matrix = [nextScale(), nextScale(), nextScale(), nextScale()];
    }
    if (position > data.length) break;
    components.push({
      glyphId,
      matrix,
      offset: hasOffset ? { x: first, y: second } : { x: 0, y: 0 },
      isOffsetScaled: (flags & (SCALED_OFFSET | UNSCALED_OFFSET)) === SCALED_OFFSET,
      anchor: hasOffset ? undefined : { inParent: first, inComponent: second },
      lendsMetrics: (flags & USE_MY_METRICS) !== 0,
    });
  }
  return { components, length: position, hasInstructions };
}

/** Moves a component's points into place, and adds them to those of its parent. */
export function placeComponent(component: Component, points: readonly ContourPoint[], parent: ContourPoint[]): void {
  const {
    matrix: [xx, xy, yx, yy],
    anchor,
  } = component;
  const transform = ({ x, y }: Point): Point => ({ x: xx * x + yx * y, y: xy * x + yy * y });
  let shift = component.isOffsetScaled ? transform(component.offset) : component.offset;
  if (anchor && anchor.inParent < parent.length && anchor.inComponent < points.length) {
    const { x, y } = transform(points[anchor.inComponent]);
    shift = { x: parent[anchor.inParent].x - x, y: parent[anchor.inParent].y - y };
  }
  for (const point of points) {
    const { x, y } = transform(point);
    point.x = x + shift.x;
    point.y = y + shift.y;
    parent.push(point);
  }
}
