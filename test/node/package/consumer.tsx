// A user's code, for the type checker only. Each expected error shows that a type is not `any`.
import { useRef } from 'react';
import { registerFont, type ShapedText } from 'shaped-text';
import { ShapedTextError, TextEngine, paginate, shape, toSvg, type Glyph } from 'shaped-text/core';
import { loadDefaultFonts } from 'shaped-text/fonts';
import { analyzeHudum } from 'shaped-text/hudum';
import { lint } from 'shaped-text/lint';
import 'shaped-text/react';
import { enhance } from 'shaped-text/reader';

const text = 'ᠮᠣᠩᠭᠣᠯ';
const fonts = await loadDefaultFonts(text);
export const glyphs: Glyph[] = fonts.flatMap((font) => shape(font, text, { direction: 'ltr' }));
const engine = new TextEngine({ fonts });
export const pages: string[] = paginate(engine.layout(text, { writingMode: 'vertical-lr' }), { blockSize: 100 }).map(
  (page) => toSvg(page),
);
export const lines: number[] = lint(text, { fonts }).map(({ line }) => line);
// @ts-expect-error There is no such writing mode.
engine.layout(text, { writingMode: 'diagonal' });
// @ts-expect-error A gender is a string.
export const gender: number = analyzeHudum(text).gender;

registerFont('font.woff2', { family: 'Title' }).unregister();
enhance(document);
export const width: number | undefined = document.createElement('shaped-text').layout?.width;
document.querySelector('shaped-reader')?.next();
document.addEventListener('font-error', ({ detail }) => detail satisfies ShapedTextError);

export function Page() {
  const title = useRef<ShapedText>(null);
  return (
    <>
      <shaped-text
        ref={title}
        writing-mode="vertical-lr"
        show-invisibles
        lang="mn"
        onfont-error={({ detail }) => detail.code.length}
      >
        {text}
      </shaped-text>
      <shaped-reader position={10} no-controls onpage-change={({ detail }) => detail.progress.toFixed()}>
        {text}
      </shaped-reader>
      {/* @ts-expect-error There is no such writing mode. */}
      <shaped-text writing-mode="diagonal" />
      {/* @ts-expect-error Only the reader has a position. */}
      <shaped-text position={10} />
    </>
  );
}
