import { ShapedTextError } from '../errors.js';
import { MAX_LINT_FINDINGS } from '../limits.js';
import { type Finding, LINT_RULES, type LintRule } from '../lint/finding.js';
import { lint } from '../lint/lint.js';
import { print, warn } from './files.js';
import { type Command, usageError } from './flags.js';
import { fontStackFor, givenFonts, shapingOf, sourcesOf } from './inputs.js';

function asLine(file: string, { line, column, message, suggestion, rule }: Finding): string {
  return `${file}:${line}:${column}: ${message} ${suggestion} [${rule}]\n`;
}

/** Offsets are left out: they count in the tidied text, not in the file. */
function asRecord(
  file: string,
  text: string,
  { line, column, rule, start, end, message, suggestion, replacement }: Finding,
): object {
  return { file, line, column, rule, text: text.slice(start, end), message, suggestion, replacement };
}

export const lintCommand: Command = {
  summary: 'Report invisible faults as file:line:column; exit with 1 if there are any',
  flags: {
    ignore: { value: 'LIST', help: 'Rules to leave out, such as vacuous-fvs,no-font' },
    json: { help: 'Print the findings as a JSON array' },
  },

  async run(args) {
    const ignore = args.list('ignore') as LintRule[];
    const unknown = ignore.find((rule) => !LINT_RULES.includes(rule));
    if (unknown) throw usageError(`--ignore takes a list of ${LINT_RULES.join(', ')}, not "${unknown}".`);
    const shaping = shapingOf(args);
    const sources = sourcesOf(args);
    const given = await givenFonts(args);
    const records: object[] = [];
    let exitCode = 0;
    for (const { name, read } of sources) {
      try {
        const text = await read();
        const findings = lint(text, { ...shaping, ignore, fonts: await fontStackFor(text, given, args) });
        if (findings.length > 0) exitCode ||= 1;
        if (args.has('json')) findings.forEach((finding) => records.push(asRecord(name, text, finding)));
        else if (!(await print(findings.map((finding) => asLine(name, finding)).join('')))) break;
        if (findings.length === MAX_LINT_FINDINGS)
          warn(`warning: Only the first ${MAX_LINT_FINDINGS} findings in ${name} are shown.`);
      } catch (error) {
        // One bad file does not hide the findings in the others.
        if (!(error instanceof ShapedTextError) || error.code === 'usage' || sources.length === 1) throw error;
        warn(error.message);
        exitCode = 2;
      }
    }
    if (args.has('json')) await print(`${JSON.stringify(records, undefined, 2)}\n`);
    return exitCode;
  },
};
