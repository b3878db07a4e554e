// Derives from Unicode's names how each jamo is typed: PIEUP-SIOS-KIYEOK is the keys of PIEUP, SIOS and KIYEOK.
import { US_KEYS, characterOf } from '../../src/keyboard/layouts.js';
import { characterNames } from './names.js';

/** The vowels whose names do not say what they are made of, or that have a second spelling. */
const DIPHTHONGS: Readonly<Record<string, string[]>> = {
  AE: ['AE', 'A-I'],
  YAE: ['YAE', 'YA-I'],
  E: ['E', 'EO-I'],
  YE: ['YE', 'YEO-I'],
  WA: ['O-A'],
  WAE: ['O-AE', 'O-A-I'],
  OE: ['O-I'],
  WEO: ['U-EO'],
  WE: ['U-E', 'U-EO-I'],
  WI: ['U-I'],
  YI: ['EU-I'],
  'YI-U': ['EU-I-U'],
  // By a custom of Korean word processors, A twice is ARAEA.
  ARAEA: ['ARAEA', 'A-A'],
  SSANGARAEA: ['ARAEA-ARAEA', 'ARAEA-A-A'],
};

/** By the rest of the name after `HANGUL kind`. */
function jamoNamed(kind: string): Map<string, string> {
  const prefix = `HANGUL ${kind} `;
  const named = [...characterNames].filter(([, name]) => name.startsWith(prefix) && !name.endsWith('FILLER'));
  return new Map(named.map(([jamo, name]) => [name.slice(prefix.length), jamo]));
}

const [leading, vowels, trailing] = ['CHOSEONG', 'JUNGSEONG', 'JONGSEONG'].map(jamoNamed);

function keyOf(name: string): string {
  const jamo = leading.get(name) ?? vowels.get(name);
  const key = [...US_KEYS.flat().join('')].find((one) => jamo && characterOf('old-korean', one) === jamo);
  if (!key) throw new Error(`No key types ${name}.`);
  return key;
}

/** SSANG doubles a consonant, and KAPYEOUN writes IEUNG under it. */
function spellingsOf(name: string): string {
  const parts = DIPHTHONGS[name] ?? [
    name.replace(/KAPYEOUN(\w+)/g, '$1-IEUNG').replace(/(\w*)SSANG(\w+)/g, '$1$2-$1$2'),
  ];
  return parts.map((names) => names.split('-').map(keyOf).join('')).join('|');
}

/** The spellings of each run of code points, by the first one. */
export function jamoSpellings(): Record<number, string> {
  const runs: Record<number, string> = {};
  const all = [...leading, ...vowels, ...trailing].map(([name, jamo]) => ({ name, code: jamo.charCodeAt(0) }));
  let first = 0;
  all.forEach(({ name, code }, index) => {
    if (code === all[index - 1]?.code + 1) runs[first] += ` ${spellingsOf(name)}`;
    else runs[(first = code)] = spellingsOf(name);
  });
  return runs;
}

/** Pairs of a jamo and the letter that stands for it alone. */
export function loneLetters(): string {
  const lone = jamoNamed('LETTER');
  // One letter has another name than its jamo, and the layout `2y` leaves three clusters as jamo.
  lone.set('ARAEA-I', lone.get('ARAEAE') as string);
  for (const name of ['NIEUN-SIOS', 'NIEUN-CIEUC', 'NIEUN-HIEUH']) lone.delete(name);
  return [...leading, ...vowels].map(([name, jamo]) => (lone.has(name) ? jamo + lone.get(name) : '')).join('');
}
