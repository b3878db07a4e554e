/** The pages of a chapter, and the reader's place in them. */
import type { LayoutOptions, Span } from '../../../src/engine/options.js';
import { Paginator } from '../../../src/layout/paginate.js';
import type { Page, TextLayout } from '../../../src/layout/types.js';
import type { Content } from '../../content/read-content.js';
import { Typesetter } from '../../typesetter.js';
import type { Step } from './gestures.js';
import type { PageSize } from './page-boxes.js';
import { Positions } from './positions.js';

/** How many characters are laid out between two looks at the clock, on the way to a far page. */
const SEEK_STEP = 8000;

export class Chapter {
  content: Content | undefined;
  private readonly typesetter = new Typesetter();
  private positions: Positions | undefined;
  private paginator: Paginator | undefined;
  private blockSize = 0;
  /** The layout is known to reach this offset. */
  private reached = 0;
  /** Only a page turn or the host moves it. Were it taken from each new layout's page, it would drift. */
  private place = 0;
  /** The place in the drawn text. It also tells apart images that have no character between them. */
  private offset: number | undefined;
  private current: Page | undefined;

  get layout(): TextLayout | undefined {
    return this.typesetter.layout;
  }

  /** Undefined until `seek` has found it. */
  get page(): Page | undefined {
    return this.current;
  }

  get pageCount(): number {
    return this.paginator?.count ?? 0;
  }

  get position(): number {
    return this.place;
  }

  get progress(): number {
    const { current, layout } = this;
    if (!current || !layout) return 0;
    return current.end === layout.end ? 1 : current.start / layout.end;
  }

  set(content: Content, options: LayoutOptions, spans: readonly Span[], size: PageSize): void {
    const { typesetter } = this;
    const positions = new Positions(content);
    if (content.text !== this.content?.text || positions.length !== this.positions?.length) this.offset = undefined;
    typesetter.resize(size.inlineSize);
    const layout = typesetter.set(content.text, { ...options, lowMemory: true }, spans);
    Object.assign(this, { content, positions });

    if (!typesetter.hasChanged && size.blockSize === this.blockSize && this.offset !== undefined) return;
    typesetter.takeChange();
    this.paginator = new Paginator(layout, { blockSize: size.blockSize });
    Object.assign(this, { blockSize: size.blockSize, reached: 0, current: undefined });
  }

  /** Forgets the layout, and keeps the place. */
  clear(): void {
    this.typesetter.clear();
    Object.assign(this, { content: undefined, positions: undefined, paginator: undefined, current: undefined });
  }

  goTo(position: number): void {
    this.place = position;
    this.offset = undefined;
  }

  /** Returns false for an element that is not in the chapter. */
  goToElement(element: Element): boolean {
    const offset = this.positions?.offsetOfElement(element);
    if (offset !== undefined) this.moveTo(offset);
    return offset !== undefined;
  }

  /** Lays out the text up to the page that holds the place. Returns false if the `deadline` comes first. */
  seek(deadline: number): boolean {
    const { layout, paginator, positions, current } = this;
    if (!layout || !paginator || !positions) return false;
    // An empty chapter may be one that is still to come.
    if (layout.end > 0) this.place = Math.min(this.place, positions.length);
    const offset = (this.offset ??= positions.offsetOf(this.place));
    if (current && offset >= current.start && (offset < current.end || current.end === layout.end)) return true;

    while (this.reached + SEEK_STEP < offset) {
      if (performance.now() > deadline) return false;
      layout.lineAt((this.reached += SEEK_STEP));
    }
    this.current = paginator.pageAt(offset);
    return true;
  }

  /** Call after `seek`. Returns false at either end of the chapter. */
  turn(step: Step): boolean {
    const page = this.current && this.paginator?.page(this.current.index + step);
    if (!page) return false;
    this.current = page;
    this.moveTo(page.start);
    return true;
  }

  private moveTo(offset: number): void {
    this.offset = offset;
    this.place = (this.positions as Positions).positionOf(offset);
  }
}
