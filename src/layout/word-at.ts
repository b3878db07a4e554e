import { isWordCharacter, isWordGlue } from '../engine/boundaries.js';
import type { MeasuredText } from '../engine/measured-text.js';
import { SPACE, TAB } from '../unicode/characters.js';
import { codePointBefore } from '../unicode/graphemes.js';
import type { TextRange } from './types.js';

const APOSTROPHES = [0x27, 0x2019];

/** Clusters of one kind form one selection; those of no kind stand alone. */
function kindAt(text: MeasuredText, offset: number): 'word' | 'space' | undefined {
  const chunk = text.chunkAt(offset);
  const local = offset - chunk.start;
  const codePoint = chunk.text.codePointAt(local) as number;
  if (codePoint === SPACE || codePoint === TAB) return 'space';
  const isInnerApostrophe =
    APOSTROPHES.includes(codePoint) &&
    isWordCharacter(codePointBefore(chunk.text, local)) &&
    isWordCharacter(chunk.text.codePointAt(local + 1) ?? 0);
  return isWordCharacter(codePoint) || isWordGlue(codePoint) || isInnerApostrophe ? 'word' : undefined;
}

function clusterAt(text: MeasuredText, offset: number): TextRange {
  const {
    start,
    items: { clusterStarts },
  } = text.chunkAt(offset);
  return {
    start: start + clusterStarts.lastIndexOf(1, offset - start),
    end: start + clusterStarts.indexOf(1, offset - start + 1),
  };
}

export function wordAt(text: MeasuredText, offset: number): TextRange {
  if (text.length === 0) return { start: 0, end: 0 };
  let { start, end } = clusterAt(text, Math.min(offset, text.length - 1));
  const kind = kindAt(text, start);
  if (kind) {
    while (start > 0 && kindAt(text, clusterAt(text, start - 1).start) === kind)
      start = clusterAt(text, start - 1).start;
    while (end < text.length && kindAt(text, end) === kind) end = clusterAt(text, end).end;
  }
  return { start, end };
}
