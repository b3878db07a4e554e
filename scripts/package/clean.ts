import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'rollup';

/** Empties a folder of all but `kept`. Chunks are named by their content, so those of earlier builds would be published too. */
export function clean(folder: string, kept: readonly string[]): Plugin {
  return {
    name: 'clean',
    // Not sooner, so that a build that fails leaves the last one in place.
    generateBundle() {
      mkdirSync(folder, { recursive: true });
      for (const name of readdirSync(folder)) if (!kept.includes(name)) rmSync(join(folder, name), { recursive: true });
    },
  };
}
