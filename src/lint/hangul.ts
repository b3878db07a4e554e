// Hangul syllables that lack a part, and tone marks that have no syllable.
import { DOTTED_CIRCLE } from '../unicode/characters.js';
import {
  isLeadingJamo,
  isPrecomposedSyllable,
  isToneMark,
  isTrailingJamo,
  isVowelJamo,
  trailingJamoOf,
} from '../unicode/jamo.js';
import { type Fault, rangeOf } from './finding.js';

const LEADING_FILLER = '\u115f';
const VOWEL_FILLER = '\u1160';
const HANGUL_PART = /[\u1100-\u11ff\ua960-\ua97c\uac00-\ud7fb]+/g;
const TONE_MARKS = /[\u302e\u302f]+/g;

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

/** A syllable is L+ V+ T* (The Unicode Standard, section 3.12), where a precomposed one stands for L V or L V T. */
export function* incompleteSyllables(text: string): Iterable<Fault> {
  for (const match of text.matchAll(HANGUL_PART)) {
    const range = rangeOf(match);
    for (let start = range.start, end; start < range.end; start = Math.max(end, start + 1)) {
      const vowels = skip(text, start, isLeadingJamo);
      const code = text.charCodeAt(vowels);
      if (isPrecomposedSyllable(code)) {
        if (vowels > start) yield withoutVowel(text, start, vowels);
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

/** A syllable with a missing part is reported as that, and a dotted circle is how a mark is shown alone. */
function carriesToneMark(code: number): boolean {
  return (
    isPrecomposedSyllable(code) ||
    isLeadingJamo(code) ||
    isVowelJamo(code) ||
    isTrailingJamo(code) ||
    code === DOTTED_CIRCLE
  );
}

export function* strayToneMarks(text: string): Iterable<Fault> {
  for (const match of text.matchAll(TONE_MARKS)) {
    const { start, end } = rangeOf(match);
    const fault = { rule: 'stray-tone-mark', end, replacement: '' } as const;
    if (!carriesToneMark(text.charCodeAt(start - 1))) {
      yield {
        ...fault,
        start,
        message: 'This tone mark does not follow a syllable.',
        suggestion: 'Type it after its syllable, or delete it.',
      };
    } else if (isToneMark(text.charCodeAt(start + 1))) {
      yield {
        ...fault,
        start: start + 1,
        message: 'A syllable takes one tone mark.',
        suggestion: 'Keep only one. Two dots are U+302F.',
      };
    }
  }
}
