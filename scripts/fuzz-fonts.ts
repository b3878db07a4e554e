// npm run fuzz -- [--seconds 300] [--seed 1] [FONT...]
// Fails if a damaged font causes anything but a result or a ShapedTextError, or hangs.
import { fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { SAMPLES, loadSpecimens, tryMutant, type Specimen } from './fonts/mutants.js';

/** Of processor time, for one mutant. */
const SLOW_MILLISECONDS = 2000;
const HUNG_MILLISECONDS = 30_000;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});

async function fuzz(announce: (mutant: string) => Promise<unknown>): Promise<void> {
  const specimens: Specimen[] =
    positionals.length === 0
      ? await loadSpecimens()
      : positionals.map((name) => ({ name, texts: Object.values(SAMPLES), bytes: readFileSync(name) }));
  const outcomes: Record<string, number> = {};
  const deadline = Date.now() + 1000 * Number(values.seconds);
  let slowest = 0;
  for (let seed = Number(values.seed); Date.now() < deadline; seed++) {
    for (const specimen of specimens) {
      const mutant = `${specimen.name}, seed ${seed}`;
      const fail = (reason: unknown): string => {
        console.error(`${mutant}:`, reason);
        process.exitCode = 1;
        return 'FAILED';
      };
      await announce(mutant);
      const start = process.cpuUsage();
      const outcome = await tryMutant(specimen, seed).catch(fail);
      const time = Math.round(process.cpuUsage(start).user / 1000);
      if (time > SLOW_MILLISECONDS) fail(`took ${time} ms`);
      slowest = Math.max(slowest, time);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  }
  console.log(outcomes, `slowest: ${slowest} ms`);
}

/** A loop that never ends can be seen only from another process. */
function watch(): void {
  const worker = fork(fileURLToPath(import.meta.url), process.argv.slice(2));
  let alarm: NodeJS.Timeout | undefined;
  worker.on('message', (mutant) => {
    clearTimeout(alarm);
    alarm = setTimeout(() => {
      console.error(`${mutant}: hung`);
      worker.kill('SIGKILL');
    }, HUNG_MILLISECONDS);
  });
  worker.on('exit', (code) => process.exit(code ?? 1));
}

if (process.send) {
  await fuzz((mutant) => new Promise((sent) => process.send?.(mutant, sent)));
  process.disconnect();
} else {
  watch();
}
