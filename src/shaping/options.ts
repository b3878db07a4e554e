import { ShapedTextError } from '../errors.js';
import { isRightToLeftScript } from '../unicode/script.js';

export type Direction = 'ltr' | 'rtl' | 'ttb';

export const HUDUM_PROPAGATIONS = ['font', 'bidirectional', 'progressive', 'none'] as const;

export interface ShapeOptions {
  /** ISO 15924, such as `Mong`. By default, the script of the first letter. */
  script?: string;
  /** BCP 47, such as `mnc`. */
  language?: string;
  /** By default, the script's horizontal direction. */
  direction?: Direction;
  /** OpenType features to turn on or off. A number above 1 picks an alternate. */
  features?: Readonly<Record<string, number | boolean>>;
  /** Who decides the gender of Hudum g: the font's own rules (the default), or our analysis. */
  hudumPropagation?: 'font' | 'bidirectional' | 'progressive' | 'none';
  /** Draws FVS, MVS, joiners and other invisible controls after the letters that they affect. */
  showInvisibles?: boolean;
}

/** Options that were checked, with their defaults filled in. */
export interface RunSettings extends Required<Omit<ShapeOptions, 'features'>> {
  /** By four-character tag; 0 turns a feature off. */
  features: ReadonlyMap<string, number>;
}

/** ISO 15924 has codes for styles and mixtures, which shape as the script that Unicode encodes. */
const SCRIPT_VARIANTS: Readonly<Record<string, string | undefined>> = {
  Aran: 'Arab', Cyrs: 'Cyrl', Geok: 'Geor', Hans: 'Hani', Hant: 'Hani', Jamo: 'Hang', Kore: 'Hang', Latf: 'Latn', Latg: 'Latn',
  Syre: 'Syrc', Syrj: 'Syrc', Syrn: 'Syrc',
};

export function invalidOption(name: string, value: unknown, expected: string): ShapedTextError {
  return new ShapedTextError('invalid-option', `The option ${name} must be ${expected}, not ${JSON.stringify(value)}.`);
}

export function oneOf<Value extends string>(name: string, value: Value, allowed: readonly Value[]): Value {
  if (!allowed.includes(value)) throw invalidOption(name, value, `one of ${allowed.join(', ')}`);
  return value;
}

function resolveFeatures(features: ShapeOptions['features'] = {}): Map<string, number> {
  if (typeof features !== 'object' || features === null || Array.isArray(features)) {
    throw invalidOption('features', features, 'an object such as { liga: false }');
  }
  return new Map(Object.entries(features).map(([tag, value]) => {
    if (!/^[ -~]{1,4}$/.test(tag)) throw invalidOption('features', tag, 'keyed by tags of up to four ASCII characters');
    if (typeof value !== 'boolean' && !(Number.isInteger(value) && value >= 0)) {
      throw invalidOption(`features.${tag}`, value, 'true, false or a whole number');
    }
    return [tag.padEnd(4), Math.min(Number(value), 0xffff)];
  }));
}

export function resolveOptions(options: ShapeOptions): RunSettings {
  const { script: code = 'Zyyy', language = '' } = options;
  if (typeof code !== 'string' || !/^[a-z]{4}$/i.test(code)) throw invalidOption('script', code, 'an ISO 15924 code such as "Mong"');
  if (typeof language !== 'string') throw invalidOption('language', language, 'a BCP 47 tag such as "mn"');
  const spelled = code[0].toUpperCase() + code.slice(1).toLowerCase();
  const script = SCRIPT_VARIANTS[spelled] ?? spelled;
  return {
    script,
    language: language.toLowerCase().replace(/_/g, '-'),
    direction: oneOf('direction', options.direction ?? (isRightToLeftScript(script) ? 'rtl' : 'ltr'), ['ltr', 'rtl', 'ttb']),
    features: resolveFeatures(options.features),
    hudumPropagation: oneOf('hudumPropagation', options.hudumPropagation ?? 'font', HUDUM_PROPAGATIONS),
    showInvisibles: Boolean(options.showInvisibles),
  };
}
