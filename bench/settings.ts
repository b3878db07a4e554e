import { parseArgs } from 'node:util';

export const USAGE = `npm run bench -- [OPTION...] [ROW...]

  --text FILE        Mongolian text, a paragraph on each line (default: 100,000 seeded words)
  --collection FILE  the Noto Sans CJK collection (default: where Debian puts it)
  --korean-font FILE the font for Old Korean words (default: Noto Sans KR)
  --rounds N         timed rounds of each row (default: 9)
  --cpu-time         in Node, count processor time, which a busy machine disturbs less
  --help

A ROW is a name from the list below, or the part of one before a hyphen. Build first: it is dist/ that is measured.`;

export function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

interface Settings {
  rows: string[];
  textFile: string | undefined;
  collectionFile: string | undefined;
  koreanFontFile: string | undefined;
  rounds: number;
  cpuTime: boolean;
  help: boolean;
}

function readSettings(): Settings {
  try {
    const { values, positionals } = parseArgs({
      options: {
        text: { type: 'string' },
        collection: { type: 'string' },
        'korean-font': { type: 'string' },
        rounds: { type: 'string', default: '9' },
        'cpu-time': { type: 'boolean', default: false },
        help: { type: 'boolean', default: false },
      },
      allowPositionals: true,
    });
    const rounds = Number(values.rounds);
    if (!Number.isInteger(rounds) || rounds < 1)
      refuse(`--rounds must be a whole number from 1 up, not ${values.rounds}.`);
    const isTextFile = (argument: string): boolean => /[./\\]/.test(argument);
    return {
      rows: positionals.filter((argument) => !isTextFile(argument)),
      textFile: values.text ?? positionals.find(isTextFile),
      collectionFile: values.collection,
      koreanFontFile: values['korean-font'],
      rounds,
      cpuTime: values['cpu-time'],
      help: values.help,
    };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

export const settings = readSettings();
