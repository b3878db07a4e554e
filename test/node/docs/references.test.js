import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { PACKAGE, ROOT } from '../../support/user-project.js';
import { MANUAL, anchorsOf, proseOf, readPage } from './markdown.js';

const SOURCE_PATH = /(?<=^|[\s`(])(?:src|components|scripts|test|bench|demo|docs|dist|\.ci)\/[\w./*-]*(?<!\.)/gm;
/** Made on demand, so a clone need not have it. */
const BUILT_DEMO = 'demo/dist';

const matchesOf = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match.at(-1));

function linkWorks(page, link) {
  const [file, anchor] = decodeURIComponent(link).split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(readPage(target)).includes(anchor));
}

/** A path with `*` in it must match a file, or at least lead to the folder where the pattern starts. */
function pathExists(path) {
  if (path.startsWith(BUILT_DEMO)) return true;
  if (!path.includes('*')) return existsSync(join(ROOT, path));
  const [start] = /^[^*]*\*[^/]*/.exec(path);
  const name = new RegExp(`^${basename(start).replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
  return pathExists(dirname(start)) && readdirSync(join(ROOT, dirname(start))).some((file) => name.test(file));
}

function brokenReferences(page, markdown) {
  const prose = proseOf(markdown);
  const links = matchesOf(prose.replace(/`[^`\n]*`/g, ''), /\]\(([^)\s]+)/g).filter((link) => !/^[a-z]+:/.test(link));
  return [
    ...links.filter((link) => !linkWorks(page, link)),
    ...matchesOf(prose.replace(/\]\([^)]*\)/g, ''), SOURCE_PATH).filter((path) => !pathExists(path)),
    ...matchesOf(markdown, /\bnpm run (?:-s )?([\w:-]+)/g).filter((script) => !PACKAGE.scripts[script]),
  ];
}

describe('links, paths and npm scripts', () => {
  for (const page of MANUAL) it(`exist in ${page}`, () => assert.deepEqual(brokenReferences(page, readPage(page)), []));

  it('are reported when they do not exist', () => {
    const markdown = `[a](fonts.md#errors) [b](lost.md) [c](fonts.md#lost) ![d](images/lost.png) [e](https://example.com/)
      \`src/limits.ts\`, \`src/lost.ts\`, \`src/entries/*.ts\`, \`src/*.lost\`, npm run build, npm run lost.`;
    assert.deepEqual(brokenReferences('docs/fonts.md', markdown), [
      'lost.md',
      'fonts.md#lost',
      'images/lost.png',
      'src/lost.ts',
      'src/*.lost',
      'lost',
    ]);
  });

  it('lead from the README to every page', () => {
    assert.deepEqual(
      MANUAL.slice(1).filter((page) => !readPage('README.md').includes(`](${page})`)),
      [],
    );
  });
});
