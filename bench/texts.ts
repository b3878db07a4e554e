// Seeded text that is built like the real thing and means nothing.
import { pick, randomFrom, type Random } from '../scripts/random.js';
import { range } from '../scripts/range.js';
import { oldKoreanSyllable } from '../scripts/size/korean-lines.js';
import { LEADING_JAMO_CLASS, TRAILING_JAMO_CLASS, VOWEL_JAMO_CLASS } from '../src/unicode/jamo.js';

const CONSONANTS = 'ᠨᠨᠪᠬᠬᠭᠭᠭᠮᠯᠯᠰᠱᠲᠳᠳᠴᠵᠶᠷᠷ';
const CODAS = 'ᠨᠩᠪᠭᠭᠮᠯᠰᠳᠷ';
/** Back and front words. */
const HARMONIES = [
  { vowels: 'ᠠᠠᠠᠢᠣᠤᠤ', detached: 'ᠠ', suffixes: ['ᠤᠨ', 'ᠳᠤ', 'ᠶᠢᠨ', 'ᠢ', 'ᠠᠴᠠ', 'ᠪᠠᠨ', 'ᠢᠶᠠᠷ', 'ᠲᠠᠢ'] },
  { vowels: 'ᠡᠡᠡᠢᠥᠦᠦ', detached: 'ᠡ', suffixes: ['ᠦᠨ', 'ᠳᠦ', 'ᠶᠢᠨ', 'ᠢ', 'ᠡᠴᠡ', 'ᠪᠡᠨ', 'ᠢᠶᠡᠷ', 'ᠲᠡᠢ'] },
];
/** With Zipf's law, this many give about 21,000 distinct words in 100,000, as real text has. */
const VOCABULARY_SIZE = 44_000;
const LAST_LETTER = /\p{L}(?=\P{L}*$)/u;
const PARAGRAPHS = 1000;
const WORDS_IN_PARAGRAPH = 100;

function mongolianWord(random: Random): string {
  const { vowels, detached, suffixes } = pick(HARMONIES, random);
  let word = random(4) ? '' : pick(vowels, random);
  for (let syllables = 1 + random(2) + random(3); syllables > 0; syllables--) {
    word +=
      pick(CONSONANTS, random) +
      (random(40) ? '' : '\u180B') +
      pick(vowels, random) +
      (random(3) ? '' : pick(CODAS, random));
  }
  if (random(16) === 0) word += `${pick('ᠨᠭᠯᠷ', random)}\u180E${detached}`;
  return random(3) ? word : `${word}\u202F${pick(suffixes, random)}`;
}

function distinctWords(size: number, makeWord: () => string): string[] {
  const words = new Set<string>();
  while (words.size < size) words.add(makeWord());
  return [...words];
}

export function seededMongolian(): string {
  const random = randomFrom(1);
  const vocabulary = distinctWords(VOCABULARY_SIZE, () => mongolianWord(random));
  const word = (): string => vocabulary[Math.floor(VOCABULARY_SIZE ** (random(1e9) / 1e9)) - 1];
  return Array.from(
    { length: PARAGRAPHS },
    () => `${Array.from({ length: WORDS_IN_PARAGRAPH }, word).join(' ')}᠃`,
  ).join('\n');
}

const membersOf = (characterClass: string): string[] =>
  String.fromCharCode(...range(0, 0xd7ff)).match(new RegExp(`[${characterClass}]`, 'g')) ?? [];

/** Words of one to five syllables: common and rare jamo, precomposed syllables, tone marks, and a few stray jamo and joiners. */
export function seededOldKoreanWords(size: number): string[] {
  const random = randomFrom(2);
  const [leading, vowels, trailing] = [LEADING_JAMO_CLASS, VOWEL_JAMO_CLASS, TRAILING_JAMO_CLASS].map(membersOf);
  const common = (): string => oldKoreanSyllable(random);
  const precomposed = (): string => common().normalize();
  const rare = (): string =>
    pick(leading, random) +
    pick(vowels, random) +
    (random(2) ? pick(trailing, random) : '') +
    pick(['', '', '\u302E', '\u302F'], random);
  const stray = (): string => pick(pick([leading, vowels, trailing, ['\u200C', '\u200D']], random), random);
  const kinds = [common, common, common, precomposed, precomposed, rare, rare, rare, rare, stray];
  return distinctWords(size, () => Array.from({ length: 1 + random(5) }, () => pick(kinds, random)()).join(''));
}

/**
 * Ten times as much text, with new words as real text would have them. By Heaps' law the distinct words grow as a power of
 * the length, and the text's own first tenth gives that power. The new words are its rarest ones with other endings.
 */
export function tenTimesAsLong(text: string): string {
  const words = wordsOf(text);
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const growth = counts.size / new Set(words.slice(0, Math.ceil(words.length / 10))).size;
  const newInEachCopy = Math.round((counts.size * (growth - 1)) / 9);
  const rarestFirst = [...counts].sort(([, a], [, b]) => a - b).map(([word]) => word);
  const renewed = new Set(rarestFirst.filter((word) => LAST_LETTER.test(word)).slice(0, newInEachCopy));
  const copies = Array.from('ᠨᠪᠮᠯᠰᠲᠴᠵᠷ', (consonant) =>
    text.replace(/[^ \t\r\n]+/g, (word) => (renewed.has(word) ? word.replace(LAST_LETTER, `$&${consonant}ᠢ`) : word)),
  );
  // Joined, since V8 copies a string that was added up only when it is first read, and that would count as our time.
  return [text, ...copies].join('\n');
}

/** A Mongolian word includes its suffixes, so the narrow no-break space does not end it. */
export const wordsOf = (text: string): string[] => text.split(/[ \t\r\n]+/).filter(Boolean);
