import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../support/user-project.js';

const pagesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('docs/api is what `npm run generate:api` writes', (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'shaped-text-api-'));
  context.after(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', folder], { cwd: ROOT });
  assert.deepEqual(pagesIn(join(ROOT, 'docs/api')), pagesIn(folder));
});
