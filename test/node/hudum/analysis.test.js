import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { analyzeHudum } from '../../../src/entries/hudum.js';
import { hudum } from '../../support/hudum.js';

const SHORT = { 'dotted-masculine': 'M:', 'dotless-masculine': 'M', feminine: 'F' };
const forms = (latin, propagation) =>
  analyzeHudum(hudum(latin), { propagation })
    .letters.flatMap(({ form }) => SHORT[form] ?? [])
    .join(' ');
const roles = (latin) =>
  analyzeHudum(hudum(latin))
    .letters.map(({ role }) => role[0])
    .join('');

test('a consonant is an onset before a vowel, else a coda after one, else a stray', () => {
  assert.equal(roles('bëlgrad'), 'ovcsovc');
  assert.equal(roles('ggug'), 'sovc');
  assert.equal(roles('čog?agula'), 'ovcovovov');
});

test('the vowels give the gender', () => {
  const genders = ['gar', 'ger', 'bilig', 'gërman', ''].map((word) => analyzeHudum(hudum(word)).gender);
  assert.deepEqual(genders, ['masculine', 'feminine', 'neuter', 'bigender', 'neuter']);
});

test('onsets, strays and codas after a gendered vowel need no propagation', () => {
  for (const propagation of ['bidirectional', 'progressive', 'none']) {
    assert.deepEqual(
      ['ggag', 'ggeg', 'jaŋgi', 'gram', 'xagan', 'ögxü'].map((word) => forms(word, propagation)),
      ['F M: M', 'F F F', 'F', 'F', 'M M:', 'F F'],
    );
  }
});

test('a g after i takes its gender from as far as the propagation reaches', () => {
  const words = ['nigtalig', 'bolšëwig', 'bilig', 'eligda', 'aligde'];
  assert.deepEqual(
    words.map((word) => forms(word)),
    ['M M', 'F', 'F', 'F', 'M'],
  );
  assert.deepEqual(
    words.map((word) => forms(word, 'progressive')),
    ['F M', 'F', 'F', 'F', 'M'],
  );
  assert.deepEqual(
    words.map((word) => forms(word, 'none')),
    ['F F', 'F', 'F', 'F', 'F'],
  );
});

test('gender crosses any number of letters', () => {
  const between = 'li'.repeat(100_000);
  assert.equal(forms(`a${between}g`), 'M');
  assert.equal(forms(`ig${between}la`), 'M');
});

test('a suffix takes its gender from the stem, gives none back, and shares no syllable with it', () => {
  for (const connector of '-_') {
    assert.equal(forms(`čag${connector}un`), 'M');
    assert.equal(forms(`bilig${connector}un`), 'F');
    assert.equal(forms(`jarlig${connector}i`), 'M');
    assert.equal(forms(`ta${connector}sig`), 'M');
    assert.equal(analyzeHudum(hudum(`ger${connector}un`)).gender, 'feminine');
    assert.equal(analyzeHudum(hudum(`${connector}luga`)).gender, 'masculine');
  }
});

test('MVS before a last vowel keeps the syllable whole, and ZWNJ parts it', () => {
  assert.equal(forms('bag_a'), 'M:');
  assert.equal(forms('bag_a-du'), 'M:');
  assert.equal(forms('bag|a'), 'M');
  assert.equal(forms('a|lig'), 'M');
});

test('gender stops at a space or at punctuation', () => {
  assert.equal(forms('ta bilig, ta'), 'F');
});

test('FVS, ZWJ and nirugu change nothing but the offsets', () => {
  const letter = fc.tuple(fc.constantFrom(...'aeigxl?'), fc.constantFrom('', '', '1', '4', '+', '=', '2='));
  fc.assert(
    fc.property(fc.array(letter), (letters) => {
      const text = hudum(letters.flat().join(''));
      const bare = hudum(letters.map(([own]) => own).join(''));
      const describe = (word) => analyzeHudum(word).letters.map(({ index, role, form }) => [word[index], role, form]);
      assert.deepEqual(describe(text), describe(bare));
    }),
    { seed: 6 },
  );
});

test('bad arguments are named', () => {
  assert.throws(() => analyzeHudum(7), { code: 'invalid-text' });
  assert.throws(() => analyzeHudum('', { propagation: 'font' }), {
    code: 'invalid-option',
    message: /bidirectional, progressive, none/,
  });
});
