/** Pages that the browser cuts: CSS columns of the page's size, in a box that we scroll from one to the next. */
import type { WritingMode } from '../../../src/engine/options.js';
import type { Page, Rectangle, TextRange } from '../../../src/layout/types.js';
import { firstPassing } from '../../../src/search.js';
import { listen, px, styleOf, type Stop } from '../../platform/dom.js';
import { ElementRules } from '../../platform/element-rules.js';
import { LocalSpace, intersection, moved } from '../../platform/geometry.js';
import type { Steps } from '../../platform/scheduler.js';
import type { Content } from '../../source/read-content.js';
import { selectionEnds } from '../../surface/text-layer/dom-selection.js';
import { Typesetter } from '../../surface/typesetter.js';
import { hasFonts, type Update } from '../../surface/update.js';
import { addBreakRules, addFittingRules, mainWritingMode } from './fit-to-page.js';
import type { PageSize, Pages, Place } from './pages.js';

/** In px. Ink may reach `BLEED` out of its page, and no further page's ink comes that near. */
const [GAP, BLEED] = [64, 16];

/** The scroller's ::after stretches its range to the end of the last page. */
export const BROWSER_PAGE_STYLES = `
.scroller.on { position: absolute; left: -${BLEED}px; top: -${BLEED}px; right: -${BLEED}px; bottom: -${BLEED}px; padding: ${BLEED}px; overflow: hidden; }
.scroller.on::after { content: ''; position: absolute; inset-block-start: 0; inset-inline-start: 0; block-size: 1px; inline-size: var(--length); }
.on > .columns { width: 100%; height: 100%; column-gap: ${GAP}px; column-fill: auto; contain: layout; }
`;

export class BrowserPages implements Pages {
  count = 0;
  readonly rules = new ElementRules();
  private readonly columns: HTMLElement;
  private readonly stop: Stop;
  private readonly range: Range;
  private readonly typesetter = new Typesetter(true);
  private update: Update | undefined;
  private writingMode: WritingMode = 'horizontal-tb';
  private isRightToLeft = false;
  private size: PageSize = { inlineSize: 0, blockSize: 0 };
  /** By page, the offset of the first character or box on it. A page that has none has no entry. */
  private starts: (number | undefined)[] = [];
  private shown = 0;
  private known: Page | undefined;

  /** `onScroll` gets the page that the browser has scrolled to, for a search or for the focus. */
  constructor(
    private readonly scroller: HTMLElement,
    onScroll: (index: number) => void,
  ) {
    this.columns = scroller.firstElementChild as HTMLElement;
    this.range = scroller.ownerDocument.createRange();
    scroller.classList.add('on');
    this.stop = listen(scroller, 'scroll', () => {
      const position = Math.abs(this.vertical ? scroller.scrollTop : scroller.scrollLeft) / this.pitch;
      const isBetweenPages =
        Math.abs(position - this.shown) * this.pitch > 1.5 ||
        (this.vertical ? scroller.scrollLeft : scroller.scrollTop) !== 0;
      // The browser puts what it reveals in the middle, or else scrolls no further than it must.
      const focused = scroller.ownerDocument.activeElement;
      const isFocus = focused !== this.update?.content.root && this.update?.content.root.contains(focused);
      const index = isFocus ? this.indexOf((focused as Element).getBoundingClientRect()) : undefined;
      if (isBetweenPages && this.count > 0)
        onScroll(index !== undefined && Math.abs(index - position) < 1 ? index : Math.round(position));
    });
  }

  get runsLeftwards(): boolean {
    return this.vertical ? this.writingMode === 'vertical-rl' : this.isRightToLeft;
  }

  get selection(): TextRange | undefined {
    const { content } = this.update as Update;
    const ends = selectionEnds(content.root)?.filter(({ node }) => content.root.contains(node)) ?? [];
    const [start, end] = ends.map((point) => content.offsets.offsetOfPoint(point)).sort((one, other) => one - other);
    return ends.length === 2 ? { start, end } : undefined;
  }

  private get vertical(): boolean {
    return this.writingMode !== 'horizontal-tb';
  }

  private get pitch(): number {
    return this.size.inlineSize + GAP;
  }

  /** Takes away what would hide the author's styles. */
  suspend(): void {
    this.rules.clear();
    this.scroller.style.writingMode = '';
  }

  *cut(update: Update, given: PageSize): Steps {
    const { scroller, columns, rules } = this;
    const { content } = update;
    const writingMode = (this.writingMode = mainWritingMode(content));
    const isTurned = this.vertical !== (content.style.writingMode !== 'horizontal-tb');
    const size = (this.size = isTurned ? { inlineSize: given.blockSize, blockSize: given.inlineSize } : given);
    [this.update, this.known] = [update, undefined];
    yield 'write';
    rules.clear();
    yield 'read';
    this.isRightToLeft = styleOf(columns).direction === 'rtl';
    addBreakRules(content, rules);
    yield 'write';
    scroller.style.writingMode = writingMode;
    columns.style.columnWidth = px(size.inlineSize);
    rules.apply();
    yield 'read';
    if (
      addFittingRules(content, rules, {
        space: new LocalSpace(columns),
        vertical: this.vertical,
        pitch: this.pitch,
        size,
      })
    ) {
      yield 'write';
      rules.apply();
      yield 'read';
    }
    this.findStarts(content);
    yield 'write';
    scroller.style.setProperty('--length', px(this.count * this.pitch));
  }

