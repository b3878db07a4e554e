import { layOutAfresh } from './layout.js';
import { collectGarbage, median, medianTimes, timed } from './measure.js';
import { count, duration, type Figure, type Row } from './report.js';
import { tenTimesAsLong, wordsOf } from './texts.js';

const MOST_GROWTH = 12;
const MOST_BYTES_PER_WORD = 250;

const megabytes = (bytes: number): string => `${count(bytes / 1e6)} MB`;

function growth(what: string, once: number, tenfold: number, format: (value: number) => string): Figure {
  return {
    work: `${what} for ten times the text`,
    ours: format(tenfold),
    others: `the text once ${format(once)}`,
    result: `${(tenfold / once).toFixed(1)}× as much`,
    target: { text: `${MOST_GROWTH}×`, isMet: tenfold / once <= MOST_GROWTH },
  };
}

export const scalingOfTime: Row = async (text) => {
  const long = tenTimesAsLong(text);
  const { once, tenfold } = await medianTimes({
    once: timed(() => layOutAfresh(text)),
    tenfold: timed(() => layOutAfresh(long)),
  });
  return [
    {
      ...growth('time', once, tenfold, duration),
      work: `time for ten times the text, with ${count(new Set(wordsOf(long)).size)} distinct words`,
    },
  ];
};

function bytesInUse(): number {
  // Array buffers are freed by the collection after the one that finds them dead.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What a layout and its engine keep alive, typed arrays included. */
function bytesKeptFor(text: string): number {
  return median(
    [1, 2, 3].map(() => {
      const before = bytesInUse();
      const kept = [layOutAfresh(text)];
      const after = bytesInUse();
      kept.pop();
      return after - before;
    }),
  );
}

export const scalingOfMemory: Row = async (text) => {
  const [once, tenfold] = [text, tenTimesAsLong(text)].map(bytesKeptFor);
  const perWord = once / wordsOf(text).length;
  return [
    growth('memory', once, tenfold, megabytes),
    {
      work: 'memory of a layout and its word cache',
      ours: megabytes(once),
      others: '',
      result: `${megabytes(perWord * 100_000)} for 100,000 words`,
      target: { text: megabytes(MOST_BYTES_PER_WORD * 100_000), isMet: perWord <= MOST_BYTES_PER_WORD },
    },
  ];
};
