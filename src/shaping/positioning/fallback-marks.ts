// Mark placement for a font with no GPOS: each mark's box is stacked on the side of its base that its combining class names.
// No specification says how. This follows HarfBuzz's behaviour, down to its gaps and rounding, as fonts are tested against it.
import type { GlyphBounds } from '../../font/font.js';
import { GlyphFlag, isInvisible } from '../../opentype/glyph-flags.js';
import { componentCountOf, componentOf, ligatureOf } from '../../opentype/ligature-link.js';
import { MarkOrder } from '../character-classes.js';
import type { ShapingRun } from '../shaping-run.js';

const Place = {
  attachedBelowLeft: 200,
  attachedBelow: 202,
  attachedAbove: 214,
  attachedAboveRight: 216,
  belowLeft: 218,
  below: 220,
  belowRight: 222,
  aboveLeft: 228,
  above: 230,
  aboveRight: 232,
  doubleBelow: 233,
  doubleAbove: 234,
} as const;
const LEFT: readonly number[] = [Place.attachedBelowLeft, Place.belowLeft, Place.aboveLeft];
const RIGHT: readonly number[] = [Place.attachedAboveRight, Place.belowRight, Place.aboveRight];
const BELOW: readonly number[] = [
  Place.attachedBelowLeft,
  Place.attachedBelow,
  Place.belowLeft,
  Place.below,
  Place.belowRight,
  Place.doubleBelow,
];
const ABOVE: readonly number[] = [
  Place.attachedAbove,
  Place.attachedAboveRight,
  Place.aboveLeft,
  Place.above,
  Place.aboveRight,
  Place.doubleAbove,
];
const LAST_FIXED_CLASS = 36;

/** The box around a base and the marks that are placed on one side of it so far. */
type Stack = Record<keyof GlyphBounds, number>;

/** The Hebrew, Arabic and Syriac classes each stand for one mark, and name no place. */
function placeOf(markOrder: number): number {
  if (markOrder < MarkOrder.shinDot || markOrder > LAST_FIXED_CLASS || markOrder === MarkOrder.dagesh) return markOrder;
  if (markOrder === MarkOrder.shinDot) return Place.aboveRight;
  if (markOrder === MarkOrder.sinDot || markOrder === MarkOrder.holam) return Place.aboveLeft;
  if (markOrder === MarkOrder.rafe) return Place.attachedAbove;
  return markOrder <= MarkOrder.meteg || markOrder === MarkOrder.kasratan || markOrder === MarkOrder.kasra
    ? Place.below
    : Place.above;
}

function horizontalOffset({ pass }: ShapingRun, base: GlyphBounds, mark: GlyphBounds, place: number): number {
  const markWidth = mark.xMax - mark.xMin;
  if (LEFT.includes(place)) return base.xMin - mark.xMin;
  if (RIGHT.includes(place)) return base.xMax - mark.xMax;
  // A double mark spans this letter and the next.
  if ((place === Place.doubleBelow || place === Place.doubleAbove) && !pass.isVertical) {
    return (pass.isRightToLeft ? base.xMin : base.xMax) - Math.trunc(markWidth / 2) - mark.xMin;
  }
  return base.xMin + Math.trunc((base.xMax - base.xMin - markWidth) / 2) - mark.xMin;
}

/** Grows `stack` by the mark. A mark below is never raised, and a mark above is lowered only half of the way. */
function verticalOffset({ font }: ShapingRun, stack: Stack, mark: GlyphBounds, place: number): number {
  const gap = place >= Place.belowLeft ? font.unitsPerEm >> 4 : 0;
  let offset = 0;
  if (BELOW.includes(place)) {
    offset = Math.min(0, stack.yMin - gap - mark.yMax);
    stack.yMin = mark.yMin + offset;
  } else if (ABOVE.includes(place)) {
    offset = stack.yMax + gap - mark.yMin;
    if (offset < 0) offset += Math.trunc(-offset / 2);
    stack.yMax = mark.yMax + offset;
  }
  return offset;
}

/** The base's share of the line, or its component's share if the base is a ligature. */
function slotFor(run: ShapingRun, base: number, mark: number): [xMin: number, xMax: number] {
  const { buffer, font } = run;
  const width = font.advanceWidth(buffer.ids[base]);
  const count = buffer.flags[base] & GlyphFlag.ligature ? componentCountOf(buffer.links[base]) : 1;
  const wasInside = ligatureOf(buffer.links[mark]) === ligatureOf(buffer.links[base]);
  const component = Math.min(count, (wasInside && componentOf(buffer.links[mark])) || count) - 1;
  const xMin = Math.trunc(((run.pass.isRightToLeft ? count - 1 - component : component) * width) / count);
  return [xMin, xMin + Math.trunc(width / count)];
}

function placeAround(run: ShapingRun, base: number, end: number): void {
  const { buffer, positions, font } = run;
  const ink = font.bounds(buffer.ids[base]);
  if (!ink) return;
  const sign = run.pass.isRightToLeft ? 1 : -1;
  // From the pen back to the base's origin.
  let toBaseX = sign < 0 ? -positions.xAdvances[base] : 0;
  let toBaseY = sign < 0 ? -positions.yAdvances[base] : 0;
  let stack: Stack = { ...ink };
  let lastPlace = -1;
  for (let i = base + 1; i < end; i++) {
    const place = buffer.flags[i] & GlyphFlag.combining ? placeOf(buffer.combiningClasses[i]) : 0;
    if (place === 0) {
      toBaseX += sign * positions.xAdvances[i];
      toBaseY += sign * positions.yAdvances[i];
      continue;
    }
    const [xMin, xMax] = slotFor(run, base, i);
    if (place !== lastPlace || xMin !== stack.xMin) {
      stack = { xMin, xMax, yMin: ink.yMin + positions.yOffsets[base], yMax: ink.yMax + positions.yOffsets[base] };
    }
    lastPlace = place;
    const mark = font.bounds(buffer.ids[i]);
    if (mark)
      positions.set(
        i,
        0,
        0,
        toBaseX + horizontalOffset(run, stack, mark, place),
        toBaseY + verticalOffset(run, stack, mark, place),
      );
  }
}

export function placeMarksByOutline(run: ShapingRun): void {
  const { flags, length } = run.buffer;
  for (let base = 0; base < length;) {
    let end = base + 1;
    if (!(flags[base] & GlyphFlag.combining)) {
      while (end < length && (flags[end] & (GlyphFlag.combining | GlyphFlag.significant) || isInvisible(flags[end])))
        end++;
      if (end > base + 1) placeAround(run, base, end);
    }
    base = end;
  }
}
