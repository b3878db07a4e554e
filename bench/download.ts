import { kilobytes, measureDownloads } from '../scripts/size/downloads.js';
import type { Row } from './report.js';

export const download: Row = async () =>
  (await measureDownloads()).map(({ what, bytes, budget }) => ({
    work: `download: ${what}`,
    ours: kilobytes(bytes),
    others: '',
    result: `${Math.round((100 * bytes) / budget)}% of the budget`,
    target: { text: kilobytes(budget), isMet: bytes <= budget },
  }));
