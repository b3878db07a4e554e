// The fonts that the default fonts are cut from.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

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
export const CYRILLIC = sourceFont('NotoSans');

export function sourceOf(file: string): SourceFont {
  if (file === 'mongolian.woff' || file === 'latin-extended.woff') return MONGOLIAN;
  return file === 'cyrillic.woff' ? CYRILLIC : KOREAN;
}
