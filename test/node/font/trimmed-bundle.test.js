import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { trimOpentype } from '../../../scripts/fonts/trim-opentype.js';
import { fileOf, square, trueTypeTables, words } from '../../support/font-files.js';
import { fontBytes, testFont } from '../../support/fonts.js';

async function build(input) {
  const plugins = [trimOpentype(), nodeResolve({ browser: true }), esbuild()];
  const bundle = await rollup({ input, external: ['brotli-lib/decode'], plugins });
  const [{ code, modules }] = (await bundle.generate({ inlineDynamicImports: true })).output;
  const source = Buffer.from(`${code}\n//# sourceURL=trimmed-bundle.js`).toString('base64');
  return { modules, exports: await import(`data:text/javascript;base64,${source}`) };
}

const { modules, exports: built } = await build('src/font/load-font.ts');

test('the parts that the build takes from opentype.js draw what the whole library draws', async () => {
  const parts = Object.entries(modules).filter(([id]) => id.includes('opentype.mjs'));
  assert.equal(parts.length, 2);
  for (const [id, { renderedLength }] of parts) assert.ok(renderedLength < 20_000, `${renderedLength} bytes of ${id}`);
  for (const name of ['arimo', 'latin', 'mongolian', 'cff', 'variable', 'variableCff']) {
    const fonts = await Promise.all([built.loadFont(fontBytes(name)), testFont(name)]);
    const [trimmed, whole] = fonts.map((font) => font.withVariations({ wght: 650 }));
    for (let glyph = 0; glyph < whole.glyphCount; glyph += 7)
      assert.equal(trimmed.outline(glyph), whole.outline(glyph));
  }
});

test('in the build, a glyph that is cut short is refused and does not read its neighbour', async () => {
  const font = await built.loadFont(fileOf(trueTypeTables([square(10).slice(0, -3), square(20)])));
  assert.throws(() => font.outline(0), { code: 'font-damaged' });
});

test('what was cut out of opentype.js throws if it is reached', async () => {
  const { parseGlyph } = (await build('./src/font/outlines/opentype-js/glyf.js')).exports;
  const composite = Uint8Array.from(words(-1, 0, 0, 0, 0, 2, 1, 0));
  assert.throws(() => parseGlyph({}, new DataView(composite.buffer), 0), /parseChar was cut out/);
});
