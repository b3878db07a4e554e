import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as jamo from '../../../src/unicode/jamo.ts';

const BASIC_PLANE = Array.from({ length: 0x10000 }, (_, codePoint) => codePoint);

function membersOf(characterClass) {
  const pattern = new RegExp(`[${characterClass}]`);
  return BASIC_PLANE.filter((codePoint) => pattern.test(String.fromCharCode(codePoint)));
}

test('each character class of Hangul agrees with its predicate', () => {
  for (const [characterClass, predicate] of [
    [jamo.LEADING_JAMO_CLASS, jamo.isLeadingJamo],
    [jamo.VOWEL_JAMO_CLASS, jamo.isVowelJamo],
    [jamo.TRAILING_JAMO_CLASS, jamo.isTrailingJamo],
    [jamo.TONE_MARK_CLASS, jamo.isToneMark],
    [jamo.PRECOMPOSED_SYLLABLE_CLASS, jamo.isPrecomposedSyllable],
    [jamo.CONJOINING_JAMO_CLASS, jamo.isConjoiningJamo],
    [jamo.HANGUL_CLASS, jamo.isHangul],
  ]) {
    assert.deepEqual(membersOf(characterClass), BASIC_PLANE.filter(predicate), predicate.name);
  }
});

test('the old jamo are those that no precomposed syllable decomposes into', () => {
  const syllables = String.fromCharCode(...membersOf(jamo.PRECOMPOSED_SYLLABLE_CLASS));
  const modern = new Set(syllables.normalize('NFD'));
  const old = membersOf(jamo.CONJOINING_JAMO_CLASS).filter((codePoint) => !modern.has(String.fromCharCode(codePoint)));
  assert.deepEqual(membersOf(jamo.OLD_JAMO_CLASS), old);
});
