// Reduces text to the units that a search compares.
import { MVS, SPACE } from '../unicode/characters.js';
import { TONE_MARK_CLASS } from '../unicode/jamo.js';
import { findGraphemeStarts } from '../unicode/graphemes.js';

/** What parts a unit from the one before it. An MVS is `either`: it is typed inside a word, and in place of NNBSP. */
export const Gap = { none: 0, either: 1, space: 2 } as const;

/** All invisible characters but the MVS; tone marks; and the nirugu, which only draws a word out. */
const IGNORED = new RegExp(`(?!\u180e)[\\p{DI}${TONE_MARK_CLASS}\u180a]`, 'gu');
/** A keyboard has one letter for a consonant at either end of a syllable, and NFKD makes it the leading one. */
const TRAILING = 'ᆨᆩᆫᆮᆯᆷᆸᆺᆻᆼᆽᆾᆿᇀᇁᇂᇫᇰᇹ';
const LEADING = 'ᄀᄁᄂᄃᄅᄆᄇᄉᄊᄋᄌᄎᄏᄐᄑᄒᅀᅌᅙ';
/** A text has far fewer distinct clusters. The bound is for one that repeats none. */
const MAX_REMEMBERED_CLUSTERS = 100_000;

function fold(cluster: string): string {
  return cluster
    .normalize('NFKD')
    .toLowerCase()
    .toUpperCase()
    .replace(IGNORED, '')
    .replace(/[\s\x85]/g, ' ')
    .replace(/[ᆨ-ᇹ]/g, (jamo) => LEADING[TRAILING.indexOf(jamo)] ?? jamo);
}

/** `start` is the offset of the cluster for its first unit, and `end` the end of the cluster for its last; else -1. */
export function forEachUnit(
  text: string,
  visit: (unit: number, gap: number, start: number, end: number) => void,
): void {
  const isClusterStart = findGraphemeStarts(text);
  const folded = new Map<string | number, string>();
  let gap: number = Gap.none;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    while (!isClusterStart[end]) end++;
    if (folded.size === MAX_REMEMBERED_CLUSTERS) folded.clear();
    // Most clusters are one character, and a number is a quicker key than a string.
    const key = end === start + 1 ? text.charCodeAt(start) : text.slice(start, end);
    let units = folded.get(key);
    if (units === undefined) folded.set(key, (units = fold(text.slice(start, end))));
    for (let i = 0; i < units.length; i++) {
      const unit = units.charCodeAt(i);
      if (unit === SPACE) gap = Gap.space;
      else if (unit === MVS) gap ||= Gap.either;
      else {
        visit(unit, gap, i === 0 || gap === Gap.space ? start : -1, i === units.length - 1 ? end : -1);
        gap = Gap.none;
      }
    }
  }
}
