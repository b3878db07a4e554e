import { MONGOLIAN } from '../scripts/fonts/sources.js';
import type { TextLayout } from '../src/entries/core.js';
import { core, mongolianFont, openWithHarfBuzz } from './contenders.js';
import { medianTimes, timed } from './measure.js';
import { count, race, type Row } from './report.js';
import { wordsOf } from './texts.js';

export const COLUMNS = { writingMode: 'vertical-lr', fontSize: 24, inlineSize: 600 } as const;

/** Shapes all of the text with an empty word cache, and breaks every line. */
export function layOutAfresh(text: string): TextLayout {
  const layout = new core.TextEngine({ fonts: [mongolianFont] }).layout(text, COLUMNS);
  if (layout.lines.length === 0) throw new Error('The text has no lines.');
  return layout;
}

export const firstLayout: Row = async (text) => {
  const harfBuzz = openWithHarfBuzz(MONGOLIAN.bytes);
  const paragraphs = text.split('\n');
  const times = await medianTimes({
    ours: timed(() => layOutAfresh(text)),
    harfbuzzjs: timed(() => paragraphs.forEach((paragraph) => harfBuzz.shape(paragraph))),
  });
  return [race(`layout of ${count(wordsOf(text).length)} words from an empty cache; the peer only shapes`, times, 5)];
};
