import { STRING, checkOptional, checkOptions } from '../../../src/check.js';
import { PROPAGATION_OPTION } from '../../../src/shaping/options.js';

export interface EnhanceOptions {
  /** Addresses of fonts, comma-separated, to try before the book's own, the registered and the default fonts. */
  font?: string;
  /** How a word's gender decides the form of Hudum g. By default the font decides. */
  hudumPropagation?: 'font' | 'bidirectional' | 'progressive' | 'none';
}

/** A copy, so that the caller's later changes do not reach it. */
export function checkedOptions(options: EnhanceOptions): EnhanceOptions {
  checkOptions(options);
  const { font, hudumPropagation } = options;
  checkOptional('font', font, {
    ...STRING,
    expected: 'a string of addresses (registerFont takes the bytes of a font)',
  });
  checkOptional('hudumPropagation', hudumPropagation, PROPAGATION_OPTION);
  return { font, hudumPropagation };
}
