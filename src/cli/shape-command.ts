import { loadDefaultFonts } from '../default-fonts/load-default-fonts.js';
import { ShapedTextError } from '../errors.js';
import type { Font } from '../font/font.js';
import { TextEngine } from '../layout/text-engine.js';
import { MAX_RUN_LENGTH } from '../limits.js';
import { remember } from '../remember.js';
import { type Glyph, shape } from '../shaping/shape.js';
import { print } from './files.js';
import { type Command, usageError } from './flags.js';
import { readGlyphNames } from './glyph-names.js';
import { fontStackFor, givenFonts, onlySourceOf, shapingOf } from './inputs.js';
import { runsOf, type TextRun } from './runs.js';

const OUTPUT_CHUNK = 16_384;
const knownNames = new WeakMap<Font, readonly string[]>();

interface ShapedRun extends TextRun {
  glyphs: Glyph[];
}

function nameOf(font: Font, id: number): string {
  return remember(knownNames, font, () => readGlyphNames(font))[id] || `gid${id}`;
}

/** For each UTF-16 offset, the number of code points before it. hb-shape counts clusters so. */
function codePointIndexes(line: string): number[] {
  return Array.from(line).flatMap((character, index) => (character.length === 1 ? [index] : [index, index]));
}

function inNotation(line: string, runs: readonly ShapedRun[], withNames: boolean): string {
  const indexes = codePointIndexes(line);
  return runs
    .map(
      ({ font, glyphs }) =>
        `[${glyphs
          .map(({ id, cluster, xOffset, yOffset, xAdvance, yAdvance }) => {
            const offset = xOffset || yOffset ? `@${xOffset},${yOffset}` : '';
            return `${withNames ? nameOf(font, id) : id}=${indexes[cluster]}${offset}+${xAdvance}${yAdvance ? `,${yAdvance}` : ''}`;
          })
          .join('|')}]`,
    )
    .join('');
}

function inJson(line: string, runs: readonly ShapedRun[], withNames: boolean): string {
  return JSON.stringify(
    runs.map(({ start, end, font, script, glyphs }) => ({
      text: line.slice(start, end),
      font: font.familyName,
      unitsPerEm: font.unitsPerEm,
      script,
      glyphs: withNames ? glyphs.map((glyph) => ({ ...glyph, name: nameOf(font, glyph.id) })) : glyphs,
    })),
  );
}

export const shapeCommand: Command = {
  summary: "Print each line's glyph runs in hb-shape's notation",
  flags: {
    json: { help: 'Print each line as a JSON array of runs' },
    'no-glyph-names': { help: 'Print glyph ids, not names' },
    script: { value: 'CODE', help: 'ISO 15924, such as Mong (default: from the text)' },
    direction: { value: ['ltr', 'rtl', 'ttb'], help: "Default: the script's horizontal direction" },
  },

  async run(args) {
    const script = args.get('script');
    if (script && !/^[a-z]{4}$/i.test(script))
      throw usageError(`--script must be an ISO 15924 code such as Mong, not "${script}".`);
    const options = { ...shapingOf(args), direction: args.get<'ltr'>('direction') };
    const format = args.has('json') ? inJson : inNotation;
    const source = onlySourceOf(args);
    const given = await givenFonts(args);
    const text = await source.read();
    if (!text) return 0;
    const lines = text.split('\n');
    const tooLong = lines.findIndex((line) => line.length > MAX_RUN_LENGTH);
    if (tooLong >= 0)
      throw new ShapedTextError(
        'text-too-long',
        `Line ${tooLong + 1} of ${source.name} has more than ${MAX_RUN_LENGTH} characters.`,
      );
    const fonts = await fontStackFor(text, given, args);
    // Text that no default font has still needs a font, for its .notdef.
    const engine = new TextEngine({ fonts: fonts.length > 0 ? fonts : await loadDefaultFonts(' ') });
    let output = '';
    for (const line of lines) {
      const runs = runsOf(line, engine, script).map((run) => {
        const glyphs = shape(run.font, line.slice(run.start, run.end), { ...options, script: run.script });
        for (const glyph of glyphs) glyph.cluster += run.start;
        return { ...run, glyphs };
      });
      output += `${format(line, runs, !args.has('no-glyph-names'))}\n`;
      if (output.length < OUTPUT_CHUNK) continue;
      if (!(await print(output))) return 0;
      output = '';
    }
    await print(output);
    return 0;
  },
};
