import type { Rectangle } from './types.js';

/** Turns places on a line into x and y. A position is along the line; a rise is from the baseline, up or to the right. */
export class LineFrame {
  constructor(
    readonly vertical: boolean,
    readonly baseline: number,
    readonly over: number,
    readonly under: number,
  ) {}

  x(position: number, rise: number): number {
    return this.vertical ? this.baseline + rise : position;
  }

  y(position: number, rise: number): number {
    return this.vertical ? position : this.baseline - rise;
  }

  /** By default it has the line's whole thickness. */
  rectangle(position: number, advance: number, low = -this.under, high = this.over): Rectangle {
    return this.vertical
      ? { x: this.baseline + low, y: position, width: high - low, height: advance }
      : { x: position, y: this.baseline - high, width: advance, height: high - low };
  }
}
