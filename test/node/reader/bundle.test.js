import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { Linter } from 'eslint';

const BUNDLE = new URL('../../../dist/shaped-text-reader.min.js', import.meta.url);

describe('shaped-text/reader', () => {
  it('has a bundle in the syntax of Chromium 80, which imports nothing', () => {
    const messages = new Linter().verify(readFileSync(BUNDLE, 'utf8'), {
      languageOptions: { ecmaVersion: 2020, sourceType: 'module' },
      rules: { 'no-restricted-syntax': ['error', 'ImportDeclaration', 'ImportExpression'] },
    });
    assert.deepEqual(messages, []);
  });

  it('can be imported on a server, and exports only its public names', async () => {
    for (const entry of ['shaped-text/reader', BUNDLE.href]) {
      assert.deepEqual(Object.keys(await import(entry)), [
        'ShapedReader',
        'ShapedTextError',
        'enhance',
        'registerFont',
        'setDefaultFontsUrl',
      ]);
    }
  });
});
