/** All that shows one page: its canvas tiles and its text layer. */
import type { Line, Page, TextLayout, TextView } from '../../../src/layout/types.js';
import { drawText } from '../../../src/render/canvas.js';
import type { Content } from '../../content/read-content.js';
import { px } from '../../dom.js';
import type { Steps } from '../../frame-scheduler.js';
import { grow } from '../../geometry.js';
import { paintBackgrounds } from '../../paint/text-picture.js';
import { TilePainter, type Picture } from '../../paint/tile-painter.js';
import { Stage } from '../../stage.js';
import { forwardEvents } from '../../text-layer/forward-events.js';
import { addSelectionBehavior } from '../../text-layer/selection-behavior.js';
import { TextLayer } from '../../text-layer/text-layer.js';

export class PageDrawing {
  readonly stage: Stage;
  private readonly painter: TilePainter;
  private readonly layer: TextLayer;
  private page: Page | undefined;
  private color: string | undefined;
  private ratio = 0;

  constructor(document: Document) {
    this.painter = new TilePainter(document);
    this.layer = new TextLayer(document);
    this.stage = new Stage(document, [this.layer.element, this.painter.element]);
    this.stage.frame.classList.add('drawn');
  }

  /** Returns the functions that undo it. */
  connect(): (() => void)[] {
    return [...addSelectionBehavior(this.layer), forwardEvents(this.layer), () => this.clear()];
  }

  /** Whether the focus is on a link of the page, which the next page will take away. */
  get hasFocus(): boolean {
    const { element } = this.layer;
    return element.contains((element.getRootNode() as ShadowRoot).activeElement);
  }

  /** Paints only if the page would look different. `ratio` is device pixels to a px. */
  *show(page: Page, layout: TextLayout, content: Content, ratio: number): Steps {
    const { layer, stage } = this;
    const { color, fontSize = 0 } = content.style;
    const isSamePage = page === this.page;
    const bounds = grow({ x: 0, y: 0, width: page.width, height: page.height }, fontSize);
    if (!isSamePage || color !== this.color || ratio !== this.ratio) {
      const picture: Picture = {
        bounds,
        draw: (context, clip) => drawText(context, page, { color, clip, backgrounds: false }),
      };
      Object.assign(stage.frame.style, { width: px(page.width), height: px(page.height) });
      this.painter.paint(picture, bounds, ratio);
      paintBackgrounds(
        stage.backgrounds,
        page.lines.flatMap((line) => line.backgrounds),
      );
      Object.assign(this, { page, color, ratio });
    }
    if (isSamePage && layer.content === content) return;
    // The layer keeps the nodes of a paragraph that it has seen, and a selection in them would pass to the new page.
    if (layer.view && (page.start >= layer.view.end || page.end <= layer.view.start)) this.dropText();
    layer.wordAt = (offset) => layout.wordAt(offset);
    layer.update(withOwnBlockAxis(page), content);
    yield* layer.fit(bounds);
  }

  clear(): void {
    this.page = undefined;
    this.stage.showLiveElements(false);
    this.painter.clear();
    paintBackgrounds(this.stage.backgrounds, []);
    this.dropText();
  }

  private dropText(): void {
    if (this.layer.selection) this.layer.element.ownerDocument.getSelection()?.removeAllRanges();
    this.layer.clear();
  }
}

/** The page, with lines whose `blockStart` counts from its own edge and not from the layout's. */
function withOwnBlockAxis(page: Page): TextView {
  const blockStartOf = ({ rectangle: { x, y, width } }: Line): number =>
    ({ 'horizontal-tb': y, 'vertical-lr': x, 'vertical-rl': page.width - x - width })[page.writingMode];
  const lines = page.lines.map((line) => Object.create(line, { blockStart: { value: blockStartOf(line) } }));
  return Object.create(page, { lines: { value: lines } });
}
