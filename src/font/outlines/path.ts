export interface Point {
  x: number;
  y: number;
}

/** A point of a TrueType contour. */
export interface ContourPoint extends Point {
  onCurve: boolean;
  lastPointOfContour: boolean;
}

export type PathCommand =
  | { type: 'M' | 'L'; x: number; y: number }
  | { type: 'Q'; x1: number; y1: number; x: number; y: number }
  | { type: 'C'; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
  | { type: 'Z' };

/** A path's segments: the SVG letter and the points that follow it. */
export type Path = { type: PathCommand['type']; points: Point[] }[];

/** In font units, y up. */
export interface GlyphBounds {
  readonly xMin: number;
  readonly yMin: number;
  readonly xMax: number;
  readonly yMax: number;
}

/** The outlines of one instance of a font. Both methods throw a ShapedTextError for a damaged glyph. */
export interface Outlines {
  path(glyphId: number): Path;
  bounds(glyphId: number): GlyphBounds;
}

export const BLANK_BOUNDS: GlyphBounds = { xMin: 0, yMin: 0, xMax: 0, yMax: 0 };

function pointsOf(command: PathCommand): Point[] {
  if (command.type === 'Z') return [];
  const end = { x: command.x, y: command.y };
  if (command.type === 'Q') return [{ x: command.x1, y: command.y1 }, end];
  if (command.type === 'C') return [{ x: command.x1, y: command.y1 }, { x: command.x2, y: command.y2 }, end];
  return [end];
}

/** Leaves out what draws nothing: lines of no length, and contours that are only a move. */
export function toPath(commands: readonly PathCommand[]): Path {
  const path: Path = [];
  for (const command of commands) {
    const previous: Path[number] | undefined = path[path.length - 1];
    const pen = previous?.points[previous.points.length - 1];
    if (command.type === 'L' && command.x === pen?.x && command.y === pen.y) continue;
    if (command.type === 'Z' && previous?.type === 'M') path.pop();
    else path.push({ type: command.type, points: pointsOf(command) });
  }
  return path;
}

export function toPathData(path: Path): string {
  const round = (value: number): number => Math.round(value * 100) / 100;
  return path.map(({ type, points }) => type + points.map(({ x, y }) => `${round(x)} ${round(y)}`).join(' ')).join('');
}

/** The box around the points, control points included, in whole units. */
export function boundsOf(points: readonly Point[]): GlyphBounds {
  if (points.length === 0) return BLANK_BOUNDS;
  let { x: xMin, y: yMin, x: xMax, y: yMax } = points[0];
  for (const { x, y } of points) {
    xMin = Math.min(xMin, x);
    yMin = Math.min(yMin, y);
    xMax = Math.max(xMax, x);
    yMax = Math.max(yMax, y);
  }
  return { xMin: Math.round(xMin) | 0, yMin: Math.round(yMin) | 0, xMax: Math.round(xMax) | 0, yMax: Math.round(yMax) | 0 };
}
