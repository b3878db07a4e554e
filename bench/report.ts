/** One line of the table. */
export interface Figure {
  work: string;
  ours: string;
  /** What ours is compared with. */
  others: string;
  result: string;
  target?: { text: string; isMet: boolean };
}

/** A measurement that can be asked for by name. It gets the Mongolian text. */
export type Row = (text: string) => Promise<Figure[]>;

export const count = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: value < 1000 ? 3 : 21 });

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${count(milliseconds / 1000)} s`;
  return milliseconds >= 1 ? `${count(milliseconds)} ms` : `${count(milliseconds * 1000)} µs`;
}

/** Compares our time with the first peer's. `wanted` is the least speed, as a multiple of that peer's. */
export function race(
  work: string,
  { ours, ...peers }: { ours: number } & Record<string, number>,
  wanted?: number,
): Figure {
  const [[peer, time]] = Object.entries(peers);
  return {
    work,
    ours: duration(ours),
    others: Object.entries(peers)
      .map(([name, peerTime]) => `${name} ${duration(peerTime)}`)
      .join('; '),
    result: `${(time / ours).toFixed(2)}× the speed of ${peer}`,
    target: wanted === undefined ? undefined : { text: `${wanted}×`, isMet: time / ours >= wanted },
  };
}

/** Compares our time with a peer's where we are the slower. `most` is the greatest time, as a multiple of the peer's. */
export function cost(work: string, ours: number, [peer, time]: [string, number], most?: number): Figure {
  return {
    work,
    ours: duration(ours),
    others: `${peer} ${duration(time)}`,
    result: `${(ours / time).toFixed(2)}× its time`,
    target: most === undefined ? undefined : { text: `${most}×`, isMet: ours / time <= most },
  };
}

export const TABLE_HEAD = '| work | shaped-text | compared with | result | target |\n|---|---|---|---|---|';

export function tableLine({ work, ours, others, result, target }: Figure): string {
  const verdict = target ? `${target.text}: ${target.isMet ? 'met' : '**missed**'}` : '';
  return `| ${[work, ours, others, result, verdict].join(' | ')} |`;
}
