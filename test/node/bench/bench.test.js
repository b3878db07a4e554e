// Needs `npm run build`. Speed is not tested, only that the benchmark runs and reports truly.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { race, tableLine } from '../../../bench/report.js';
import { seededMongolian, tenTimesAsLong, wordsOf } from '../../../bench/texts.js';

const bench = (...parameters) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'bench/run.ts', ...parameters], { encoding: 'utf8' });

test('a figure says whether its target is met', () => {
  assert.equal(
    tableLine(race('work', { ours: 2, peer: 3, slow: 1500 }, 1.5)),
    '| work | 2 ms | peer 3 ms; slow 1.5 s | 1.50× the speed of peer | 1.5×: met |',
  );
  assert.match(tableLine(race('work', { ours: 0.021, peer: 0.03 }, 1.5)), /21 µs .* \*\*missed\*\* \|$/);
});

test('the seeded text has about as many distinct words as real text', () => {
  const words = wordsOf(seededMongolian());
  assert.equal(words.length, 100_000);
  assert.ok(Math.abs(new Set(words).size - 21_000) < 2000);
});

test('ten times the text has several times the distinct words, as real text has', () => {
  const text = seededMongolian();
  const [once, tenfold] = [text, tenTimesAsLong(text)].map(wordsOf);
  assert.equal(tenfold.length, 10 * once.length);
  const growth = new Set(tenfold).size / new Set(once).size;
  assert.ok(growth > 3 && growth < 7, `${growth} times`);
});

test('named rows run on a text file', (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'shaped-text-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'text.txt');
  writeFileSync(file, 'ᠮᠣᠩᠭᠣᠯ\u202Fᠤᠨ ᠪᠢᠴᠢᠭ\nᠪᠢᠴᠢᠭ\n');
  const { status, stdout, stderr } = bench('--rounds', '1', '--text', file, 'shape-mongolian', 'layout');
  assert.equal(status, 0, stderr);
  assert.match(stdout, /3 words, 2 distinct/);
  assert.equal(stdout.match(/the speed of harfbuzzjs/g).length, 2);
});

test('an unknown row is refused, with the list of rows', () => {
  const { status, stderr } = bench('shap');
  assert.equal(status, 2);
  assert.match(stderr, /no row "shap".*shape-korean/);
});
