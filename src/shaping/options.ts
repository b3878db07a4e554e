import { COUNT, OBJECT, STRING, check, matching, oneOf, type Rule } from '../check.js';
import { PROPAGATIONS } from '../hudum/propagations.js';
import { isRightToLeftScript } from '../unicode/script.js';

export type Direction = 'ltr' | 'rtl' | 'ttb';

export const HUDUM_PROPAGATIONS = ['font', ...PROPAGATIONS] as const;
export const PROPAGATION_OPTION = oneOf(...HUDUM_PROPAGATIONS);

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
export interface ResolvedOptions extends Required<Omit<ShapeOptions, 'features'>> {
  /** By four-character tag; 0 turns a feature off. */
  features: ReadonlyMap<string, number>;
}

/** ISO 15924 has codes for styles and mixtures, which shape as the script that Unicode encodes. */
const SCRIPT_VARIANTS: Readonly<Record<string, string | undefined>> = {
  Aran: 'Arab',
  Cyrs: 'Cyrl',
  Geok: 'Geor',
  Hans: 'Hani',
  Hant: 'Hani',
  Jamo: 'Hang',
  Kore: 'Hang',
  Latf: 'Latn',
  Latg: 'Latn',
  Syre: 'Syrc',
  Syrj: 'Syrc',
  Syrn: 'Syrc',
};

const SCRIPT = matching(/^[a-z]{4}$/i, 'an ISO 15924 code such as "Mong"');
const LANGUAGE: Rule = { ...STRING, expected: 'a BCP 47 tag such as "mn"' };
const DIRECTION = oneOf('ltr', 'rtl', 'ttb');
const FEATURES: Rule = {
  accepts: (value) => OBJECT.accepts(value) && !Array.isArray(value),
  expected: 'an object such as { liga: false }',
};
const FEATURE_TAG = matching(/^[ -~]{1,4}$/, 'keyed by tags of up to four ASCII characters');
const FEATURE_VALUE: Rule = {
  accepts: (value) => typeof value === 'boolean' || COUNT.accepts(value),
  expected: 'true, false or a whole number',
};

function resolveFeatures(features: ShapeOptions['features'] = {}): Map<string, number> {
  check('features', features, FEATURES);
  return new Map(
    Object.entries(features).map(([tag, value]) => {
      check('features', tag, FEATURE_TAG);
      check(`features.${tag}`, value, FEATURE_VALUE);
      return [tag.padEnd(4), Math.min(Number(value), 0xffff)];
    }),
  );
}

export function resolveOptions(options: ShapeOptions): ResolvedOptions {
  const { script: code = 'Zyyy', language = '' } = options;
  check('script', code, SCRIPT);
  check('language', language, LANGUAGE);
  const spelled = code[0].toUpperCase() + code.slice(1).toLowerCase();
  const script = SCRIPT_VARIANTS[spelled] ?? spelled;
  const direction = options.direction ?? (isRightToLeftScript(script) ? 'rtl' : 'ltr');
  const hudumPropagation = options.hudumPropagation ?? 'font';
  check('direction', direction, DIRECTION);
  check('hudumPropagation', hudumPropagation, PROPAGATION_OPTION);
  return {
    script,
    language: language.toLowerCase().replace(/_/g, '-'),
    direction,
    features: resolveFeatures(options.features),
    hudumPropagation,
    showInvisibles: Boolean(options.showInvisibles),
  };
}
