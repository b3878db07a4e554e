import { BOOLEAN, STRING, check, checkOptions, checkText } from '../check.js';
import { MAX_LAYOUT_TEXT_LENGTH } from '../limits.js';
import { FIRST_ALIKE, diphthongSpellings, looksLike } from './look-alikes.js';
import { Gap, forEachUnit } from './search-units.js';

const MAX_QUERY_LENGTH = 10_000;

export interface FindOptions {
  /** Also match Mongolian spellings that look the same, such as o for u. Default: false. */
  byLook?: boolean;
}

/** UTF-16 offsets. */
export interface TextMatch {
  start: number;
  end: number;
}

/** For each length of a partial match: the length of its longest ending that also starts the pattern. */
function fallbacksOf(pattern: readonly number[]): number[] {
  const fallbacks = [0, 0];
  for (let index = 1, length = 0; index < pattern.length; index++) {
    while (length > 0 && pattern[index] !== pattern[length]) length = fallbacks[length];
    if (pattern[index] === pattern[length]) length++;
    fallbacks.push(length);
  }
  return fallbacks;
}

/** Knuth–Morris–Pratt finds the letters. Each find is then checked for its gaps and its look-alikes. */
function findSpelling(text: string, query: string, byLook: boolean): TextMatch[] {
  const classOf = (unit: number): number => (byLook && FIRST_ALIKE.get(unit)) || unit;
  const wanted: { unit: number; gap: number }[] = [];
  forEachUnit(query, (unit, gap) => wanted.push({ unit, gap }));
  if (wanted.length === 0) return [];
  const pattern = wanted.map(({ unit }) => classOf(unit));
  const fallbacks = fallbacksOf(pattern);

  // The latest units of the text, in a ring. The oldest is at `oldest`.
  const ring = wanted.map(() => ({ unit: 0, gap: 0, start: -1 }));
  let oldest = 0;
  const agrees = ({ unit, gap }: (typeof wanted)[number], index: number): boolean => {
    const found = ring[(oldest + index) % ring.length];
    if (index === 0 ? found.start < 0 : found.gap !== gap && found.gap !== Gap.either && gap !== Gap.either)
      return false;
    return found.unit === unit || looksLike(text, found.start, unit);
  };

  const matches: TextMatch[] = [];
  let length = 0;
  forEachUnit(text, (unit, gap, start, end) => {
    const latest = ring[oldest];
    latest.unit = unit;
    latest.gap = gap;
    latest.start = start;
    if (++oldest === ring.length) oldest = 0;

    const found = classOf(unit);
    while (length > 0 && found !== pattern[length]) length = fallbacks[length];
    if (found === pattern[length]) length++;
    if (length < pattern.length) return;
    const isMatch = end >= 0 && wanted.every(agrees);
    if (isMatch) matches.push({ start: ring[oldest].start, end });
    length = isMatch ? 0 : fallbacks[length];
  });
  return matches;
}

/**
 * Finds a query as a reader means it, whatever invisible characters, spaces, case and form of Hangul either has.
 * The matches are in order, do not overlap, and cover whole clusters.
 */
export function findText(text: string, query: string, options: FindOptions = {}): TextMatch[] {
  checkText(text, MAX_LAYOUT_TEXT_LENGTH);
  check('The query', query, STRING);
  checkText(query, MAX_QUERY_LENGTH);
  checkOptions(options);
  const { byLook = false } = options;
  check('byLook', byLook, BOOLEAN);
  if (!byLook) return findSpelling(text, query, false);

  const matches: TextMatch[] = [];
  const found = [...diphthongSpellings(query)].flatMap((spelling) => findSpelling(text, spelling, true));
  for (const match of found.sort((a, b) => a.start - b.start))
    if (match.start >= (matches[matches.length - 1]?.end ?? 0)) matches.push(match);
  return matches;
}
