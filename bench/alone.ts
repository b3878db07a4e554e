import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { TABLE_HEAD, tableLine, type Row } from './report.js';
import { settings } from './settings.js';
import { seededMongolian } from './texts.js';

/** Prints a row if its module is the script that Node was started with. */
export async function printIfRunAlone(moduleUrl: string, row: Row): Promise<void> {
  if (moduleUrl !== pathToFileURL(process.argv[1]).href) return;
  const figures = await row(settings.textFile ? readFileSync(settings.textFile, 'utf8') : seededMongolian());
  console.log([TABLE_HEAD, ...figures.map(tableLine)].join('\n'));
}
