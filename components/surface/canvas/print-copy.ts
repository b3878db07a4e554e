import type { TextLayout } from '../../../src/layout/types.js';
import { toSvg } from '../../../src/render/svg.js';
import { createElement, px, windowOf } from '../../platform/dom.js';

/** Keeps rounding from taking a neighbouring line into a line's slice. */
const INSET = 0.01;
const DEFINITION = /<path id="[^>]*>/g;

/**
 * The whole layout as vector drawings, which are sharp on paper and need no pixels however long the text is. Each line
 * is a block, so a page break cuts none. Undefined where the page's Trusted Types policy forbids parsing.
 */
export function printCopyOf(layout: TextLayout, color: string, document: Document): HTMLElement | undefined {
  const { lines } = layout;
  const defined = new Set<string>();
  const defineOnce = (definition: string): string => (defined.size < defined.add(definition).size ? definition : '');
  const drawings = lines.map(({ blockStart, blockSize }) =>
    toSvg(layout.slice(blockStart + INSET, Math.max(0, blockSize - 2 * INSET)), { color, label: '' }).replace(
      DEFINITION,
      defineOnce,
    ),
  );
  let parsed: Document;
  try {
    parsed = new (windowOf(document).DOMParser)().parseFromString(
      `<lines>${drawings.join('')}</lines>`,
      'application/xml',
    );
  } catch {
    return undefined;
  }

  const holder = createElement(document, 'div', 'print');
  holder.setAttribute('aria-hidden', 'true');
  let end = 0;
  Array.from(parsed.documentElement.children as HTMLCollectionOf<SVGSVGElement>).forEach((drawing, index) => {
    const { blockStart, blockSize } = lines[index];
    const [left, top] = (drawing.getAttribute('viewBox') as string).split(' ').map((number) => px(Number(number)));
    Object.assign(drawing.style, { left, top });
    const strip = holder.appendChild(createElement(document, 'div'));
    Object.assign(strip.style, { marginBlockStart: px(blockStart - end), blockSize: px(blockSize) });
    strip.append(drawing);
    end = blockStart + blockSize;
  });
  return holder;
}
