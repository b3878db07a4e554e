// Underlines and backgrounds. Neighbouring fragments share one, so it runs unbroken through spaces, suffix gaps and font changes.
import type { TextDecoration } from '../engine/options.js';
import type { Style } from '../engine/style.js';
import { inVisualOrder } from '../unicode/bidi.js';
import type { Fragment } from './fragments.js';
import { TOLERANCE } from './line-breaker.js';
import type { LineFrame } from './line-frame.js';
import { columnOf, columnPosition, isStanding } from './standing-words.js';
import type { PlacedBackground, PlacedDecoration, Rectangle } from './types.js';

/** The middle of each line, in ems from the middle of a column, or from a horizontal baseline. */
const COLUMN_RISES = { underline: 0.6, overline: -0.6, 'line-through': 0 };
const HORIZONTAL_RISES = { underline: -0.16, overline: 0.95, 'line-through': 0.3 };
const DEFAULT_THICKNESS = 0.05;
/** The extent of a background, in the same terms. */
const COLUMN_BACKGROUND = [-0.65, 0.65];
const HORIZONTAL_BACKGROUND = [-0.3, 1];

/** Adds a rectangle, or lengthens an earlier one of its kind that ends where it starts. */
function extend<Placed extends Rectangle>(
  list: Placed[],
  latest: Map<string, Placed>,
  kind: string,
  next: Placed,
  vertical: boolean,
): void {
  const [position, size, cross, thickness] = vertical
    ? (['y', 'height', 'x', 'width'] as const)
    : (['x', 'width', 'y', 'height'] as const);
  const key = `${kind} ${next[cross]} ${next[thickness]}`;
  const last: Rectangle | undefined = latest.get(key);
  if (last && Math.abs(last[position] + last[size] - next[position]) < TOLERANCE) {
    last[size] += next[size];
  } else if (next[size] > 0) {
    list.push(next);
    latest.set(key, next);
  }
}

/** The first font of the style decides, so that the line stays straight where another font takes over. */
function thicknessOf(decoration: TextDecoration, { stack, fontSize }: Style): number {
  const font = stack.typefaces[0]?.font;
  const fromFont = font && font.metrics.underlineThickness / font.unitsPerEm;
  return decoration.thickness ?? (fromFont && fromFont > 0 ? fromFont : DEFAULT_THICKNESS) * fontSize;
}

/** The line that a fragment follows and its place on it. A standing word has a column of its own. */
function trackOf(fragment: Fragment, frame: LineFrame): [frame: LineFrame, position: number, advance: number] {
  if (!isStanding(fragment)) return [frame, fragment.position, fragment.advance];
  const top = columnPosition(fragment, frame, fragment.start);
  return [columnOf(fragment), top, columnPosition(fragment, frame, fragment.end) - top];
}

export function placeDecorations(fragments: readonly Fragment[], lineFrame: LineFrame): PlacedDecoration[] {
  const placed: PlacedDecoration[] = [];
  const latest = new Map<string, PlacedDecoration>();
  for (const fragment of inVisualOrder(fragments)) {
    const { style, box } = fragment.runFormat;
    if (fragment.trailing || box || !style.decorations.length) continue;
    const [frame, position, advance] = trackOf(fragment, lineFrame);
    const { vertical } = frame;
    for (const decoration of style.decorations) {
      const { line, style: kind = 'solid', color = style.color } = decoration;
      const half = thicknessOf(decoration, style) / 2;
      const rise = (vertical ? COLUMN_RISES : HORIZONTAL_RISES)[line] * style.fontSize + style.baselineShift;
      const next = {
        ...frame.rectangle(position, advance, rise - half, rise + half),
        line,
        style: kind,
        color,
        vertical,
      };
      extend(placed, latest, `${line} ${kind} ${color}`, next, vertical);
    }
  }
  return placed;
}

export function placeBackgrounds(fragments: readonly Fragment[], lineFrame: LineFrame): PlacedBackground[] {
  const placed: PlacedBackground[] = [];
  const latest = new Map<string, PlacedBackground>();
  for (const fragment of inVisualOrder(fragments)) {
    const { background: color, fontSize, baselineShift } = fragment.runFormat.style;
    if (fragment.trailing || !color) continue;
    const [frame, position, advance] = trackOf(fragment, lineFrame);
    const [low, high] = (frame.vertical ? COLUMN_BACKGROUND : HORIZONTAL_BACKGROUND).map(
      (ems) => ems * fontSize + baselineShift,
    );
    extend(placed, latest, color, { ...frame.rectangle(position, advance, low, high), color }, frame.vertical);
  }
  return placed;
}
