// The fonts that the default fonts are cut from.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { MendOptions } from '../../src/mend/mend-font.js';

export interface SourceFont {
  family: string;
  bytes: Uint8Array;
  licence: string;
}

const { resolve } = createRequire(import.meta.url);

/** The regular face of a family such as `NotoSansKR`. */
export function sourceFont(family: string): SourceFont {
  const folder = `@expo-google-fonts/${family.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase()}`;
  return {
    family,
    bytes: readFileSync(resolve(`${folder}/400Regular/${family}_400Regular.ttf`)),
    licence: readFileSync(resolve(`${folder}/LICENSE_FONT`), 'utf8'),
  };
}

export const MONGOLIAN = sourceFont('NotoSansMongolian');
export const KOREAN = sourceFont('NotoSansKR');
export const EUROPEAN = sourceFont('NotoSans');

export function sourceOf(file: string): SourceFont {
  if (file === 'mongolian.woff' || file === 'latin-extended.woff') return MONGOLIAN;
  return ['cyrillic.woff', 'greek.woff', 'latin-marks.woff'].includes(file) ? EUROPEAN : KOREAN;
}

/** Such as "Noto Sans KR Mended". No licence reserves the name Noto, so it stays in the wider family, which our tools print. */
export function mendedNamesOf({ family }: SourceFont): MendOptions {
  const typographicFamily = family.replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return { family: `${typographicFamily} Mended`, typographicFamily };
}