  indexAt({ offset, pagesAfter }: Place): number {
    const { text, offsets } = (this.update as Update).content;
    const last = this.count - 1;
    if (offset === 0 || pagesAfter === Infinity || offset >= text.length)
      return offset >= text.length && text ? last : Math.min(pagesAfter, last);
    // What takes no room, such as a space at the end of a line, belongs to the next thing that does.
    const space = new LocalSpace(this.columns);
    for (const part of offsets.partsOf({ start: offset, end: text.length })) {
      const [index] = this.indexesOf(part, space);
      if (index !== undefined) return Math.min(index + pagesAfter, last);
    }
    return last;
  }

  placeOf(index: number): Place | undefined {
    if (index < 0 || index >= this.count) return undefined;
    let before = index;
    while (before > 0 && this.starts[before] === undefined) before--;
    return { offset: before > 0 ? (this.starts[before] as number) : 0, pagesAfter: index - before };
  }

  /** Its range and rectangles are the browser's. Its lines are our own layout of its text, made when first asked for. */
  page(index: number): Page {
    if (this.known?.index === index) return this.known;
    const { update, writingMode, size, vertical } = this;
    const { text } = (update as Update).content;
    const end = Math.min(
      text.length,
      ...this.starts
        .slice(index + 1)
        .flatMap((start) => start ?? [])
        .slice(0, 1),
    );
    const start = index === 0 ? 0 : Math.min(end, this.starts[index] ?? end);
    const [width, height] = vertical ? [size.blockSize, size.inlineSize] : [size.inlineSize, size.blockSize];
    const rectanglesOf = (from: number, to: number): Rectangle[] => {
      const { left, top } = this.scroller.getBoundingClientRect();
      return this.rectanglesOf({ start: from, end: to }).map((part) => moved(part, -left - BLEED, -top - BLEED));
    };
    const own = { index, start, end, text: text.slice(start, end), width, height, writingMode, rectanglesOf };
    let view: object | undefined;
    const ownLayout = (): object => (view ??= this.layOut(start, end));
    return (this.known = new Proxy(own as Page, {
      get: (target, name) => Reflect.get(name in target ? target : ownLayout(), name),
      getPrototypeOf: () => Object.getPrototypeOf(ownLayout()),
    }));
  }

  *show(index: number): Steps {
    const position = (this.isRightToLeft ? -index : index) * this.pitch;
    yield 'write';
    const { selection } = this;
    if (index !== this.shown && selection && this.indexAt({ offset: selection.start, pagesAfter: 0 }) === this.shown) {
      this.scroller.ownerDocument.getSelection()?.removeAllRanges();
    }
    this.shown = index;
    this.scroller.scrollTo({
      left: this.vertical ? 0 : position,
      top: this.vertical ? position : 0,
      behavior: 'instant',
    });
  }

  rectanglesOf(range: TextRange): DOMRect[] {
    const { offsets } = (this.update as Update).content;
    const bounds = this.scroller.getBoundingClientRect();
    const parts = offsets
      .partsOf(range)
      .flatMap((part) => Array.from(offsets.rangeOf(part, this.range).getClientRects()));
    return parts.filter((part) => intersection(part, bounds));
  }

  clear(): void {
    this.stop();
    this.suspend();
    this.scroller.classList.remove('on');
    this.columns.style.columnWidth = '';
  }

  private layOut(start: number, end: number): object {
    const { typesetter, update } = this;
    if (!update || !hasFonts(update)) return { lines: [], linesIn: () => [], offsetAt: () => start };
    typesetter.resize(this.size.inlineSize);
    const layout = typesetter.set(update);
    const [first, last] = [layout.lineAt(start), layout.lineAt(Math.max(start, end - 1))];
    return layout.slice(
      first?.blockStart ?? 0,
      first && last && end > start ? last.blockStart + last.blockSize - first.blockStart : 0,
    );
  }

  private indexOf(part: Rectangle, space = new LocalSpace(this.columns)): number {
    const { x, y, width, height } = space.rectangle(part);
    const middle = this.vertical ? y + height / 2 : x + width / 2;
    return Math.max(
      0,
      Math.floor(((this.isRightToLeft ? this.size.inlineSize - middle : middle) + GAP / 2) / this.pitch),
    );
  }

  /** The pages of the parts of a range within one node, in order. */
  private indexesOf(part: TextRange, space: LocalSpace): number[] {
    const { offsets } = (this.update as Update).content;
    const parts = Array.from(offsets.rangeOf(part, this.range).getClientRects());
    return parts
      .filter(({ width, height }) => width > 0 && height > 0)
      .map((rectangle) => this.indexOf(rectangle, space));
  }

  /** Tables and floats put text on pages out of its order, so each node is asked. */
  private findStarts({ text, offsets, elements }: Content): void {
    const space = new LocalSpace(this.columns);
    const starts: (number | undefined)[] = [];
    for (const { start, end } of offsets.partsOf({ start: 0, end: text.length })) {
      for (const index of new Set(this.indexesOf({ start, end }, space))) {
        const reaches = (length: number): boolean =>
          this.indexesOf({ start, end: start + length + 1 }, space).some((found) => found >= index);
        starts[index] ??= start + firstPassing(end - start - 1, reaches);
      }
    }
    const ends = elements.flatMap(({ element, parent }) =>
      parent ? [] : Array.from(element.getClientRects()).slice(-1),
    );
    this.starts = Array.from(starts);
    this.count = ends.reduce(
      (most, part) => Math.max(most, part.width * part.height > 0 ? this.indexOf(part, space) + 1 : 0),
      Math.max(1, starts.length),
    );
  }
}
