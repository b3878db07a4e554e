import { kilobytes, measureDownloads } from '../scripts/size/downloads.js';
import type { Row } from './report.js';

export const download: Row = async () =>
  (await measureDownloads()).map(({ what, bytes, budget, target = budget }) => ({
    work: `download: ${what}`,
    ours: kilobytes(bytes),
    others: '',
    result: `${Math.round((100 * bytes) / target)}% of the target`,
    target: { text: kilobytes(target), isMet: bytes <= target },
  }));
