// An empty text has no lines, and a final line feed adds none. An editor still needs a caret there.
import { endsParagraph } from '../engine/boundaries.js';
import { ItemFlag } from '../engine/items.js';
import { extentOf, type Extent } from '../engine/run-format.js';
import type { Flow } from './flow.js';
import { align } from './fragments.js';
import { LineFlag } from './line-breaker.js';

/** The place of the line that text would start if it were added to an empty text, or after a final line end. */
export function emptyLastLineOf(flow: Flow): Extent & { blockStart: number; position: number } {
  const { text, vertical } = flow;
  const lines = flow.finish();
  const style = text.lastStyle;
  let blockStart = style.marginBlockStart;
  let flags: number = LineFlag.forced | LineFlag.startsParagraph;
  let rightToLeft = style.direction === 'rtl';
  if (lines.count > 0) {
    const { items } = text.chunkAt(text.length - 1);
    const lastEnd = lines.blockEnd(lines.count - 1);
    if (endsParagraph(items.text.charCodeAt(items.text.length - 1))) {
      blockStart = Math.max(lastEnd + blockStart, lines.blockSize);
    } else {
      blockStart = lastEnd;
      flags = LineFlag.forced;
      rightToLeft = (items.flags[items.count - 1] & ItemFlag.inRightToLeftParagraph) !== 0;
    }
  }
  const size =
    style.marginInlineStart + style.marginInlineEnd + (flags & LineFlag.startsParagraph ? style.textIndent : 0);
  const [own, least] = [extentOf(style, vertical), extentOf(style.strut, vertical)];
  return {
    blockStart,
    over: Math.max(own.over, least.over),
    under: Math.max(own.under, least.under),
    position: align(flow, flags, size, style, rightToLeft, () => false).position,
  };
}
