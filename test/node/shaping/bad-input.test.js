import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { loadFont, shape, ShapedTextError } from '../../../src/entries/core.js';
import { MAX_RUN_LENGTH } from '../../../src/limits.js';
import { testFont } from '../../support/fonts.js';
import { fontFor } from '../../support/rule-font.js';

const fontWithLookups = (lookups, active = [0]) =>
  loadFont(fontFor('ab', { gsub: { features: { ccmp: active }, lookups } }));

test('wrong arguments give errors that name them', async () => {
  const font = await testFont('latin');
  const cases = [
    [() => shape(Promise.resolve(font), 'a'), 'invalid-font', /await loadFont/],
    [() => shape(font, undefined), 'invalid-text', /undefined/],
    [() => shape(font, 'a', null), 'invalid-option', /object/],
    [() => shape(font, 'a', { script: 'Mongolian' }), 'invalid-option', /script/],
    [() => shape(font, 'a', { language: 7 }), 'invalid-option', /language/],
    [() => shape(font, 'a', { direction: 'btt' }), 'invalid-option', /ltr, rtl, ttb/],
    [() => shape(font, 'a', { features: ['liga'] }), 'invalid-option', /features/],
    [() => shape(font, 'a', { features: { ligature: true } }), 'invalid-option', /ligature/],
    [() => shape(font, 'a', { features: { liga: -1 } }), 'invalid-option', /features\.liga/],
    [() => shape(font, 'a', { hudumPropagation: 'both' }), 'invalid-option', /hudumPropagation/],
    [() => shape(font, 'a'.repeat(MAX_RUN_LENGTH + 1)), 'text-too-long', /2097152/],
  ];
  for (const [call, code, message] of cases) assert.throws(call, { name: 'ShapedTextError', code, message });
});

test('any string shapes, and its clusters lie within it', async () => {
  const unit = fc.oneof(
    fc.nat(0xffff),
    fc.integer({ min: 0xd800, max: 0xdfff }),
    fc.integer({ min: 0x1800, max: 0x18af }),
  );
  const options = fc.record(
    {
      script: fc.constantFrom('Mong', 'Hang', 'Arab', 'Syrc', 'Hebr', 'Deva', 'Qaaa'),
      direction: fc.constantFrom('ltr', 'rtl', 'ttb'),
      hudumPropagation: fc.constant('none'),
      showInvisibles: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  const font = await testFont('mongolian');
  fc.assert(
    fc.property(fc.array(unit), options, (units, chosen) => {
      const glyphs = shape(font, String.fromCharCode(...units), chosen);
      assert.equal(glyphs.length > 0, units.length > 0);
      assert.ok(glyphs.every(({ cluster }) => cluster >= 0 && cluster < units.length));
    }),
    { seed: 3, numRuns: 2000 },
  );
});

test('a lookup that calls itself is refused', async () => {
  const font = await fontWithLookups([{ kind: 'contextBySets', input: [[1]], calls: [[0, 0]] }]);
  assert.throws(() => shape(font, 'a'), { code: 'lookups-too-deep' });
});

test('rules that multiply glyphs without end are refused', async () => {
  const lookups = Array(12).fill({ kind: 'multiple', map: { 1: Array(10).fill(1) } });
  const font = await fontWithLookups(lookups, [...lookups.keys()]);
  assert.throws(() => shape(font, 'a'), { code: 'too-many-glyphs' });
  assert.equal(shape(font, 'bb').length, 2);
});

test('rules that take exponential time are refused', async () => {
  const font = await fontWithLookups(
    Array.from({ length: 40 }, (_, i) => ({
      kind: 'contextBySets',
      input: [[1]],
      calls: [
        [0, i + 1],
        [0, i + 1],
      ],
    })),
  );
  assert.throws(
    () => shape(font, 'a'),
    (error) => error instanceof ShapedTextError && error.code === 'too-much-work',
  );
});

// The work limit grows with the text's length alone, so these would be refused if their work grew faster.
test('one very long word and one very tall stack of marks shape in full', async () => {
  const cases = [
    ['mongolian', `ᠠ${'ᠯᠢ'.repeat(40_000)}ᠭ`],
    ['mongolian', `ᠠ${'\u18a9'.repeat(40_000)}`],
    ['mongolian', `ᠠ${'\u200d'.repeat(80_000)}ᠭ`],
    ['latin', `x${'\u0301\u0316'.repeat(20_000)}`],
    ['arabic', `ب${'\u064e'.repeat(40_000)}ب`],
    ['korean', '\u1100\u119e'.repeat(40_000)],
  ];
  for (const [name, text] of cases) assert.ok(shape(await testFont(name), text).length >= text.length / 2);
});
