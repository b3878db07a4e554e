import { ShapedTextError } from '../errors.js';
import { TextEngine } from '../layout/text-engine.js';
import type { TextLayout } from '../layout/types.js';
import { MAX_FONT_SIZE, MAX_RENDER_LENGTH } from '../limits.js';
import { codePointName } from '../lint/finding.js';
import { toSvg } from '../render/svg.js';
import { firstScriptIn } from '../unicode/script.js';
import { STANDARD_STREAM, warn, writeText } from './files.js';
import { type Command, usageError } from './flags.js';
import { fontStackFor, givenFonts, onlySourceOf, shapingOf } from './inputs.js';

const DEFAULT_FONT_SIZE = 32;
const MAX_LENGTH = 1e9;
const MAX_LINE_HEIGHT = 100;

/** Such text is an SVG `<text>`, so the picture depends on the viewer's fonts. */
function warnOfHostText({ hostRanges, text }: TextLayout): void {
  for (const reason of new Set(hostRanges.map((range) => range.reason))) {
    const [{ start, message }] = hostRanges.filter((range) => range.reason === reason);
    const line = text.slice(0, start).split('\n').length;
    warn(
      `warning: Text from ${codePointName(text.slice(start, start + 2))} in line ${line} is left to the viewer's fonts. ${message}`,
    );
  }
}

export const renderCommand: Command = {
  summary: 'Draw text as a self-contained SVG picture',
  flags: {
    output: { value: 'PATH', short: 'o', help: 'Write to a file, not to standard output' },
    'writing-mode': {
      value: ['vertical-lr', 'vertical-rl', 'horizontal-tb'],
      help: 'Default: vertical-lr for Mongolian, else horizontal-tb',
    },
    'font-size': { value: 'PX', help: `Default: ${DEFAULT_FONT_SIZE}` },
    'inline-size': { value: 'PX', help: 'The length at which lines wrap (default: they do not)' },
    'line-height': { value: 'NUMBER', help: 'A multiple of the font size' },
    'text-align': { value: ['start', 'center', 'end', 'justify'], help: 'Default: start' },
    'text-orientation': { value: ['mixed', 'upright', 'sideways'], help: 'In columns (default: mixed)' },
    color: { value: 'COLOR', help: 'A CSS colour (default: black, or that of the page around)' },
    background: { value: 'COLOR', help: 'Default: none' },
    padding: { value: 'PX', help: 'Room on every side (default: 0)' },
    'show-invisibles': { help: 'Draw FVS, MVS, NNBSP and joiners' },
  },

  async run(args) {
    const output = args.get('output') ?? STANDARD_STREAM;
    if (/\.(png|jpe?g|gif|webp|pdf)$/i.test(output))
      throw usageError(`render writes only SVG, so ${output} would not open. End its name with .svg.`);
    const style = {
      ...shapingOf(args),
      fontSize: args.number('font-size', MAX_FONT_SIZE) ?? DEFAULT_FONT_SIZE,
      inlineSize: args.number('inline-size', MAX_LENGTH),
      lineHeight: args.number('line-height', MAX_LINE_HEIGHT),
      textAlign: args.get<'start'>('text-align'),
      textOrientation: args.get<'mixed'>('text-orientation'),
      showInvisibles: args.has('show-invisibles'),
    };
    const picture = {
      color: args.get('color'),
      background: args.get('background'),
      padding: args.number('padding', MAX_LENGTH),
    };
    const source = onlySourceOf(args);
    const given = await givenFonts(args);
    // Spaces that nobody sees would change the picture's size and its name.
    const text = (await source.read())
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n')
      .trimEnd();
    if (!text) throw new ShapedTextError('invalid-text', `There is no text to draw in ${source.name}.`);
    if (text.length > MAX_RENDER_LENGTH) {
      throw new ShapedTextError(
        'text-too-long',
        `One picture holds at most ${MAX_RENDER_LENGTH} characters, and ${source.name} has ${text.length}.`,
      );
    }
    const writingMode =
      args.get<'vertical-rl'>('writing-mode') ?? (firstScriptIn(text) === 'Mong' ? 'vertical-lr' : 'horizontal-tb');
    const layout = new TextEngine({ fonts: await fontStackFor(text, given, args) }).layout(text, {
      ...style,
      writingMode,
    });
    await writeText(output, `${toSvg(layout, picture)}\n`);
    warnOfHostText(layout);
    return 0;
  },
};
