/** The rules that make a chapter flow through CSS columns as it would through pages. */
import type { WritingMode } from '../../../src/engine/options.js';
import { px, styleOf } from '../../platform/dom.js';
import type { Content, ContentElement } from '../../source/read-content.js';
import type { ElementStyle } from '../../source/read-styles.js';

/** Declarations by element. Of two for one property, the later wins. */
export type Declarations = Map<Element, string[]>;

const PAGE_BREAK = /^(page|always|left|right|recto|verso)$/;

export function declare(all: Declarations, element: Element, ...declarations: string[]): void {
  if (declarations.length > 0) all.set(element, [...(all.get(element) ?? []), ...declarations]);
}

export const wrapping = ({ whiteSpace: { wrap, keepsSpaces } }: ElementStyle): string[] =>
  wrap ? [] : [`white-space:${keepsSpaces ? 'pre-wrap' : 'normal'}`];

/** A browser cannot break a box whose lines run across its columns, so those follow the mode of the most text. */
export function mainWritingMode({ owners, style }: Content): WritingMode {
  const lengths = new Map([[style.writingMode, 0]]);
  for (const { start, end, owner } of owners) {
    const { writingMode } = owner?.style ?? style;
    lengths.set(writingMode, (lengths.get(writingMode) ?? 0) + end - start);
  }
  return Array.from(lengths).reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

/** Firefox has no forced column breaks. There a margin fills the column, and is dropped where the next one starts. */
const columnBreak = (side: 'before' | 'after', blockSize: number): string =>
  CSS.supports('break-before', 'column')
    ? `break-${side}:column`
    : `margin-block-${side === 'before' ? 'start' : 'end'}:${px(blockSize)}`;

export function columnRulesFor(content: Content, writingMode: WritingMode, blockSize: number): Declarations {
  const rules: Declarations = new Map();
  // WebKit makes an empty column between two breaks at one place.
  const breaks = new Set([0, content.text.length]);
  // A line that cannot wrap would run into the next page.
  declare(rules, content.root, ...wrapping(content.style));
  for (const { element, style, start, end } of content.elements.filter((entry) => entry.style.paragraph)) {
    const css = styleOf(element);
    // Columns take no notice of page breaks.
    for (const [side, offset] of [
      ['before', start],
      ['after', end],
    ] as const) {
      if (!PAGE_BREAK.test(css.getPropertyValue(`break-${side}`))) continue;
      // In Chromium, a page break that is left would outweigh the column break beside it.
      declare(rules, element, breaks.has(offset) ? `break-${side}:auto` : columnBreak(side, blockSize));
      breaks.add(offset);
    }
    declare(rules, element, ...wrapping(style));
    if (css.breakInside === 'avoid-page') declare(rules, element, 'break-inside:avoid');
    if (css.overflowWrap === 'normal') declare(rules, element, 'overflow-wrap:break-word');
  }
  if (writingMode !== content.style.writingMode) turnWrappers(content, writingMode, rules);
  return rules;
}

/** The elements around the main text take its mode, so that they can break too. What lies beside it keeps its own. */
function turnWrappers({ elements }: Content, writingMode: WritingMode, rules: Declarations): void {
  const wrappers = new Set<ContentElement | undefined>([undefined]);
  for (const entry of elements.filter(({ style }) => style.writingMode === writingMode)) {
    for (let outer = entry.parent; outer && !wrappers.has(outer); outer = outer.parent) wrappers.add(outer);
  }
  for (const entry of elements) {
    const { element, parent, style } = entry;
    if (style.writingMode === writingMode) continue;
    if (wrappers.has(entry)) declare(rules, element, `writing-mode:${writingMode}`);
    else if (wrappers.has(parent)) declare(rules, element, `writing-mode:${style.writingMode}`);
  }
}
