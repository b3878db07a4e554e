// npm run fuzz -- [--seconds 300] [--seed 1] [FONT...]
// Fails if a damaged font causes anything but a result or a ShapedTextError, or takes too long.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { loadSpecimens, tryMutant, type Specimen } from './fonts/mutants.js';

const SLOW_MILLISECONDS = 2000;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const builtIn = await loadSpecimens();
const allTexts = [...new Set(builtIn.map(({ text }) => text))];
const specimens: Specimen[] = positionals.length === 0
  ? builtIn
  : positionals.flatMap((name) => allTexts.map((text) => ({ name, text, bytes: readFileSync(name) })));

const outcomes: Record<string, number> = {};
const deadline = Date.now() + 1000 * Number(values.seconds);
let slowest = 0;
for (let seed = Number(values.seed); Date.now() < deadline; seed++) {
  // After a hang, this is the seed to start from.
  if (process.stderr.isTTY) process.stderr.write(`seed ${seed}\r`);
  for (const specimen of specimens) {
    const fail = (reason: unknown): string => {
      console.error(`${specimen.name}, seed ${seed}:`, reason);
      process.exitCode = 1;
      return 'FAILED';
    };
    const start = Date.now();
    const outcome = await tryMutant(specimen, seed).catch(fail);
    const time = Date.now() - start;
    if (time > SLOW_MILLISECONDS) fail(`took ${time} ms`);
    slowest = Math.max(slowest, time);
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
}
console.log(outcomes, `slowest: ${slowest} ms`);
