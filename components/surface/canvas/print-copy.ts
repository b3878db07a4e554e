import type { Line, TextLayout } from '../../../src/layout/types.js';
import { toSvg } from '../../../src/render/svg.js';
import { appendElement, px, windowOf } from '../../platform/dom.js';

/** Keeps rounding from taking a neighbouring line into a line's slice. */
const INSET = 0.01;
const DEFINITION = /<path id="[^>]*>/g;

/**
 * Adds the whole layout as vector drawings, which are sharp on paper and need no pixels however long the text is. Each
 * line is a block, so a page break cuts none. Undefined where the page's Trusted Types policy forbids parsing.
 */
export function appendPrintCopy(parent: Element, layout: TextLayout, color?: string): Element | undefined {
  const defined = new Set<string>();
  const defineOnce = (definition: string): string => (defined.size < defined.add(definition).size ? definition : '');
  const drawingOf = ({ blockStart, blockSize }: Line): string =>
    toSvg(layout.slice(blockStart + INSET, Math.max(0, blockSize - 2 * INSET)), { color, label: '' });
  const markup = layout.lines.map((line) => drawingOf(line).replace(DEFINITION, defineOnce)).join('');
  let parsed: Document;
  try {
    parsed = new (windowOf(parent).DOMParser)().parseFromString(`<lines>${markup}</lines>`, 'application/xml');
  } catch {
    return undefined;
  }

  const holder = appendElement(parent, 'div', 'print');
  holder.setAttribute('aria-hidden', 'true');
  let end = 0;
  for (const { blockStart, blockSize } of layout.lines) {
    const strip = appendElement(holder, 'div');
    const drawing = strip.appendChild(parsed.documentElement.firstElementChild as SVGSVGElement);
    [drawing.style.left, drawing.style.top] = [drawing.viewBox.baseVal.x, drawing.viewBox.baseVal.y].map(px);
    [strip.style.marginBlockStart, strip.style.blockSize] = [blockStart - end, blockSize].map(px);
    end = blockStart + blockSize;
  }
  return holder;
}
