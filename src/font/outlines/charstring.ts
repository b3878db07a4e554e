import { MAX_CHARSTRING_STEPS, MAX_SUBROUTINE_DEPTH } from '../../limits.js';
import { i32, u8 } from '../bytes.js';
import { damaged } from '../font-errors.js';
import type { VariationStore } from '../variation-store.js';
import { ESCAPE, ESCAPED, integerAt, integerSize, type CompactIndex } from './compact-structures.js';

const STEM_HINTS = [1, 3, 18, 23];
const HINT_MASKS = [19, 20];
const CALL_LOCAL = 10;
const RETURN = 11;
const END = 14;
const SET_VARIATION_INDEX = 15;
const BLEND = 16;
const MOVE = 21;
const SHORT_INTEGER = 28;
const CALL_GLOBAL = 29;
const FIXED_POINT_NUMBER = 255;
const LARGEST_BYTE_NUMBER = 107;
const BYTE_NUMBER_BIAS = 139;
const MAX_OPERANDS = 513;

/** How many operands each move takes. One more before them is the glyph's width, which `hmtx` overrides. */
const MOVES = new Map([
  [4, 1],
  [MOVE, 2],
  [22, 1],
]);
/** Lines, curves and the four kinds of flex. */
const DRAWING_OPERATORS = new Set([
  5,
  6,
  7,
  8,
  24,
  25,
  26,
  27,
  30,
  31,
  ESCAPED + 34,
  ESCAPED + 35,
  ESCAPED + 36,
  ESCAPED + 37,
]);

export interface CharstringContext {
  globalSubroutines: CompactIndex;
  localSubroutines: CompactIndex;
  /** CFF2 only. */
  store: VariationStore | undefined;
  variationIndex: number;
}

export interface FlatCharstring {
  /** Path operators and their operands, and nothing else. */
  code: number[];
  /** For an accented letter made of two glyphs, which are named by their codes in the Standard Encoding. */
  accented?: { x: number; y: number; base: number; accent: number };
}

/** Inlines subroutines, blends variations and drops hints, within fixed limits of work. */
export function flattenCharstring(charstring: Uint8Array, context: CharstringContext): FlatCharstring {
  const flat: FlatCharstring = { code: [] };
  const stack: number[] = [];
  let { variationIndex } = context;
  let stemCount = 0;
  let steps = 0;
  let hasEnded = false;

  function emit(operator: number, operands: readonly number[]): void {
    for (const operand of operands) {
      const fixed = Math.round(operand * 0x10000);
      if ((fixed & 0xffff) === 0 && Math.abs(operand) <= LARGEST_BYTE_NUMBER)
        flat.code.push((fixed >> 16) + BYTE_NUMBER_BIAS);
      else if ((fixed & 0xffff) === 0) flat.code.push(SHORT_INTEGER, fixed >>> 24, (fixed >> 16) & 0xff);
      else flat.code.push(FIXED_POINT_NUMBER, fixed >>> 24, (fixed >> 16) & 0xff, (fixed >> 8) & 0xff, fixed & 0xff);
    }
    if (operator >= ESCAPED) flat.code.push(ESCAPE, operator - ESCAPED);
    else flat.code.push(operator);
  }

  function call(subroutines: CompactIndex, depth: number): void {
    const bias = subroutines.count < 1240 ? 107 : subroutines.count < 33900 ? 1131 : 32768;
    const subroutine = subroutines.item(Math.trunc(stack.pop() ?? NaN) + bias);
    if (!subroutine) throw damaged('an outline calls a subroutine that does not exist');
    if (depth >= MAX_SUBROUTINE_DEPTH) throw damaged(`subroutines are nested more than ${MAX_SUBROUTINE_DEPTH} deep`);
    run(subroutine, depth + 1);
  }

  function blend(scalars: readonly number[]): void {
    const count = Math.trunc(stack.pop() ?? 0);
    const first = stack.length - count * (scalars.length + 1);
    if (count < 0 || first < 0) throw damaged('an outline blends more values than it gives');
    steps += stack.length - first;
    let delta = first + count;
    for (let value = first; value < first + count; value++) {
      for (const scalar of scalars) stack[value] += scalar * stack[delta++];
    }
    stack.length = first + count;
  }

  /** Carries out an operator that clears the stack, and gives the number of mask bytes that follow it. */
  function consumeOperands(operator: number): number {
    const isDrawing = DRAWING_OPERATORS.has(operator);
    const moveOperands = isDrawing ? 0 : MOVES.get(operator);
    const isMask = !isDrawing && HINT_MASKS.includes(operator);
    if (isDrawing) emit(operator, stack);
    else if (moveOperands) emit(operator, stack.slice(-moveOperands));
    else if (isMask || STEM_HINTS.includes(operator)) stemCount += stack.length >> 1;
    else if (operator === SET_VARIATION_INDEX) variationIndex = Math.trunc(stack.pop() ?? 0);
    else if (operator === END) {
      const [x, y, base, accent] = stack.slice(-4);
      if (stack.length >= 4) flat.accented = { x, y, base, accent };
      hasEnded = true;
    }
    // In V8, setting an array's length to 0 frees its room, and it would have to grow again for each operator.
    while (stack.length > 0) stack.pop();
    return isMask ? (stemCount + 7) >> 3 : 0;
  }

  function run(code: Uint8Array, depth: number): void {
    for (let position = 0; position < code.length && !hasEnded;) {
      if (++steps > MAX_CHARSTRING_STEPS)
        throw damaged(`an outline takes more than ${MAX_CHARSTRING_STEPS} steps to draw`);
      const first = code[position];
      if (first >= 32 || first === SHORT_INTEGER) {
        if (stack.length >= MAX_OPERANDS) throw damaged('an outline has too many operands');
        stack.push(first === FIXED_POINT_NUMBER ? i32(code, position + 1) / 0x10000 : integerAt(code, position));
        position += first === FIXED_POINT_NUMBER ? 5 : integerSize(first);
        continue;
      }
      position++;
      const operator = first === ESCAPE ? ESCAPED + u8(code, position++) : first;
      if (operator === RETURN) return;
      if (operator === CALL_LOCAL) call(context.localSubroutines, depth);
      else if (operator === CALL_GLOBAL) call(context.globalSubroutines, depth);
      else if (operator === BLEND) blend(context.store?.scalars(variationIndex) ?? []);
      else position += consumeOperands(operator);
    }
  }

  // An outline that draws before it moves starts at the origin.
  emit(MOVE, [0, 0]);
  run(charstring, 0);
  flat.code.push(END);
  return flat;
}
