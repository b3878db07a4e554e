/** Pages that our engine cuts, and the canvas shows. Text is laid out only as far as the page that is asked for. */
import { Paginator } from '../../../src/layout/paginate.js';
import type { Page, TextRange, TextView } from '../../../src/layout/types.js';
import { drawText } from '../../../src/render/canvas.js';
import type { Drawing } from '../../../src/render/tiles.js';
import { addLayerBehavior } from '../../input/selection-behavior.js';
import { listen, px } from '../../platform/dom.js';
import { LocalSpace, blockStartOf, grow, viewportIn } from '../../platform/geometry.js';
import type { Steps } from '../../platform/scheduler.js';
import { deselect } from '../../platform/selection.js';
import { CanvasBox } from '../../surface/canvas/canvas-box.js';
import type { Typesetter } from '../../surface/typesetter.js';
import { hasFonts, type Update } from '../../surface/update.js';
import type { PageSize, Pages, Place } from './pages.js';

/** How many characters are laid out between two looks at the clock, on the way to a far page. */
const SEEK_STEP = 8000;

export class CanvasPages extends CanvasBox implements Pages {
  runsLeftwards = false;
  private paginator: Paginator | undefined;
  private blockSize = 0;
  /** The layout is known to reach this offset. */
  private reached = 0;
  private known: Page | undefined;
  /** Only the page has nodes, so a new layout may leave the browser a part of the selection, or none of it. */
  private kept: { whole: TextRange; onPage?: TextRange } | undefined;
  private drawing: (Drawing & { page: Page; color: string | undefined }) | undefined;

  constructor(sheet: HTMLElement, typesetter: Typesetter) {
    super(sheet, typesetter);
    const onPress = (): unknown => this.kept?.onPage ?? (this.kept = undefined);
    this.stops.push(...addLayerBehavior(this.layer), listen(sheet.ownerDocument, 'pointerdown', onPress));
  }

  get count(): number {
    return this.paginator?.count ?? 0;
  }

  get selection(): TextRange | undefined {
    const { selection } = this.layer;
    const isUntouched = this.kept && JSON.stringify(selection) === JSON.stringify(this.kept.onPage);
    return isUntouched ? this.kept?.whole : selection;
  }

  *cut(update: Update, { blockSize }: PageSize): Steps {
    const { typesetter } = this;
    const { writingMode, paragraph } = update.content.style;
    yield 'write';
    this.runsLeftwards =
      writingMode === 'vertical-rl' || (writingMode === 'horizontal-tb' && paragraph?.direction === 'rtl');
    const layout = hasFonts(update) ? typesetter.typeset(update) : undefined;
    if (!layout || (this.paginator && !typesetter.hasChanged && blockSize === this.blockSize)) return;
    typesetter.takeChange();
    this.paginator = new Paginator(layout, { blockSize });
    [this.blockSize, this.reached, this.known] = [blockSize, 0, undefined];
  }

  indexAt({ offset }: Place, deadline: number): number | undefined {
    const { known } = this;
    if (known && offset >= known.start && offset < known.end) return known.index;
    while (this.reached + SEEK_STEP < offset) {
      if (performance.now() > deadline) return undefined;
      this.typesetter.layout?.lineAt((this.reached += SEEK_STEP));
    }
    return this.paginator?.pageAt(offset).index;
  }

  placeOf(index: number): Place | undefined {
    const page = this.known?.index === index ? this.known : this.paginator?.page(index);
    return page && { offset: page.start, pagesAfter: 0 };
  }

  /** The same object while the page stays the same, so that it is not drawn again. */
  page(index: number): Page | undefined {
    return (this.known = this.known?.index === index ? this.known : this.paginator?.page(index));
  }

  *show(index: number, { content }: Update): Steps {
    const { element, lines, layer, painter } = this;
    const page = this.page(index) as Page;
    const { color, fontSize = 0 } = content.style.text;
    const bounds = grow({ x: 0, y: 0, width: page.width, height: page.height }, fontSize);
    const isSamePage = page === this.drawing?.page;
    yield 'write';
    [element.style.width, element.style.height] = [px(page.width), px(page.height)];
    if (!isSamePage || color !== this.drawing?.color) {
      this.drawing = { page, color, bounds, draw: (context, clip) => drawText(context, page, { color, clip }) };
    }
    yield 'read';
    const { area, ratio } = viewportIn(lines, fontSize);
    const isPinched = ratio > 2 * devicePixelRatio;
    const whole = layer.content?.text === content.text ? this.selection : undefined;
    yield 'write';
    painter.paint(this.drawing as Drawing, isPinched ? area : bounds, ratio);
    if (isSamePage && layer.content === content) return;
    const movesSelection = whole !== undefined && !isSamePage;
    if (movesSelection && layer.selection) deselect(element);
    if (layer.view && (page.start >= layer.view.end || page.end <= layer.view.start)) layer.clear();
    const selection = layer.noteSelection();
    const view = withOwnBlockAxis(page);
    layer.update(view, content, page);
    layer.restoreSelection(selection);
    yield* layer.fit(bounds, { view });
    if (!whole) this.kept = undefined;
    if (!movesSelection || whole.start === whole.end) return;
    const [start, end] = [Math.max(whole.start, page.start), Math.min(whole.end, page.end)];
    if (end > start) layer.select({ start, end });
    this.kept = { whole, onPage: layer.selection };
  }

  deselect(): void {
    if (this.layer.selection) deselect(this.element);
    this.kept = undefined;
  }

  rectanglesOf({ start, end }: TextRange): DOMRect[] {
    const { lines } = this;
    const { left, top } = lines.getBoundingClientRect();
    const { scaleX, scaleY } = new LocalSpace(lines);
    const parts = (end > start && this.drawing?.page.rectanglesOf(start, end)) || [];
    return parts.map(
      ({ x, y, width, height }) => new DOMRect(left + x * scaleX, top + y * scaleY, width * scaleX, height * scaleY),
    );
  }
}

/** The page, with lines whose `blockStart` counts from its own edge and not from the layout's. */
function withOwnBlockAxis(page: Page): TextView {
  const lines = page.lines.map((line) =>
    Object.create(line, { blockStart: { value: blockStartOf(line.rectangle, page) } }),
  );
  return Object.create(page, { lines: { value: lines } });
}
