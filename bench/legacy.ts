import { toHanyang, toMenksoft } from '../scripts/legacy/encode.js';
import type * as Legacy from '../src/entries/legacy.js';
import { layOutAfresh } from './layout.js';
import { collectGarbage, medianTimes, timed } from './measure.js';
import { count, duration, type Figure, type Row } from './report.js';
import { seededOldKoreanWords, tenTimesAsLong, wordsOf } from './texts.js';

const { convertLegacy } = (await import(new URL('../dist/legacy.js', import.meta.url).href)) as typeof Legacy;

const MOST_TIMES_A_LAYOUT = 5;
const MOST_GROWTH = 12;

function atMost(most: number, work: string, ours: number, [name, other]: [string, number], format = duration): Figure {
  return {
    work,
    ours: format(ours),
    others: `${name} ${format(other)}`,
    result: `${(ours / other).toFixed(1)}× as much`,
    target: { text: `${most}×`, isMet: ours / other <= most },
  };
}

/** The text and the offsets that a conversion keeps alive. */
function bytesKeptFor(source: string): number {
  const bytesWith = (kept: unknown[]): number => {
    // Array buffers are freed by the collection after the one that finds them dead.
    for (let round = 0; round < 2; round++) collectGarbage();
    const { heapUsed, external } = process.memoryUsage();
    kept.pop();
    return heapUsed + external;
  };
  return bytesWith([convertLegacy(source)]) - bytesWith([]);
}

export const conversion: Row = async (text) => {
  const size = wordsOf(text).length;
  const [menksoft, long] = [text, tenTimesAsLong(text)].map(toMenksoft);
  const hanyang = toHanyang(seededOldKoreanWords(size).join(' '));
  const times = await medianTimes({
    menksoft: timed(() => convertLegacy(menksoft)),
    hanyang: timed(() => convertLegacy(hanyang)),
    long: timed(() => convertLegacy(long)),
    layout: timed(() => layOutAfresh(text)),
  });
  const layout: [string, number] = ['layout of the Mongolian', times.layout];
  const megabytes = (bytes: number): string => `${count(bytes / 1e6)} MB`;
  return [
    atMost(MOST_TIMES_A_LAYOUT, `conversion of ${count(size)} words from Menksoft`, times.menksoft, layout),
    atMost(MOST_TIMES_A_LAYOUT, `conversion of ${count(size)} words from Hanyang`, times.hanyang, layout),
    atMost(MOST_GROWTH, 'time for ten times the Menksoft text', times.long, ['the text once', times.menksoft]),
    atMost(
      MOST_GROWTH,
      'memory of its result',
      bytesKeptFor(long),
      ['the text once', bytesKeptFor(menksoft)],
      megabytes,
    ),
  ];
};
