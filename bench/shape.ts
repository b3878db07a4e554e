import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { KOREAN, MONGOLIAN } from '../scripts/fonts/sources.js';
import { openWithFontkit, openWithHarfBuzz, openWithOurs, type OpenFont } from './contenders.js';
import { medianTimes, timed, type Trial } from './measure.js';
import { count, race, type Figure, type Row } from './report.js';
import { refuse, settings } from './settings.js';
import { seededOldKoreanWords, wordsOf } from './texts.js';

const MOST_WORDS = 5000;
/** fontkit is so much slower that it gets a sample of the words. */
const FONTKIT_WORDS = 100;

function evenSample(words: readonly string[], size: number): string[] {
  const step = Math.max(1, words.length / size);
  return Array.from({ length: Math.min(size, words.length) }, (_, index) => words[Math.floor(index * step)]);
}

function perWord(font: OpenFont, words: readonly string[]): Trial {
  const all = timed(() => words.forEach((word) => font.shape(word)));
  return async () => (await all()) / words.length;
}

async function shapeWords(
  kind: string,
  bytes: Uint8Array,
  words: readonly string[],
  wanted: number,
): Promise<Figure[]> {
  const [ours, harfBuzz] = [await openWithOurs(bytes), openWithHarfBuzz(bytes)];
  const differing = words.filter((word) => ours.shape(word).join() !== harfBuzz.shape(word).join());
  if (differing.length > 0)
    console.error(`${differing.length} words get other glyphs than in harfbuzzjs, such as ${differing[0]}`);
  const times = await medianTimes({
    ours: perWord(ours, words),
    harfbuzzjs: perWord(harfBuzz, words),
    fontkit: perWord(openWithFontkit(bytes), evenSample(words, FONTKIT_WORDS)),
  });
  return [race(`\`shape\`, for each of ${count(words.length)} distinct ${kind}`, times, wanted)];
}

export const shapeMongolian: Row = (text) =>
  shapeWords('Mongolian words', MONGOLIAN.bytes, evenSample([...new Set(wordsOf(text))], MOST_WORDS), 2);

export const shapeKorean: Row = () => {
  const file = settings.koreanFontFile;
  if (file && !existsSync(file)) refuse(`There is no file ${file}.`);
  const [name, bytes] = file ? [`\`${basename(file)}\``, readFileSync(file)] : ['Noto Sans KR', KOREAN.bytes];
  return shapeWords(`Old Korean words, in ${name}`, bytes, seededOldKoreanWords(MOST_WORDS), 1.5);
};
