import type { Rectangle, TextView } from '../src/layout/types.js';
import { styleOf } from './dom.js';

export interface Point {
  x: number;
  y: number;
}

export function grow({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function intersection(first: Rectangle, second: Rectangle): Rectangle | undefined {
  const x = Math.max(first.x, second.x);
  const y = Math.max(first.y, second.y);
  const width = Math.min(first.x + first.width, second.x + second.width) - x;
  const height = Math.min(first.y + first.height, second.y + second.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function union(rectangles: readonly Rectangle[]): Rectangle | undefined {
  return rectangles.reduce<Rectangle | undefined>((sum, next) => {
    const x = Math.min(next.x, (sum ?? next).x);
    const y = Math.min(next.y, (sum ?? next).y);
    const right = Math.max(next.x + next.width, sum ? sum.x + sum.width : -Infinity);
    const bottom = Math.max(next.y + next.height, sum ? sum.y + sum.height : -Infinity);
    return { x, y, width: right - x, height: bottom - y };
  }, undefined);
}

export function contains({ x, y, width, height }: Rectangle, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

export const isVertical = (view: Pick<TextView, 'writingMode'>): boolean => view.writingMode !== 'horizontal-tb';

/** Converts from the viewport to the px of an element without border or padding, under any zoom or scaling. */
export class LocalSpace {
  readonly scaleX: number;
  readonly scaleY: number;
  private readonly origin: Point;

  constructor(element: Element) {
    const box = element.getBoundingClientRect();
    const style = styleOf(element);
    const scale = (shown: number, own: string): number => Math.round(shown / parseFloat(own) * 1000) / 1000;
    const [scaleX, scaleY] = [scale(box.width, style.width), scale(box.height, style.height)];
    this.origin = box;
    this.scaleX = scaleX || scaleY || 1;
    this.scaleY = scaleY || scaleX || 1;
  }

  point({ x, y }: Point): Point {
    return { x: (x - this.origin.x) / this.scaleX, y: (y - this.origin.y) / this.scaleY };
  }

  rectangle(area: Rectangle): Rectangle {
    return { ...this.point(area), width: area.width / this.scaleX, height: area.height / this.scaleY };
  }
}
