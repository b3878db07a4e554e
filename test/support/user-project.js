/** A project outside the checkout that has installed the package, as a user's would. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const PACKAGE = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** What `npm run` and the test runner add would point a command back at the checkout. */
const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_TEST|NODE_ENV|GIT_)/.test(name),
    ),
  ),
  NO_COLOR: '1',
  // npx must fail, and not fetch a package, if the command is not installed.
  npm_config_yes: 'false',
};

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath ?? entry.path, entry.name)).replaceAll('\\', '/'))
    .sort();
}

export class UserProject {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'shaped-text-user-')));
  installed = join(this.folder, 'node_modules/shaped-text');
  tarball = join(this.folder, `${PACKAGE.name}-${PACKAGE.version}.tgz`);

  constructor() {
    this.write({ 'package.json': '{ "private": true, "type": "module" }' });
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), content);
    }
  }

  /** Returns standard output. A command that fails throws, with all that it printed. */
  run(command, ...parameters) {
    const options = {
      cwd: this.folder,
      env: USER_ENVIRONMENT,
      encoding: 'utf8',
      input: '',
      timeout: 900_000,
      maxBuffer: 1 << 26,
    };
    const { status, error, stdout, stderr } = spawnSync(command, parameters, options);
    assert.equal(status, 0, `${command} ${parameters.join(' ')} failed: ${error ?? ''}\n${stdout}\n${stderr}`);
    return stdout;
  }

  /** Runs one of the checkout's development tools on this project. */
  runTool(name, ...parameters) {
    return this.run(join(ROOT, 'node_modules/.bin', name), ...parameters);
  }

  install(source) {
    this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  }

  /** Packs a copy without scripts: `prepare` would rebuild `dist/` while other tests read it. */
  installTarball() {
    const copy = join(this.folder, 'checkout');
    cpSync(ROOT, copy, {
      recursive: true,
      filter: (path) => !/^(node_modules|\.git|\.cache)$/.test(relative(ROOT, path)),
    });
    this.write({ 'checkout/package.json': JSON.stringify({ ...PACKAGE, scripts: undefined }) });
    this.run('npm', 'pack', copy);
    rmSync(copy, { recursive: true });
    this.install(this.tarball);
  }

  /** Adds packages from the checkout. Do it last, as npm removes what it did not install. */
  borrow(...names) {
    for (const name of names) {
      const link = join(this.folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
    }
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
