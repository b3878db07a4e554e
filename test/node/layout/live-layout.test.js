import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LAZY_LENGTH, LiveLayout } from '../../../src/layout/live-layout.js';
import { NO_CHANGE } from '../../../src/layout/text-change.js';
import { BICHIG, COLUMNS, MONGOL, MONGOL_UN, assertSameLayout, engineWith, glyphsOf } from '../../support/layouts.js';

const word = fc.record({
  text: fc.constantFrom(`${MONGOL} `, `${BICHIG}\n`, `${MONGOL_UN} `),
  style: fc.constantFrom(undefined, { color: 'red' }, { fontSize: 30 }),
});
const edit = fc.tuple(fc.nat(8), fc.nat(2), fc.array(word, { maxLength: 3 }));

/** The text and options for some words, and the style of each character. */
function contentOf(words) {
  let end = 0;
  const spans = words.map(({ text, style }) => ({ start: end, end: (end += text.length), style }));
  const characters = words.flatMap(({ text, style }) => Array.from(text, (letter) => [letter, style]));
  return { text: words.map(({ text }) => text).join(''), options: { ...COLUMNS, spans }, characters };
}

test('a live layout equals a new one after each edit, and nothing has changed outside the range that it reports', async () => {
  const engine = await engineWith('mongolian');
  fc.assert(
    fc.property(fc.array(word, { maxLength: 8 }), fc.array(edit, { maxLength: 5 }), (first, edits) => {
      const [live, words] = [new LiveLayout(engine), [...first]];
      let before = contentOf(words);
      live.resize(200);
      const layout = live.set(before.text, before.options);
      assert.equal(live.takeChange(), undefined);
      for (const [index, count, added] of edits) {
        words.splice(index, count, ...added);
        const after = contentOf(words);
        assert.equal(live.set(after.text, after.options), layout);
        assertSameLayout(layout, engine.layout(after.text, { ...after.options, inlineSize: 200 }), after.text);
        const { start, end, shift } = live.takeChange();
        assert.equal(shift, after.text.length - before.text.length);
        assert.deepEqual(after.characters.slice(0, start), before.characters.slice(0, start));
        assert.deepEqual(after.characters.slice(end + shift), before.characters.slice(end));
        before = after;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('it reports no more than what was typed or restyled, and nothing for the same content', async () => {
  const live = new LiveLayout(await engineWith('mongolian'));
  const text = `${MONGOL} `.repeat(LAZY_LENGTH);
  const changeFor = (newText, spans) => live.set(newText, { ...COLUMNS, spans }) && live.takeChange();
  live.resize(300);
  changeFor(text);
  assert.equal(changeFor(text, []), NO_CHANGE);
  assert.deepEqual(changeFor(`ᠠ${text}`), { start: 0, end: 0, shift: 1 });
  const red = [{ start: 8, end: 14, style: { color: 'red' } }];
  assert.deepEqual(changeFor(`ᠠ${text}`, red), { start: 8, end: 14, shift: 0 });
  assert.equal(live.layout.complete, false);
});

test('two edits, or other options, may have changed any line', async () => {
  const live = new LiveLayout(await engineWith('mongolian'));
  live.set(MONGOL, COLUMNS);
  live.takeChange();
  for (const text of [MONGOL_UN, BICHIG]) live.set(text, COLUMNS);
  assert.equal(live.takeChange(), undefined);
  assert.equal(glyphsOf(live.set(BICHIG, { ...COLUMNS, fontSize: 31 }))[0].fontSize, 31);
  assert.equal(live.takeChange(), undefined);
});

test("the host's text is measured again when its fonts change, also in a layout that is not complete", async () => {
  let advance = 10;
  const engine = await engineWith('mongolian', { measureHostText: () => advance });
  for (const lowMemory of [false, true]) {
    const live = new LiveLayout(engine, lowMemory);
    const text = `ก ${`${MONGOL} `.repeat(LAZY_LENGTH)}`;
    const firstAdvance = () => live.set(text, COLUMNS).lineAt(0).hostTexts[0].advance;
    live.resize(300);
    assert.equal(firstAdvance(), advance);
    advance += 7;
    live.forgetHostText();
    assert.equal(firstAdvance(), advance);
    assert.equal(live.layout.complete, false);
  }
});

test("a layout with no text of the host's outlasts a change of the host's fonts", async () => {
  const live = new LiveLayout(await engineWith('mongolian', { measureHostText: () => 10 }));
  const layout = live.set(MONGOL, COLUMNS);
  live.forgetHostText();
  assert.equal(live.set(MONGOL, COLUMNS), layout);
});
