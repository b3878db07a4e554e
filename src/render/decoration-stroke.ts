import { decorationSwing } from '../layout/ink.js';
import type { PlacedDecoration } from '../layout/types.js';

export interface Stroke {
  /** SVG path data in px. */
  path: string;
  width: number;
  dashes: number[];
}

/** Lengths in multiples of the line's thickness. */
const DASHES: Partial<Record<PlacedDecoration['style'], number[]>> = { dotted: [1, 1.5], dashed: [4, 3] };
const HALF_WAVE = 4;
/** In px. A wave on a thinner line would take endless segments and show nothing. */
const LEAST_HALF_WAVE = 1;
const MOST_HALF_WAVES = 100_000;

export function round(value: number, digits = 3): number {
  return Number(value.toFixed(digits));
}

/** The stroke that both renderers draw for a decoration. */
export function strokeOf(decoration: PlacedDecoration): Stroke {
  const { x, y, width, height, vertical, style } = decoration;
  const [start, length, middle, thickness] = vertical
    ? [y, height, x + width / 2, width]
    : [x, width, y + height / 2, height];
  const point = (along: number, aside: number): string => {
    const coordinates = [round(start + along), round(middle + aside)];
    return (vertical ? coordinates.reverse() : coordinates).join(' ');
  };
  const swing = decorationSwing(decoration);
  let path = (style === 'double' ? [-swing, swing] : [0])
    .map((aside) => `M${point(0, aside)}L${point(length, aside)}`)
    .join('');
  if (style === 'wavy') {
    const count = Math.min(
      MOST_HALF_WAVES,
      Math.max(1, Math.round(length / Math.max(LEAST_HALF_WAVE, HALF_WAVE * thickness))),
    );
    const step = length / count;
    path = `M${point(0, 0)}`;
    // A quadratic curve reaches half-way to its control point.
    for (let i = 0; i < count; i++)
      path += `Q${point((i + 0.5) * step, (i % 2 ? 2 : -2) * swing)} ${point((i + 1) * step, 0)}`;
  }
  return { path, width: thickness, dashes: (DASHES[style] ?? []).map((dash) => dash * thickness) };
}
