import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { trimOpentype } from '../../../scripts/fonts/trim-opentype.js';
import { fontBytes, testFont } from '../../support/fonts.js';

test('the trimmed opentype.js draws what the whole one draws', async () => {
  const plugins = [trimOpentype(), nodeResolve({ browser: true }), esbuild()];
  const bundle = await rollup({ input: 'src/font/load-font.ts', external: ['brotli-lib/decode'], plugins });
  const [{ code, modules }] = (await bundle.generate({})).output;
  const [, library] = Object.entries(modules).find(([id]) => id.endsWith('opentype.mjs'));
  assert.ok(library.renderedLength < 100_000, `${library.renderedLength} bytes are left`);

  const { loadFont } = await import(
    `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=trimmed-bundle.js`).toString('base64')}`
  );
  for (const name of ['arimo', 'latin', 'cff', 'variableCff']) {
    const [trimmed, whole] = await Promise.all([loadFont(fontBytes(name)), testFont(name)]);
    for (let glyph = 0; glyph < whole.glyphCount; glyph += 7)
      assert.equal(trimmed.outline(glyph), whole.outline(glyph));
  }
});
