// Seeded text that is built like the real thing and means nothing.
import { pick, randomFrom, type Random } from '../scripts/random.js';
import { oldKoreanSyllable } from '../scripts/size/korean-lines.js';

const CONSONANTS = 'ᠨᠨᠪᠬᠬᠭᠭᠭᠮᠯᠯᠰᠱᠲᠳᠳᠴᠵᠶᠷᠷ';
const CODAS = 'ᠨᠩᠪᠭᠭᠮᠯᠰᠳᠷ';
/** Back and front words. */
const HARMONIES = [
  { vowels: 'ᠠᠠᠠᠢᠣᠤᠤ', detached: 'ᠠ', suffixes: ['ᠤᠨ', 'ᠳᠤ', 'ᠶᠢᠨ', 'ᠢ', 'ᠠᠴᠠ', 'ᠪᠠᠨ', 'ᠢᠶᠠᠷ', 'ᠲᠠᠢ'] },
  { vowels: 'ᠡᠡᠡᠢᠥᠦᠦ', detached: 'ᠡ', suffixes: ['ᠦᠨ', 'ᠳᠦ', 'ᠶᠢᠨ', 'ᠢ', 'ᠡᠴᠡ', 'ᠪᠡᠨ', 'ᠢᠶᠡᠷ', 'ᠲᠡᠢ'] },
];
/** With Zipf's law, this many give about 21,000 distinct words in 100,000, as real text has. */
const VOCABULARY_SIZE = 44_000;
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

export function seededOldKoreanWords(size: number): string[] {
  const random = randomFrom(2);
  return distinctWords(size, () => oldKoreanSyllable(random) + oldKoreanSyllable(random) + oldKoreanSyllable(random));
}

/** A Mongolian word includes its suffixes, so the narrow no-break space does not end it. */
export const wordsOf = (text: string): string[] => text.split(/[ \t\r\n]+/).filter(Boolean);
