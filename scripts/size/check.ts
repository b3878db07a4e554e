// npm run check:size, after npm run build. Fails if a page downloads more than its budget.
import { kilobytes, measureDownloads } from './downloads.js';

for (const { what, bytes, budget } of await measureDownloads()) {
  const isOver = bytes > budget;
  console.log(`${isOver ? 'OVER' : 'ok  '} ${kilobytes(bytes).padStart(8)} of ${kilobytes(budget)}: ${what}`);
  if (isOver) process.exitCode = 1;
}
