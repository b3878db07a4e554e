// The built package and its peers, behind like functions.
import { createRequire } from 'node:module';
import * as harfBuzz from 'harfbuzzjs';
import { MONGOLIAN } from '../scripts/fonts/sources.js';
import type * as Core from '../src/entries/core.js';

interface FontkitFont {
  layout(text: string): { glyphs: { id: number }[] };
  getGlyph(id: number): { path: { toSVG(): string } };
  /** The faces, if the file is a collection. */
  fonts?: FontkitFont[];
}

const fontkit = createRequire(import.meta.url)('fontkit') as { create(bytes: Uint8Array): FontkitFont };

export const core = (await import(new URL('../dist/core.js', import.meta.url).href)) as typeof Core;
export const mongolianFont = await core.loadFont(MONGOLIAN.bytes);

/** A font opened by one of the libraries. */
export interface OpenFont {
  /** Shapes the text, reads glyphs and positions out into JavaScript, and gives the glyphs' numbers. */
  shape(text: string): number[];
  /** SVG path data. */
  outline(glyphId: number): string;
}

export async function openWithOurs(bytes: Uint8Array, index = 0): Promise<OpenFont> {
  const font = await core.loadFont(bytes, { index });
  return {
    shape: (text) => core.shape(font, text).map(({ id }) => id),
    outline: (glyphId) => font.outline(glyphId),
  };
}

/** Used in its fastest way: one buffer for all calls, and not `getGlyphInfosAndPositions`, which is slower than the two. */
export function openWithHarfBuzz(bytes: Uint8Array, index = 0): OpenFont {
  const font = new harfBuzz.Font(new harfBuzz.Face(new harfBuzz.Blob(bytes), index));
  const buffer = new harfBuzz.Buffer();
  buffer.setFlags(harfBuzz.BufferFlag.BOT | harfBuzz.BufferFlag.EOT);
  return {
    shape(text) {
      buffer.clearContents();
      buffer.addText(text);
      buffer.guessSegmentProperties();
      harfBuzz.shape(font, buffer);
      buffer.getGlyphPositions();
      return buffer.getGlyphInfos().map(({ codepoint }) => codepoint);
    },
    outline: (glyphId) => font.glyphToPath(glyphId),
  };
}

export function openWithFontkit(bytes: Uint8Array, index = 0): OpenFont {
  const file = fontkit.create(bytes);
  const font = file.fonts?.[index] ?? file;
  return {
    shape: (text) => font.layout(text).glyphs.map(({ id }) => id),
    outline: (glyphId) => font.getGlyph(glyphId).path.toSVG(),
  };
}
