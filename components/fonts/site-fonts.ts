/** The fonts that a page or a book declares by `@font-face`. */
import type { TextStyle } from '../../src/engine/options.js';
import { UnicodeRange } from '../../src/font/unicode-range.js';
import { remember } from '../../src/remember.js';
import { resolveUrl } from '../platform/dom.js';
import { oncePerFrame } from '../platform/scheduler.js';
import { hasOurFamilies } from '../source/css-to-style.js';
import type { FontFile } from './font-file.js';
import { familyKey } from './font-lists.js';
import { fileAt } from './page-fonts.js';

/** Any other descriptor, such as `size-adjust`, changes the font in a way that only the browser knows. */
const PLAIN_DESCRIPTOR = /^(src|unicode-range|font-(family|weight|style|stretch|width|display))$/;
const SOURCE = /url\("?([^")]*)"?\)(?:\s*format\("?([\w-]+))?/g;

/** By family, all the faces that the browser has, from any sheet or script. */
export const siteFacesOf = oncePerFrame((document: Document): Map<string, FontFace[]> => {
  const faces = new Map<string, FontFace[]>();
  document.fonts.forEach((face) => {
    if (!hasOurFamilies(face.family)) remember(faces, familyKey(face.family), () => []).push(face);
  });
  return faces;
});

/** As in CSS, the slant counts before the weight, and a tie goes to the heavier face for bold text. */
function distance(face: CSSStyleDeclaration, { fontWeight = 400, italic = false }: TextStyle): number {
  const weights = face.getPropertyValue('font-weight').replace('bold', '700').split(' ');
  const [least, most = least] = weights.map((weight) => Number(weight) || 400);
  const gap = Math.max(least - fontWeight, fontWeight - most, 0);
  const isOnWrongSide = gap > 0 && least > fontWeight !== fontWeight > 500;
  const hasWrongSlant = /italic|oblique/.test(face.getPropertyValue('font-style')) !== italic;
  return gap + (isOnWrongSide ? 1000 : 0) + (hasWrongSlant ? 2000 : 0);
}

/** The files of a family that `text` needs in a style, or undefined if we cannot open the family as the browser does. */
export function siteFilesFor(
  family: string,
  rules: readonly CSSFontFaceRule[],
  { text, style, base }: { text: string; style: TextStyle; base: string },
): FontFile[] | undefined {
  const faces = rules.filter((rule) => familyKey(rule.style.getPropertyValue('font-family')) === family);
  const least = Math.min(...faces.map((rule) => distance(rule.style, style)));
  const nearest = faces.filter((rule) => distance(rule.style, style) === least);
  const files: FontFile[] = [];
  // The last face of a family is tried first.
  for (const { style: face, parentStyleSheet } of nearest.reverse()) {
    const range = face.getPropertyValue('unicode-range') || undefined;
    if (range && !UnicodeRange.of(range).occursIn(text)) continue;
    const source = Array.from(face.getPropertyValue('src').matchAll(SOURCE)).find(
      ([, url, format = '']) => !/^(svg|embedded-opentype)$/.test(format) && !/\.eot\b/.test(url),
    );
    if (!source || !Array.from(face).every((name) => PLAIN_DESCRIPTOR.test(name))) return undefined;
    files.push(fileAt(resolveUrl(source[1], parentStyleSheet?.href ?? base), range));
  }
  return faces.length > 0 ? files : undefined;
}
