// Builds dist/, unless nothing has changed since the last build: npm asks for one twice when it installs from a git URL.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = '.cache/last-build';
const INPUTS = [
  'components',
  'scripts',
  'src',
  'package.json',
  'package-lock.json',
  'rollup.config.mjs',
  'tsconfig.json',
];
/** Written by the build, so not an input, though it lies in one. */
const SOURCE_FONTS = join('src', 'default-fonts', 'fonts');
const OUTPUTS = ['dist', SOURCE_FONTS];

function filesAt(path: string): string[] {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesAt(join(path, name)))
    : [path];
}

function fingerprint(files: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

// Read before the build, so that an edit made during it is not taken for built.
const inputs = fingerprint(INPUTS.flatMap(filesAt).filter((file) => !file.startsWith(SOURCE_FONTS)));
const state = (): string => `${inputs} ${fingerprint(OUTPUTS.flatMap(filesAt))}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== state()) {
  execSync('npm run --silent build:fonts && rollup --config', { stdio: 'inherit' });
  writeFileSync(STAMP, state());
}
