/** Images and the other elements that the browser draws: each is made to fit a page, and shown only on its own. */
import type { Span } from '../../../src/engine/options.js';
import type { Page } from '../../../src/layout/types.js';
import type { Content, ContentElement } from '../../content/read-content.js';
import { styleOf } from '../../dom.js';
import type { Steps } from '../../frame-scheduler.js';
import { isVertical } from '../../geometry.js';
import { LiveElements } from '../../live-elements.js';
import type { Stage } from '../../stage.js';

export interface PageSize {
  inlineSize: number;
  blockSize: number;
}

const isBox = ({ kind }: ContentElement): boolean => kind === 'box';

export class PageBoxes {
  private readonly live = new LiveElements();
  readonly displayOf = this.live.displayOf;
  private shrinkings: Animation[] = [];
  private content: Content | undefined;
  private shown: Page | undefined;
  private visibility = 'visible';

  constructor(private readonly stage: Stage) {}

  /** The room that each box needs. `show` must follow before the browser next draws. */
  measure(content: Content, size: PageSize): Span[] {
    const { stage, live } = this;
    this.stopShrinking();
    if (!content.elements.some(isBox)) {
      this.release();
      return [];
    }
    this.content = content;
    this.shown = undefined;
    this.visibility = styleOf(content.root).visibility;
    stage.showLiveElements(true);
    stage.setRoom(size.inlineSize, size.blockSize);
    live.prepare(content, this.visibility)();

    const paragraphs = new Map(
      content.spans.filter(({ paragraph }) => paragraph).map(({ start, paragraph }) => [start, paragraph]),
    );
    const { boxes } = live;
    return live.measureBoxes(stage.frame).map((span, index) => {
      const { marginInlineStart = 0, marginInlineEnd = 0, textIndent = 0 } = paragraphs.get(span.start) ?? {};
      const along = Math.max(1, size.inlineSize - marginInlineStart - marginInlineEnd - textIndent);
      // The line around a box is thicker than the box, by up to the depth of its text.
      const across = Math.max(size.blockSize / 2, size.blockSize - (boxes[index].style.fontSize ?? 0));
      const [maxWidth, maxHeight] = isVertical(content) ? [across, along] : [along, across];
      const { width, height } = span.box as NonNullable<Span['box']>;
      const scale = Math.min(1, maxWidth / width, maxHeight / height);
      if (scale < 1) this.shrink(boxes[index].element, scale);
      return { ...span, box: { width: width * scale, height: height * scale } };
    });
  }

  *show(page: Page): Steps {
    const { content, live, stage } = this;
    if (!content || page === this.shown) return;
    this.shown = page;
    const elements = content.elements.filter(
      (entry) => !isBox(entry) || (entry.start >= page.start && entry.start < page.end),
    );
    const hasBoxes = elements.some(isBox);
    stage.showLiveElements(hasBoxes);
    if (!hasBoxes) return;
    live.prepare({ ...content, elements }, this.visibility)();
    yield* live.place({
      width: page.width,
      height: page.height,
      lineAt: (offset) => page.lines.find(({ start, end }) => start <= offset && offset < end),
      rectanglesOf: (start, end) => page.rectanglesOf(start, end),
    });
  }

  release(): void {
    this.stopShrinking();
    this.live.release();
    this.stage.showLiveElements(false);
    this.content = undefined;
  }

  /** An animation that never ends styles an element without touching its attributes. */
  private shrink(element: Element, scale: number): void {
    const style = { transform: `scale(${scale})`, transformOrigin: '0 0' };
    const animation = element.animate([style, style], { fill: 'both' });
    animation.persist?.();
    this.shrinkings.push(animation);
  }

  private stopShrinking(): void {
    this.shrinkings.forEach((animation) => animation.cancel());
    this.shrinkings = [];
  }
}
