// A layout that follows a text box. The page and its worker each keep one.
import { loadFont, type MeasureHostText, TextEngine, type TextLayout } from '../../src/entries/core.js';
import { difference } from '../../src/layout/text-change.js';

export interface Change {
  text: string;
  inlineSize: number;
}

export interface LiveLayout {
  engine: TextEngine;
  update(change: Change): TextLayout;
}

export const FONT_SIZE = 22;
export const LINE_HEIGHT = 1.6;

export async function openLiveLayout(measureHostText: MeasureHostText): Promise<LiveLayout> {
  const font = await loadFont(await (await fetch('../fonts/mongolian.woff')).arrayBuffer());
  const engine = new TextEngine({ fonts: [font], measureHostText });
  const layout = engine.layout('', { writingMode: 'vertical-lr', fontSize: FONT_SIZE, lineHeight: LINE_HEIGHT });
  return {
    engine,
    update: ({ text, inlineSize }) =>
      (text === layout.text ? layout : layout.edit(...difference(layout.text, text))).resize(inlineSize),
  };
}
