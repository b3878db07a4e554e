// Runs of private-use codes: the units that are told apart and converted.
import { FIRST_MENKSOFT_CODE, LAST_MENKSOFT_CODE } from './menksoft-codes.js';

export type LegacyEncoding = 'menksoft' | 'hanyang';

export interface CodeRun {
  start: number;
  end: number;
}

export const isPrivateUse = (code: number): boolean => code >= 0xe000 && code <= 0xf8ff;

const MENKSOFT = String.fromCharCode(FIRST_MENKSOFT_CODE, 0x2d, LAST_MENKSOFT_CODE);

/**
 * A run is as many codes of Menksoft's range as follow each other, with any nirugu and NNBSP among them, or else one
 * private-use code.
 */
export function* findRuns(text: string): Generator<CodeRun> {
  const code = /[\ue000-\uf8ff]/g;
  const otherThanMenksoft = new RegExp(`[^${MENKSOFT}\u180a\u202f]|$`, 'g');
  let end = 0;
  while (code.test(text)) {
    let start = code.lastIndex - 1;
    otherThanMenksoft.lastIndex = start;
    const stop = (otherThanMenksoft.exec(text) as RegExpExecArray).index;
    if (stop > start) while (start > end && '\u180a\u202f'.includes(text[start - 1])) start--;
    code.lastIndex = end = Math.max(stop, start + 1);
    yield { start, end };
  }
}
