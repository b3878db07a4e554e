/** Content and fonts → the engine's text, options and spans. */
import type { Span, TextStyle } from '../../src/engine/options.js';
import { LiveLayout } from '../../src/layout/live-layout.js';
import type { TextLayout } from '../../src/layout/types.js';
import { engine } from '../fonts/page-fonts.js';
import type { ElementStyle } from '../source/read-styles.js';
import type { UpdateWithFonts } from './update.js';

export { LAZY_LENGTH } from '../../src/layout/live-layout.js';

export class Typesetter extends LiveLayout {
  constructor(lowMemory = false) {
    super(engine, lowMemory);
  }

  typeset(update: UpdateWithFonts): TextLayout {
    const { text, style } = update.content;
    return this.set(text, {
      ...style.text,
      ...style.paragraph,
      ...update.options.shaper,
      // The root's colour is given when drawing, so that a change of it needs no layout.
      color: undefined,
      writingMode: style.writingMode,
      fonts: update.fonts.stackOf(style).fonts,
      spans: spansOf(update),
    });
  }
}

function spansOf({ content, fonts: chosen }: UpdateWithFonts): Span[] {
  const ownStyle = (style: ElementStyle, outer = content.style): TextStyle | undefined => {
    const { fonts } = chosen.stackOf(style);
    return fonts === chosen.stackOf(outer).fonts ? style.own : { ...style.own, fonts };
  };
  const spans: Span[] = [...content.paragraphs];
  for (const { start, end, element, parent, style, isBox } of content.elements) {
    if (style.own) spans.push({ start, end, style: ownStyle(style, parent?.style) });
    if (isBox) spans.push({ start, end, box: { width: element.clientWidth, height: element.clientHeight } });
  }
  for (const { start, end, text, style } of content.readings) {
    spans.push({ start, end, ruby: { text, style: { ...ownStyle(style), fontSize: style.text.fontSize } } });
  }
  return spans;
}
