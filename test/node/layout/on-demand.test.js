// This file must not import the whole engine before its test does, and it has a process of its own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TextEngine, prepareFor } from '../../../src/layout/bare-engine.js';
import { testFont } from '../../support/fonts.js';

test('the bare engine loads its optional parts only for text that needs them, and never does without', async () => {
  const font = await testFont('arabic');
  const engine = new TextEngine({ fonts: [font] });
  assert.equal(prepareFor('ᠮᠣᠩᠭᠣᠯ 한글', { spans: [{ start: 0, end: 1, ruby: { text: 'a' } }] }), undefined);
  assert.throws(() => engine.layout('سلام'), { code: 'not-prepared' });
  const loads = [
    prepareFor('سلام'),
    prepareFor('ᠭ', { hudumPropagation: 'none' }),
    prepareFor('a', { direction: 'rtl' }),
    prepareFor('a', { spans: [{ start: 0, end: 1, paragraph: { direction: 'rtl' } }] }),
    prepareFor('a', { spans: [{ start: 0, end: 1, ruby: { text: 'א' } }] }),
  ];
  assert.ok(loads.every((load) => load instanceof Promise));
  await Promise.all(loads);
  assert.equal(prepareFor('سلام'), undefined);
  const ids = engine.layout('سلام').lines[0].glyphs.map(({ id }) => id);
  const { shape } = await import('../../../src/shaping/shape.js');
  assert.deepEqual(
    ids,
    shape(font, 'سلام').map(({ id }) => id),
  );
});
