import type { Font } from '../font/font.js';
import type { TextEngine } from '../layout/text-engine.js';
import { firstScriptIn, isRealScript, scriptOf } from '../unicode/script.js';

/** Text in one font and one script, which is what `shape` takes. */
export interface TextRun {
  start: number;
  end: number;
  font: Font;
  script: string;
}

/**
 * Splits a line where the engine changes font, and where the script changes unless one is given.
 * Text that no font draws stays in the run before it. The engine must have a font.
 */
export function runsOf(text: string, engine: TextEngine, givenScript?: string): TextRun[] {
  const fontAt: (Font | undefined)[] = new Array(text.length);
  if (engine.fonts.length > 1) {
    const layout = engine.layout(text);
    for (const { glyphs } of layout.lines) for (const { cluster, font } of glyphs) fontAt[cluster] = font;
    // The engine leaves to the host the scripts that it has no model for, even where a font has them.
    for (const { start } of layout.hostRanges)
      fontAt[start] = engine.fonts.find((font) => font.glyphFor(text.codePointAt(start) as number));
  }
  const runs: TextRun[] = [];
  let font = fontAt.find(Boolean) ?? engine.fonts[0];
  let script = givenScript ?? firstScriptIn(text);
  let start = 0;
  for (const character of text) {
    const ownScript = scriptOf(character.codePointAt(0) as number);
    if (!givenScript && isRealScript(ownScript)) script = ownScript;
    font = fontAt[start] ?? font;
    const end = start + character.length;
    const last = runs[runs.length - 1];
    if (last?.font === font && last.script === script) last.end = end;
    else runs.push({ start, end, font, script });
    start = end;
  }
  return runs;
}
