import assert from 'node:assert/strict';
import { test } from 'node:test';

for (const file of ['shaped-text.js', 'shaped-text.min.js']) {
  test(`${file} can be imported where there is no DOM, also twice`, async () => {
    for (const copy of ['', '?again']) {
      const { ShapedText, registerFont } = await import(`../../../dist/${file}${copy}`);
      assert.equal(typeof ShapedText, 'function');
      registerFont('/fonts/body.woff2').unregister();
    }
    assert.equal(globalThis.document, undefined);
  });
}
