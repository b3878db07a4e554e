// Writes src/legacy/generated/hanyang.ts from the table of the Korean TeX Users Group, which is kept as
// data/hypua2jamocomposed.txt in https://github.com/mete0r/hypua2jamo.
// Usage: npx tsx scripts/legacy/generate-hanyang.ts hypua2jamocomposed.txt
import { readFileSync } from 'node:fs';
import { isLeadingJamo, isTrailingJamo, isVowelJamo } from '../../src/unicode/jamo.js';
import { packRows } from '../unicode/pack.js';
import { writeGenerated } from './write-generated.js';

const PARTS = [isLeadingJamo, isVowelJamo, isTrailingJamo];

const [path] = process.argv.slice(2);
if (!path) throw new Error('Give the path of hypua2jamocomposed.txt.');

/** A line reads `U+E0BC => U+115F U+1161 U+11AE`, and `%` starts a comment. */
const entries = readFileSync(path, 'utf8')
  .split('\n')
  .map((line) => Array.from(line.replace(/%.*/, '').matchAll(/U\+(\w{4})/g), ([, digits]) => parseInt(digits, 16)))
  .filter((codes) => codes.length > 0);
if (entries.length === 0) throw new Error(`${path} has no line such as "U+E0BC => U+115F U+1161 U+11AE".`);

// Both the codes and the jamo are in dictionary order. So jamo are numbered as they first occur alone, and a row then
// differs little from the row above.
const alone = entries.filter((entry) => entry.length === 2).map(([, jamo]) => jamo);
const jamo = [...new Set([...alone, ...entries.flatMap((entry) => entry.slice(1))])];
const alphabets = PARTS.map((isPart) => jamo.filter(isPart));
const rows = entries.map(([code, ...syllable]) => [
  code,
  ...PARTS.map((isPart, part) => alphabets[part].indexOf(syllable.find(isPart) ?? 0) + 1),
]);

writeGenerated('hanyang', 'the public-domain table of the Korean TeX Users Group', {
  LEADING_JAMO: String.fromCharCode(...alphabets[0]),
  VOWEL_JAMO: String.fromCharCode(...alphabets[1]),
  TRAILING_JAMO: String.fromCharCode(...alphabets[2]),
  SYLLABLES: packRows(rows),
});
