/** The rules that keep all of a chapter within reach when the browser cuts it into pages. */
import type { WritingMode } from '../../../src/engine/options.js';
import { px, styleOf } from '../../platform/dom.js';
import type { ElementRules } from '../../platform/element-rules.js';
import type { LocalSpace } from '../../platform/geometry.js';
import type { Content, ContentElement } from '../../source/read-content.js';
import type { PageSize } from './pages.js';

/** A box is scaled down to its page by no more than this. Past that, it scrolls. */
const LEAST_ZOOM = 0.6;
const PAGE_BREAK = /^(page|always|left|right|recto|verso)$/;

/** The browser cannot break a box that runs across its pages, so they follow the mode that holds the most text. */
export function mainWritingMode({ owners, style }: Content): WritingMode {
  const lengths = new Map([[style.writingMode, 0]]);
  for (const { start, end, owner } of owners) {
    const { writingMode } = owner?.style ?? style;
    lengths.set(writingMode, (lengths.get(writingMode) ?? 0) + end - start);
  }
  return Array.from(lengths).reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

/** Our pages are CSS columns, which take no notice of page breaks. A line that cannot wrap would run into the next. */
export function addBreakRules({ elements }: Content, rules: ElementRules): void {
  for (const { element, style } of elements.filter((entry) => entry.style.paragraph)) {
    const css = styleOf(element);
    const breaks = ['break-before', 'break-after'].filter((name) => PAGE_BREAK.test(css.getPropertyValue(name)));
    const { wrap, keepsSpaces } = style.whiteSpace;
    const declarations = [
      ...breaks.map((name) => `${name}:column`),
      ...(wrap ? [] : [`white-space:${keepsSpaces ? 'pre-wrap' : 'normal'}`]),
    ];
    if (declarations.length > 0) rules.add(element, declarations);
  }
}

/** Returns whether any element was too large. Columns start every `pitch` px along the line. */
export function addFittingRules(
  { elements }: Content,
  rules: ElementRules,
  { space, vertical, pitch, size }: { space: LocalSpace; vertical: boolean; pitch: number; size: PageSize },
): boolean {
  const [width, height] = vertical ? [size.blockSize, size.inlineSize] : [size.inlineSize, size.blockSize];
  const limits = [
    `max-width:${px(width)}`,
    `max-height:${px(height)}`,
    'min-width:0',
    'min-height:0',
    'box-sizing:border-box',
  ];
  const fitted = new Set<ContentElement | undefined>();
  for (const entry of elements) {
    const { element, parent, isBox, style } = entry;
    if (fitted.has(parent)) fitted.add(entry);
    if (fitted.has(entry) || (!isBox && /^(inline|contents|ruby.*)$/.test(style.display))) continue;
    const parts = Array.from(element.getClientRects(), (part) => space.rectangle(part));
    const [along, across] = vertical ? (['height', 'width'] as const) : (['width', 'height'] as const);
    const zoom = Math.min(
      ...parts.map((part) => Math.min(size.inlineSize / part[along], size.blockSize / part[across])),
    );
    // The gap between two columns takes up a small overhang.
    const overhangs = parts.some(
      (part) => part[along] > (size.inlineSize + pitch) / 2 || part[across] > size.blockSize + 1,
    );
    if (!(zoom < 0.995 && (overhangs || isBox || style.display.endsWith('table')))) continue;
    fitted.add(entry);
    if (isBox)
      rules.add(element, [...limits, 'object-fit:contain', ...(parts.length > 1 ? ['break-inside:avoid'] : [])]);
    else if (zoom >= LEAST_ZOOM || parts.length > 1) rules.add(element, [`zoom:${zoom.toFixed(3)}`]);
    else rules.add(element, [...limits, 'overflow:auto', ...(style.display === 'table' ? ['display:block'] : [])]);
  }
  return fitted.size > 0;
}
