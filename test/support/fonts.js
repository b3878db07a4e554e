import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadFont } from '../../src/font/load-font.js';

const { resolve } = createRequire(import.meta.url);

const FILES = {
  mongolian: '@expo-google-fonts/noto-sans-mongolian/400Regular/NotoSansMongolian_400Regular.ttf',
  korean: '@expo-google-fonts/noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
  latin: '@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf',
  arabic: '@expo-google-fonts/noto-naskh-arabic/400Regular/NotoNaskhArabic_400Regular.ttf',
  syriac: '@expo-google-fonts/noto-sans-syriac/400Regular/NotoSansSyriac_400Regular.ttf',
  hebrew: '@expo-google-fonts/noto-sans-hebrew/400Regular/NotoSansHebrew_400Regular.ttf',
  arimo: '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
  cff: 'source-sans/OTF/SourceSans3-Regular.otf',
  cffWoff: 'source-sans/WOFF/OTF/SourceSans3-Regular.otf.woff',
  cffWoff2: 'source-sans/WOFF2/OTF/SourceSans3-Regular.otf.woff2',
  variable: 'source-sans/VF/SourceSans3VF-Upright.ttf',
  variableWoff: 'source-sans/WOFF/VF/SourceSans3VF-Upright.ttf.woff',
  variableWoff2: 'source-sans/WOFF2/VF/SourceSans3VF-Upright.ttf.woff2',
  variableCff: 'source-sans/VF/SourceSans3VF-Upright.otf',
  variableKoreanWoff2: '@fontsource-variable/noto-sans-kr/files/noto-sans-kr-119-wght-normal.woff2',
};

const loaded = new Map();

/** A fresh copy of the font file, which the caller may change. */
export function fontBytes(name) {
  if (!FILES[name]) throw new Error(`There is no test font "${name}". Choose from ${Object.keys(FILES).join(', ')}.`);
  return new Uint8Array(readFileSync(resolve(FILES[name])));
}

/** The same Font on every call. */
export async function testFont(name) {
  if (!loaded.has(name)) loaded.set(name, loadFont(fontBytes(name)));
  return loaded.get(name);
}
