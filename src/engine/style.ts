import {
  ARRAY,
  BOOLEAN,
  FONT_SIZE,
  LENGTH,
  OBJECT,
  SIGNED_LENGTH,
  STRING,
  check,
  checkOptional,
  numberFrom,
  oneOf,
  type Rule,
} from '../check.js';
import { FONTS } from '../font/check-font.js';
import { identityOf } from '../identity.js';
import { PROPAGATION_OPTION, resolveOptions } from '../shaping/options.js';
import { FontStack } from './font-stack.js';
import type { ParagraphStyle } from './options.js';

type WithoutDefault = 'fontWeight' | 'color' | 'background' | 'language' | 'features';
type Values = Required<Omit<ParagraphStyle, WithoutDefault>> & Pick<ParagraphStyle, WithoutDefault>;

/** A style with every value filled in. Equal styles of one layout are one object. */
export interface Style extends Readonly<Values> {
  readonly stack: FontStack;
  /** The style of the paragraph, whose font and line height give a line its least thickness. */
  readonly strut: Style;
  readonly key: string;
}

/** Each property's default and rule. */
const PROPERTIES: { [Name in keyof Required<Values>]: [Values[Name], Rule] } = {
  fonts: [[], FONTS],
  fontSize: [16, FONT_SIZE],
  fontWeight: [undefined, numberFrom(1, 1000)],
  italic: [false, BOOLEAN],
  hostFontFamily: ['sans-serif', STRING],
  color: [undefined, STRING],
  background: [undefined, STRING],
  decorations: [[], ARRAY],
  lineHeight: [
    'normal',
    {
      accepts: (value) => value === 'normal' || LENGTH.accepts(value),
      expected: 'normal or a multiple of the font size',
    },
  ],
  baselineShift: [0, SIGNED_LENGTH],
  letterSpacing: [0, SIGNED_LENGTH],
  wordSpacing: [0, SIGNED_LENGTH],
  tabSize: [8, LENGTH],
  wrap: [true, BOOLEAN],
  wordBreak: ['normal', oneOf('normal', 'keep-all', 'break-all')],
  overflowWrap: ['break-word', oneOf('normal', 'break-word')],
  textOrientation: ['mixed', oneOf('mixed', 'upright', 'sideways')],
  textCombineUpright: ['none', oneOf('none', 'all', 2, 3, 4)],
  rotationFallback: ['run', oneOf('run', 'word')],
  language: [undefined, STRING],
  features: [undefined, OBJECT],
  hudumPropagation: ['font', PROPAGATION_OPTION],
  showInvisibles: [false, BOOLEAN],
  direction: ['auto', oneOf('ltr', 'rtl', 'auto')],
  textAlign: ['start', oneOf('start', 'center', 'end', 'justify', 'left', 'right')],
  textIndent: [0, SIGNED_LENGTH],
  marginBlockStart: [0, LENGTH],
  marginBlockEnd: [0, LENGTH],
  marginInlineStart: [0, SIGNED_LENGTH],
  marginInlineEnd: [0, SIGNED_LENGTH],
  keepWithNext: [false, BOOLEAN],
};
const NAMES = Object.keys(PROPERTIES) as (keyof Values)[];
const DECORATION_LINE = oneOf('underline', 'overline', 'line-through');
const DECORATION_STYLE = oneOf('solid', 'double', 'dotted', 'dashed', 'wavy');

/** Checks what is given and copies it, so that the caller may go on to change it. */
function merge(parent: Values | undefined, given: ParagraphStyle): Values {
  check('A style', given, OBJECT);
  const merged: Record<string, unknown> = {};
  for (const name of NAMES) {
    checkOptional(name, given[name], PROPERTIES[name][1]);
    merged[name] = given[name] ?? (parent ? parent[name] : PROPERTIES[name][0]);
  }
  if (given.fonts) merged.fonts = [...given.fonts];
  if (given.features) merged.features = { ...given.features };
  // A lazy layout meets the shaper only later, when it would be too late to refuse the style.
  if (given.features || given.language) resolveOptions({ features: given.features, language: given.language });
  if (given.decorations) {
    merged.decorations = given.decorations.map((decoration) => {
      check('A decoration', decoration, OBJECT);
      const { line, style = 'solid', color, thickness } = decoration;
      check("A decoration's line", line, DECORATION_LINE);
      check("A decoration's style", style, DECORATION_STYLE);
      checkOptional("A decoration's color", color, STRING);
      checkOptional("A decoration's thickness", thickness, LENGTH);
      return { line, style, color, thickness };
    });
  }
  return merged as Values;
}

/** Makes the styles of one layout. */
export class StyleTable {
  readonly base: Style;
  private styles = new Map<string, Style>();

  constructor(options: ParagraphStyle) {
    this.base = this.derive(undefined, options, true);
  }

  derive(parent: Style | undefined, given: ParagraphStyle, isParagraph = false): Style {
    const values = merge(parent, given);
    const strut = isParagraph ? undefined : parent?.strut;
    const key =
      JSON.stringify(NAMES.map((name) => (name === 'fonts' ? values.fonts.map(identityOf) : values[name]))) +
      (strut?.key ?? '');
    let style = this.styles.get(key);
    if (!style) {
      const keepsFonts =
        values.fonts === parent?.fonts && values.fontWeight === parent.fontWeight && values.italic === parent.italic;
      const stack = keepsFonts ? parent.stack : new FontStack(values.fonts, values.fontWeight, values.italic);
      const made = Object.assign(values, { key, strut: strut as Style, stack });
      made.strut ??= made;
      this.styles.set(key, (style = made));
    }
    return style;
  }

  /** Forgets all other styles, so that an animated colour does not fill the table. */
  keepOnly(used: Iterable<Style>): void {
    this.styles = new Map([this.base, ...used].map((style) => [style.key, style]));
  }
}
