import { OBJECT, check, checkLineCount, checkRange, numberFrom, type Rule } from '../check.js';
import { lastAtMost } from '../search.js';
import type { Flow } from './flow.js';
import { LineFlag, TOLERANCE } from './line-breaker.js';
import { Layout } from './text-layout.js';
import type { Page, PageOptions, TextLayout } from './types.js';
import { FixedView } from './view.js';

const LAYOUT: Rule = { accepts: (value) => value instanceof Layout, expected: 'a layout from a TextEngine' };
const PAGE_SIZE: Rule = {
  accepts: (value) => Number.isFinite(value) && (value as number) > 0,
  expected: 'a number above 0',
};
const INDEX: Rule = { accepts: Number.isInteger, expected: 'an integer' };

class PageView extends FixedView implements Page {
  constructor(
    readonly index: number,
    ...view: ConstructorParameters<typeof FixedView>
  ) {
    super(...view);
  }
}

/** Cuts a layout into pages as they are asked for. It follows the layout's edits and resizes. */
export class Paginator {
  /** @internal */
  private readonly flow: Flow;
  /** @internal */
  private readonly options: Required<PageOptions>;
  /**
   * The first line of each page so far, and of the one after them.
   * @internal
   */
  private firstLines = [0];
  /** @internal */
  private version: number;

  constructor(layout: TextLayout, options: PageOptions) {
    check('The layout', layout, LAYOUT);
    check('The page options', options, OBJECT);
    const { blockSize, orphans = 2, widows = 2 } = options;
    check('blockSize', blockSize, PAGE_SIZE);
    check('orphans', orphans, numberFrom(1, 1000));
    check('widows', widows, numberFrom(1, 1000));
    this.flow = (layout as Layout).flow;
    this.options = { blockSize, orphans, widows };
    this.version = this.flow.version;
  }

  /** The number of pages, at least 1. It lays out the whole text. */
  get count(): number {
    return this.cutWhile(() => true);
  }

  /** Undefined past the last page. */
  page(index: number): Page | undefined {
    check('The page index', index, INDEX);
    return index >= 0 && index < this.cutWhile((count) => count <= index) ? this.view(index) : undefined;
  }

  /** The page that holds a text offset. */
  pageAt(offset: number): Page {
    checkRange(offset, offset, this.flow.text.length);
    const line = this.flow.lineAtOffset(offset);
    const count = this.cutWhile((known) => this.firstLines[known] <= line);
    return this.view(lastAtMost(count, line, (index) => this.firstLines[index]));
  }

  /**
   * Returns the number of pages that are known.
   * @internal
   */
  private cutWhile(needsMore: (count: number) => boolean): number {
    if (this.version !== this.flow.version) this.firstLines = [0];
    this.version = this.flow.version;
    const { firstLines } = this;
    for (let count = firstLines.length - 1; ; count++) {
      if (count > 0 && !(needsMore(count) && this.flow.hasLine(firstLines[count]))) return count;
      firstLines.push(this.pageEnd(firstLines[count]));
    }
  }

  /**
   * A margin at the start of a page is dropped, except on the first.
   * @internal
   */
  private originOf(firstLine: number): number {
    return firstLine && this.flow.lines.blockStart(firstLine);
  }

  /** @internal */
  private pageEnd(first: number): number {
    const { flow } = this;
    if (!flow.hasLine(first)) return first;
    const limit = this.originOf(first) + this.options.blockSize + TOLERANCE;
    let full = first + 1;
    while (flow.hasLine(full) && flow.lines.blockEnd(full) <= limit) full++;
    if (!flow.hasLine(full)) return full;
    for (let end = full; end > first; end--) if (this.mayBreakBefore(end)) return end;
    return full;
  }

  /** @internal */
  private mayBreakBefore(line: number): boolean {
    const {
      flow,
      options: { orphans, widows },
    } = this;
    const { lines } = flow;
    if (lines.flags(line - 1) & LineFlag.keepsWithNext) return false;
    if (lines.flags(line) & LineFlag.startsParagraph) return true;
    for (let count = 1; count < orphans; count++)
      if (lines.flags(line - count) & LineFlag.startsParagraph) return false;
    for (let count = 1; count < widows; count++) {
      if (!flow.hasLine(line + count) || lines.flags(line + count) & LineFlag.startsParagraph) return false;
    }
    return true;
  }

  /**
   * A line thicker than a page gets a larger page, so that none of it is lost.
   * @internal
   */
  private view(index: number): Page {
    const [first, end] = this.firstLines.slice(index, index + 2);
    const origin = this.originOf(first);
    const used = end > first ? this.flow.lines.blockEnd(end - 1) - origin : 0;
    const { blockSize } = this.options;
    return new PageView(index, this.flow, first, end, origin, used > blockSize + TOLERANCE ? used : blockSize);
  }
}

/** All the pages of a layout. They cover its text exactly once, and each has its own coordinates. */
export function paginate(layout: TextLayout, options: PageOptions): readonly Page[] {
  const paginator = new Paginator(layout, options);
  checkLineCount(paginator.count);
  return Array.from({ length: paginator.count }, (_, index) => paginator.page(index) as Page);
}
