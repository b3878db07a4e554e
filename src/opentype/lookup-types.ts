import { readChainedContext, readContext } from './contextual.js';
import { readCursive } from './gpos/cursive.js';
import { readMarkToBase, readMarkToLigature, readMarkToMark } from './gpos/mark.js';
import { readPairAdjustment } from './gpos/pair.js';
import { readSingleAdjustment } from './gpos/single.js';
import { readAlternate } from './gsub/alternate.js';
import { readLigature } from './gsub/ligature.js';
import { readMultiple } from './gsub/multiple.js';
import { readReverseChain } from './gsub/reverse-chain.js';
import { readSingle } from './gsub/single.js';
import type { SubtableReader } from './lookup.js';

export interface LookupTypes {
  readonly readers: Readonly<Record<number, SubtableReader | undefined>>;
  /** The type that only points to a subtable of another type, with a 32-bit offset. */
  readonly extension: number;
}

export const LOOKUP_TYPES: Record<'GSUB' | 'GPOS', LookupTypes> = {
  GSUB: {
    readers: {
      1: readSingle,
      2: readMultiple,
      3: readAlternate,
      4: readLigature,
      5: readContext,
      6: readChainedContext,
      8: readReverseChain,
    },
    extension: 7,
  },
  GPOS: {
    readers: {
      1: readSingleAdjustment,
      2: readPairAdjustment,
      3: readCursive,
      4: readMarkToBase,
      5: readMarkToLigature,
      6: readMarkToMark,
      7: readContext,
      8: readChainedContext,
    },
    extension: 9,
  },
};
