import type { Rectangle, TextView } from './types.js';

export interface Point {
  x: number;
  y: number;
}

export function grow({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function moved(area: Rectangle, x: number, y: number): Rectangle {
  return { x: area.x + x, y: area.y + y, width: area.width, height: area.height };
}

export function scaled({ x, y, width, height }: Rectangle, factor: number): Rectangle {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

export function intersection(first: Rectangle, second: Rectangle): Rectangle | undefined {
  const [x, y] = [Math.max(first.x, second.x), Math.max(first.y, second.y)];
  const width = Math.min(first.x + first.width, second.x + second.width) - x;
  const height = Math.min(first.y + first.height, second.y + second.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function union(rectangles: readonly Rectangle[]): Rectangle | undefined {
  if (rectangles.length === 0) return undefined;
  return rectangles.reduce((sum, next) => {
    const [x, y] = [Math.min(sum.x, next.x), Math.min(sum.y, next.y)];
    const width = Math.max(sum.x + sum.width, next.x + next.width) - x;
    return { x, y, width, height: Math.max(sum.y + sum.height, next.y + next.height) - y };
  });
}

/** Whether all of a rectangle, or a point, lies in an area. */
export function contains(area: Rectangle, { x, y, width = 0, height = 0 }: Point & Partial<Rectangle>): boolean {
  return x >= area.x && x + width <= area.x + area.width && y >= area.y && y + height <= area.y + area.height;
}

const ROW = { vertical: false, along: 'x', across: 'y', length: 'width', thickness: 'height' } as const;
const COLUMN = { vertical: true, along: 'y', across: 'x', length: 'height', thickness: 'width' } as const;
export type Axes = typeof ROW | typeof COLUMN;

/** Which of a rectangle's members go along the lines of a writing mode, and which across them. */
export const axesOf = ({ writingMode }: { writingMode?: string }): Axes =>
  writingMode === 'horizontal-tb' ? ROW : COLUMN;

/** How far an area lies from the edge at which the lines of a view begin. */
export function blockStartOf(area: Rectangle, view: Pick<TextView, 'writingMode' | 'width'>): number {
  return view.writingMode === 'vertical-rl' ? view.width - area.x - area.width : area[axesOf(view).across];
}
