/** The box that holds the canvas and the text layer in a shadow root, and takes the room that the text would. */
import type { TextLayout } from '../../../src/layout/types.js';
import type { LayoutImage } from '../../../src/render/layout-image.js';
import { appendElement, fromPx, px, stopAll, styleOf, type Stop } from '../../platform/dom.js';
import { axesOf } from '../../platform/geometry.js';
import type { Content } from '../../source/read-content.js';
import { LAYER_STYLES } from '../text-layer/layer-styles.js';
import { TextLayer } from '../text-layer/text-layer.js';
import type { Typesetter } from '../typesetter.js';
import { TilePainter } from './tile-painter.js';

/**
 * The box's one grid track gives the browser the text's least and greatest line length. Neither depends on the length
 * that the browser then chooses, so there is no loop. The ruler reports that length. Its ::before has a transition on
 * everything, so it also reports each change of an inherited style.
 */
export const CANVAS_STYLES = `
.canvas-box { display: grid; grid-template-rows: 100%; position: relative; }
.canvas-box > *, .lines > * { display: block; }
.lines { grid-area: 1 / 1; position: relative; min-inline-size: 0; }
.lines > .in-flow { position: relative; }
.baseline { grid-area: 1 / 1; place-self: baseline start; font-size: 0; line-height: 0; text-indent: 0; }
.baseline::before { content: ''; display: inline-block; }
.ruler { position: absolute; left: 0; top: 0; inline-size: 100%; block-size: 0; }
.canvas-box, .ruler, .ruler::before { text-decoration: inherit; unicode-bidi: inherit; }
.ruler::before { content: ''; display: block; transition: all 1ms; transition-behavior: allow-discrete; }
.canvas-box > .print { display: none; grid-area: 1 / 1; }
.print > * { position: relative; break-inside: avoid; contain: size layout; }
.print svg { position: absolute; }
@media print {
  .canvas-box > .print { display: block; }
  .printing canvas { display: none; }
  .printing, .printing > .lines { block-size: auto !important; margin: 0 !important; grid-template-rows: auto; }
}
${LAYER_STYLES}`;

/** Stands for a length that is not known yet, or that has no bound. */
const UNBOUNDED = 100_000;

export class CanvasBox {
  readonly element: HTMLElement;
  readonly ruler: HTMLElement;
  /** Its top left is the layout's. */
  readonly lines: HTMLElement;
  readonly layer: TextLayer;
  readonly painter: TilePainter;
  /** What `clear` undoes. */
  readonly stops: Stop[] = [];
  /** The length of the longest word, as last measured. */
  protected leastLength = 0;
  private readonly baseline: HTMLElement;

  constructor(
    parent: Node,
    protected readonly typesetter: Typesetter,
  ) {
    // Firefox copies a line break for each hidden <div>.
    const element = (this.element = appendElement(parent, 'span', 'canvas-box'));
    const part = (name: string): HTMLElement => appendElement(element, 'span', name);
    [this.baseline, this.ruler, this.lines] = ['baseline', 'ruler', 'lines'].map(part);
    this.layer = new TextLayer(this.lines, (offset) => typesetter.layout?.wordAt(offset));
    this.painter = new TilePainter(this.lines);
  }

  /** The line length that CSS gives, or undefined while the element is not rendered. */
  get lineLength(): number | undefined {
    return fromPx(styleOf(this.ruler).inlineSize);
  }

  /** Takes the line lengths that a layout needs; or, with none, any. It goes through the whole text. */
  protected measure(layout?: TextLayout): void {
    this.leastLength = layout?.minContentSize ?? 0;
    const most = Math.min(layout?.maxContentSize ?? UNBOUNDED, UNBOUNDED);
    this.element.style.gridTemplateColumns = `minmax(${px(Math.ceil(this.leastLength))}, ${px(Math.ceil(most))})`;
  }

  protected takeSizeOf({ layout, box, complete }: LayoutImage, { paragraphs, text }: Content): void {
    const size = box[axesOf(layout).thickness];
    // The outer margins of the paragraphs become the box's own, so that they collapse with the page's as they would.
    const [first, last] = [paragraphs[0], paragraphs[paragraphs.length - 1]];
    const before = first?.paragraph.marginBlockStart ?? 0;
    const after = last?.end === text.length ? (last.paragraph.marginBlockEnd ?? 0) : 0;
    const [outer, inner] = [this.element.style, this.lines.style];
    outer.blockSize = px(Math.max(0, size - before - after));
    [outer.marginBlockStart, outer.marginBlockEnd] = [px(before), px(after)];
    [inner.marginBlockStart, inner.blockSize] = [px(-before), px(size)];
    // In a sentence, a box of several lines stands on its last one. Until that is known, the first stands in for it.
    const line = layout.lineAt(complete ? Math.max(0, layout.end - 1) : 0);
    const start = !line ? 0 : complete ? line.blockStart : size - line.blockSize;
    const depth = !line ? 0 : axesOf(layout).vertical ? line.blockSize / 2 : line.baseline - line.blockStart;
    this.baseline.style.marginBlockStart = px(start + depth - before);
  }

  /** Chromium keeps the length that it took from the viewport for a column, unless something in the box changes. */
  forgetLength(): void {
    this.element.style.minBlockSize = this.element.style.minBlockSize ? '' : '0';
  }

  clear(): void {
    stopAll(this.stops);
    this.painter.clear();
    this.layer.clear();
    this.element.remove();
  }
}
