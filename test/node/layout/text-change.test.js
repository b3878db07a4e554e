import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { difference } from '../../../src/layout/text-change.js';

const part = fc
  .tuple(fc.constantFrom('ᠠ', 'ᠡ ', '𠀀', '𠀁', '𡀀'), fc.constantFrom(0, 1, 2, 63, 64, 4097))
  .map(([text, count]) => text.repeat(count));
const text = fc.array(part, { maxLength: 3 }).map((parts) => parts.join(''));

test('a difference turns one text into the other, keeps what they share, and splits no code point', () => {
  fc.assert(
    fc.property(text, text, text, text, (head, removed, added, tail) => {
      const [before, after] = [head + removed + tail, head + added + tail];
      const [start, end, replacement] = difference(before, after);
      assert.equal(before.slice(0, start) + replacement + before.slice(end), after);
      assert.ok(end - start <= removed.length && replacement.length <= added.length);
      assert.doesNotMatch(`${before.slice(start, end)} ${replacement}`, /\p{Surrogate}/u);
    }),
    { seed: 1, numRuns: 300 },
  );
});
