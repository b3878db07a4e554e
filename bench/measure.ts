import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { settings } from './settings.js';

/** Does the work once, and gives the milliseconds that it took. */
export type Trial = () => number | Promise<number>;

const WARM_UP_ROUNDS = 2;

setFlagsFromString('--expose-gc');
export const collectGarbage = runInNewContext('gc') as () => void;

function now(): number {
  if (!settings.cpuTime) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function timed(work: () => unknown): Trial {
  return async () => {
    const start = now();
    await work();
    return now() - start;
  };
}

function quantile(values: readonly number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** Runs the trials by turns, each round starting with the next one, so that all meet the same load and each other's garbage. */
export async function medianTimes<Name extends string>(trials: Record<Name, Trial>): Promise<Record<Name, number>> {
  const runners = Object.entries<Trial>(trials).map(([name, trial]) => ({ name, trial, times: [] as number[] }));
  for (let round = 0; round < WARM_UP_ROUNDS + settings.rounds; round++) {
    for (let turn = 0; turn < runners.length; turn++) {
      const { trial, times } = runners[(round + turn) % runners.length];
      const time = await trial();
      if (round >= WARM_UP_ROUNDS) times.push(time);
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
