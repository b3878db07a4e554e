// npm run test:watch -- FILE. Builds, and runs one test file, again whenever a source or a test changes.
import { spawnSync } from 'node:child_process';
import { existsSync, watch } from 'node:fs';
import { normalize, sep } from 'node:path';

const WATCHED = ['src', 'components', 'test'];
/** An editor may write a file several times in one save. */
const PAUSE = 200;

const [file] = process.argv.slice(2);
if (!file || !existsSync(file)) {
  console.error('Name one test file, as in: npm run test:watch -- test/node/lint/lint.test.js');
  process.exit(2);
}

const isForBrowser = normalize(file).split(sep).includes('browser');
const tester = isForBrowser
  ? ['npx', 'web-test-runner', '--files', file]
  : [process.execPath, '--import', 'tsx', '--test', '--test-reporter=spec', file];
const succeeds = ([command, ...parameters]: string[]): boolean =>
  spawnSync(command, parameters, { stdio: 'inherit' }).status === 0;

function run(): void {
  if (succeeds(['npm', 'run', '--silent', 'build'])) succeeds(tester);
  console.log('Waiting for a change. Ctrl+C ends this.');
}

let timer: ReturnType<typeof setTimeout> | undefined;
for (const folder of WATCHED) {
  watch(folder, { recursive: true }, (_, name) => {
    // The build itself writes fonts among the sources.
    if (!/\.[jt]sx?$/.test(name ?? '')) return;
    clearTimeout(timer);
    timer = setTimeout(run, PAUSE);
  });
}
run();
