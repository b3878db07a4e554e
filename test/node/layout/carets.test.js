import assert from 'node:assert/strict';
import { test } from 'node:test';
import { errorWith } from '../../support/font-files.js';
import { MONGOL, WRITING_MODES, assertNear, engineWith } from '../../support/layouts.js';

const engine = await engineWith('mongolian korean');
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

test('in empty text and after a last line end, the caret stands where typed text will start', () => {
  const styles = [
    {},
    { textIndent: 15, marginInlineStart: 4, marginBlockStart: 7, marginBlockEnd: 9, lineHeight: 2 },
    { textAlign: 'center', marginBlockStart: 9 },
    { direction: 'rtl', textIndent: 15 },
  ];
  for (const writingMode of WRITING_MODES) {
    for (const style of styles) {
      for (const text of ['', '\n', `${MONGOL}\n`, `${MONGOL}\r\n`, `${MONGOL}\u2028`]) {
        const layout = engine.layout(text, { writingMode, inlineSize: 200, lazy: true, ...style });
        const { length } = text;
        // Columns that go leftwards are counted from the right edge, which an added one moves.
        const caretOf = () =>
          layout
            .rectanglesOf(length, length)
            .map((caret) => ({ ...caret, x: caret.x - (writingMode === 'vertical-rl' ? layout.width : 0) }));
        const [before] = caretOf();
        assert.equal(layout.offsetAt(...middleOf(layout.rectanglesOf(length, length)[0])), length);
        assert.equal(layout.lines.length, Number(length > 0));
        layout.edit(length, length, '\u2060');
        const [after] = caretOf();
        for (const side of Object.keys(after)) assertNear(before[side], after[side]);
        assert.ok(before.width + before.height > 16);
      }
    }
  }
});

test('affinity tells the end of a wrapped line from the start of the next', () => {
  const layout = engine.layout('한글한글\n한', { writingMode: 'vertical-lr', fontSize: 20, inlineSize: 50 });
  const [first, second, third] = layout.lines.map(({ rectangle }) => rectangle);
  assert.deepEqual(layout.rectanglesOf(2, 2, 'upstream'), [{ ...first, y: 40, height: 0 }]);
  assert.deepEqual(layout.rectanglesOf(2, 2), [{ ...second, height: 0 }]);
  assert.deepEqual(layout.caretAt(middleOf(first)[0], 49), { offset: 2, affinity: 'upstream' });
  assert.deepEqual(layout.caretAt(middleOf(second)[0], 1), { offset: 2, affinity: 'downstream' });
  assert.deepEqual([layout.lineAt(2, 'upstream').start, layout.lineAt(2).start], [0, 2]);
  assert.deepEqual(layout.rectanglesOf(5, 5, 'upstream'), [{ ...third, height: 0 }], 'a line feed is no wrap');
  assert.throws(() => layout.lineAt(2, 'left'), errorWith('invalid-option', /affinity/));
});
