// Hangul syllables that lack a part, and tone marks that have no syllable.
import { codePointBefore } from '../unicode/graphemes.js';
import {
  COMPATIBILITY_JAMO_CLASS,
  CONJOINING_JAMO_CLASS,
  LEADING_FILLER,
  PRECOMPOSED_SYLLABLE_CLASS,
  TONE_MARK_CLASS,
  VOWEL_FILLER,
  isLeadingJamo,
  isPrecomposedSyllable,
  isTrailingJamo,
  isVowelJamo,
  trailingJamoOf,
} from '../unicode/jamo.js';
import { type Fault, rangeOf } from './finding.js';

const SYLLABLE_PARTS = CONJOINING_JAMO_CLASS + PRECOMPOSED_SYLLABLE_CLASS;
const HANGUL_PART = new RegExp(`[${SYLLABLE_PARTS}]+`, 'g');
const TONE_MARKS = new RegExp(`[${TONE_MARK_CLASS}]+`, 'g');
/**
 * Editions also put tone marks on single letters, on Han characters and on private-use syllables. A syllable with a
 * missing part is reported as that, and a dotted circle is how a mark is shown alone.
 */
const CARRIES_TONE_MARK = new RegExp(`[${SYLLABLE_PARTS}${COMPATIBILITY_JAMO_CLASS}\\p{sc=Han}\\p{Co}\u25cc]`, 'u');

function skip(text: string, offset: number, belongs: (code: number) => boolean): number {
  let end = offset;
  while (belongs(text.charCodeAt(end))) end++;
  return end;
}

/** Keyboards type the letters of the Compatibility block, which look like jamo and never join. */
function conjoiningVowelFor(letter: string): string | undefined {
  const jamo = letter.normalize('NFKD');
  return jamo !== letter && isVowelJamo(jamo.charCodeAt(0)) ? jamo : undefined;
}

function withoutVowel(text: string, start: number, end: number): Fault {
  const fault = { rule: 'incomplete-jamo', start, message: 'This leading consonant has no vowel.' } as const;
  const consonants = text.slice(start, end);
  const vowel = conjoiningVowelFor(text.charAt(end));
  if (vowel)
    return {
      ...fault,
      end: end + 1,
      suggestion: 'Type the vowel after it as a conjoining jamo.',
      replacement: consonants + vowel,
    };
  return {
    ...fault,
    end,
    suggestion: 'Add its vowel, or the filler U+1160 if it stands alone.',
    replacement: consonants + VOWEL_FILLER,
  };
}

/** It may be the first of a cluster of consonants, which a filler would cut off from its syllable. */
function beforePrecomposed(start: number, end: number): Fault {
  return {
    rule: 'incomplete-jamo',
    start,
    end,
    message: 'This leading consonant has no vowel, and fonts do not join it to the syllable after it.',
    suggestion: 'Type a cluster of consonants as one jamo, or add the filler U+1160 if it stands alone.',
  };
}

/** A syllable is L+ V+ T* (The Unicode Standard, section 3.12), where a precomposed one stands for L V or L V T. */
export function* incompleteSyllables(text: string): Iterable<Fault> {
  for (const match of text.matchAll(HANGUL_PART)) {
    const range = rangeOf(match);
    for (let start = range.start, end; start < range.end; start = Math.max(end, start + 1)) {
      const vowels = skip(text, start, isLeadingJamo);
      const code = text.charCodeAt(vowels);
      if (isPrecomposedSyllable(code)) {
        if (vowels > start) yield beforePrecomposed(start, vowels);
        end = skip(text, trailingJamoOf(code) ? vowels + 1 : skip(text, vowels + 1, isVowelJamo), isTrailingJamo);
        continue;
      }
      const trailing = skip(text, vowels, isVowelJamo);
      end = skip(text, trailing, isTrailingJamo);
      if (vowels > start) {
        if (trailing === vowels) yield withoutVowel(text, start, vowels);
      } else if (end > start) {
        const hasVowel = trailing > vowels;
        yield {
          rule: 'incomplete-jamo',
          start,
          end,
          message: hasVowel ? 'This vowel has no leading consonant.' : 'This trailing consonant has no syllable.',
          suggestion: `Add what is missing, or ${hasVowel ? 'the filler U+115F' : 'the fillers U+115F U+1160'} if it stands alone.`,
          replacement: LEADING_FILLER + (hasVowel ? '' : VOWEL_FILLER) + text.slice(start, end),
        };
      }
    }
  }
}

/** A tone mark is part of how a text reads, and lint cannot know where it belongs. So none is replaced. */
export function* strayToneMarks(text: string): Iterable<Fault> {
  for (const match of text.matchAll(TONE_MARKS)) {
    const { start, end } = rangeOf(match);
    if (!CARRIES_TONE_MARK.test(String.fromCodePoint(codePointBefore(text, start)))) {
      const message = 'This tone mark does not follow a syllable.';
      yield { rule: 'stray-tone-mark', start, end, message, suggestion: 'Type it after its syllable, or delete it.' };
    } else if (end > start + 1) {
      const [message, suggestion] = ['A syllable takes one tone mark.', 'Keep only one. Two dots are U+302F.'];
      yield { rule: 'stray-tone-mark', start: start + 1, end, message, suggestion };
    }
  }
}
