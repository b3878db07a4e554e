/** The rules that make a chapter flow through CSS columns as it would through pages. */
import type { WritingMode } from '../../../src/engine/options.js';
import { px, styleOf } from '../../platform/dom.js';
import type { ElementRules } from '../../platform/element-rules.js';
import type { Content, ContentElement } from '../../source/read-content.js';
import type { ElementStyle } from '../../source/read-styles.js';

const PAGE_BREAK = /^(page|always|left|right|recto|verso)$/;

export const wrapping = ({ whiteSpace: { wrap, keepsSpaces } }: ElementStyle): string[] =>
  wrap ? [] : [`white-space:${keepsSpaces ? 'pre-wrap' : 'normal'}`];

/** A browser cannot break a box whose lines run across its columns, so those follow the mode of the most text. */
export function mainWritingMode({ owners, style }: Content): WritingMode {
  const lengths = new Map([[style.writingMode, 0]]);
  for (const { start, end, owner } of owners) {
    const { writingMode } = owner.style;
    lengths.set(writingMode, (lengths.get(writingMode) ?? 0) + end - start);
  }
  return Array.from(lengths).reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

/** Firefox has no forced column breaks. There a margin fills the column, and is dropped where the next one starts. */
const columnBreak = (side: string, blockSize: number): string =>
  CSS.supports('break-before', 'column')
    ? `break-${side}:column`
    : `margin-block-${side === 'before' ? 'start' : 'end'}:${px(blockSize)}`;

export function addColumnRules(content: Content, mode: WritingMode, blockSize: number, rules: ElementRules): void {
  // WebKit makes an empty column between two breaks at one place.
  const breaks = new Set([0, content.text.length]);
  // A line that cannot wrap would run into the next page.
  rules.add(content.root, wrapping(content.style));
  for (const { element, style, start, end } of content.elements.filter(
    (entry) => entry.parent && entry.style.paragraph,
  )) {
    const css = styleOf(element);
    // Columns take no notice of page breaks.
    for (const [side, offset] of Object.entries({ before: start, after: end })) {
      if (!PAGE_BREAK.test(css.getPropertyValue(`break-${side}`))) continue;
      // In Chromium, a page break that is left would outweigh the column break beside it.
      rules.add(element, [breaks.has(offset) ? `break-${side}:auto` : columnBreak(side, blockSize)]);
      breaks.add(offset);
    }
    rules.add(element, wrapping(style));
    if (css.breakInside === 'avoid-page') rules.add(element, ['break-inside:avoid']);
    if (css.overflowWrap === 'normal') rules.add(element, ['overflow-wrap:break-word']);
  }
  if (mode !== content.style.writingMode) turnWrappers(content, mode, rules);
}

/** The elements around the main text take its mode, so that they can break too. What lies beside it keeps its own. */
function turnWrappers({ elements }: Content, writingMode: WritingMode, rules: ElementRules): void {
  const wrappers = new Set<ContentElement | undefined>([elements[0]]);
  for (const entry of elements.filter(({ style }) => style.writingMode === writingMode)) {
    for (let outer = entry.parent; outer && !wrappers.has(outer); outer = outer.parent) wrappers.add(outer);
  }
  for (const entry of elements.slice(1)) {
    const { element, parent, style } = entry;
    if (style.writingMode === writingMode) continue;
    if (wrappers.has(entry)) rules.add(element, [`writing-mode:${writingMode}`]);
    else if (wrappers.has(parent)) rules.add(element, [`writing-mode:${style.writingMode}`]);
  }
}
