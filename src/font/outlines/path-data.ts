// A path as SVG path data. It is written as bytes, since turning each number into a string takes several times as long.
import type { Path } from './path.js';

const [MINUS, POINT, SPACE, ZERO] = Array.from('-. 0', (character) => character.charCodeAt(0));
/** A letter and six numbers, however large a damaged font makes them. */
const MOST_BYTES_PER_COMMAND = 200;

const decoder = new TextDecoder();
const sharedBytes = new Uint8Array(0x4000);

/** Writes a number to two decimals, and a space. Gives the position after that. */
function writeNumber(value: number, start: number): number {
  const bytes = sharedBytes;
  const hundredths = Math.abs(Math.round(value * 100));
  let end = start;
  if (value < 0 && hundredths > 0) bytes[end++] = MINUS;
  if (hundredths < 1e6) {
    const whole = (hundredths / 100) | 0;
    const fraction = (hundredths | 0) - 100 * whole;
    if (whole >= 1000) bytes[end++] = ZERO + ((whole / 1000) | 0);
    if (whole >= 100) bytes[end++] = ZERO + (((whole / 100) | 0) % 10);
    if (whole >= 10) bytes[end++] = ZERO + (((whole / 10) | 0) % 10);
    bytes[end++] = ZERO + (whole % 10);
    if (fraction > 0) {
      bytes[end++] = POINT;
      bytes[end++] = ZERO + ((fraction / 10) | 0);
      if (fraction % 10 > 0) bytes[end++] = ZERO + (fraction % 10);
    }
  } else {
    for (const digit of String(hundredths / 100)) bytes[end++] = digit.charCodeAt(0);
  }
  bytes[end] = SPACE;
  return end + 1;
}

const writePoint = (x: number, y: number, start: number): number => writeNumber(y, writeNumber(x, start));

export function toPathData(path: Path): string {
  let text = '';
  let end = 0;
  for (const command of path) {
    if (end + MOST_BYTES_PER_COMMAND > sharedBytes.length) {
      text += decoder.decode(sharedBytes.subarray(0, end));
      end = 0;
    }
    sharedBytes[end++] = command.type.charCodeAt(0);
    if (command.type === 'Z') continue;
    if (command.type === 'Q' || command.type === 'C') end = writePoint(command.x1, command.y1, end);
    if (command.type === 'C') end = writePoint(command.x2, command.y2, end);
    // No space is needed before the next letter.
    end = writePoint(command.x, command.y, end) - 1;
  }
  return text + decoder.decode(sharedBytes.subarray(0, end));
}
