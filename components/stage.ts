/** The boxes inside an element's shadow root, and how they make it take the room that text would. */
import type { TextLayout } from '../src/layout/types.js';
import { createElement, isWebKit, px, styleOf } from './dom.js';
import { isVertical } from './geometry.js';
import type { TextPicture } from './paint/text-picture.js';

/**
 * The frame's one grid track gives the browser the text's least and greatest line length. Neither depends on the
 * length that the browser then chooses, so there is no loop. The ruler reports that length; and since its ::before has a
 * transition on everything, it also reports each change of an inherited style.
 */
export const STAGE_STYLES = `
.frame, .frame > *, .source > * { display: block; }
.frame { position: relative; }
.frame.drawn { display: grid; grid-template-rows: 100%; }
.frame.drawn.inline { display: inline-grid; }
.inline:not(.drawn), .inline:not(.drawn) > .source, .inline:not(.drawn) > .source > * { display: inline; }
.baseline, .drawn > .preview, .drawn > .source, .frame.previewed > .source { display: none; }
.drawn > .in-flow { position: relative; grid-area: 1 / 1; place-self: start; }
.drawn > .baseline { display: block; grid-area: 1 / 1; place-self: baseline start; font-size: 0; line-height: 0; text-indent: 0; }
.baseline::before { content: ''; display: inline-block; }
.ruler { position: absolute; left: 0; top: 0; inline-size: 100%; block-size: 0; }
.frame, .ruler, .ruler::before { text-decoration: inherit; unicode-bidi: inherit; }
.ruler::before { content: ''; display: block; transition: all 1ms; transition-behavior: allow-discrete; }
.backgrounds, .drawn > .source.live { position: absolute; left: 0; top: 0; width: 100%; height: 100%; contain: layout; }
.backgrounds { pointer-events: none; }
.backgrounds:empty { display: none; }
.drawn > .source.live { display: block; visibility: collapse; }
.drawn > .source.live > * { position: absolute; left: 0; top: 0; inline-size: var(--room); block-size: var(--room-across); }
.print { display: none; grid-area: 1 / 1; }
.print > * { position: relative; break-inside: avoid; contain: size layout; }
.print svg { position: absolute; }
@media print {
  .print { display: block; }
  .printing canvas, .printing > .backgrounds { display: none; }
  .frame.printing.paged { block-size: auto !important; grid-template-rows: auto; }
}
`;

/** Stands for a length that is not known yet, or that has no bound. */
const UNBOUNDED = 100_000;
/** A longer text would take the browser longer to set than its font takes to arrive. */
const PREVIEW_LENGTH = 4000;

export class Stage {
  readonly frame: HTMLElement;
  readonly ruler: HTMLElement;
  readonly backgrounds: HTMLElement;
  /** The length of the longest word, as last measured. */
  leastLength = 0;
  private mostLength = UNBOUNDED;
  /** Holds the slot, and so the author's own nodes. */
  private readonly source: HTMLElement;
  private readonly baseline: HTMLElement;
  private readonly preview: HTMLElement;

  /** `layers` go over the backgrounds and under the author's live elements. */
  constructor(document: Document, layers: readonly HTMLElement[]) {
    // Firefox copies a line break for each hidden <div>.
    const box = (className?: string): HTMLElement => createElement(document, 'span', className);
    this.frame = box('frame');
    this.baseline = box('baseline');
    this.ruler = box('ruler');
    this.preview = box('preview');
    this.backgrounds = box('backgrounds');
    this.source = box('source');
    this.source.appendChild(box()).append(createElement(document, 'slot'));
    this.frame.append(this.baseline, this.ruler, this.preview, this.backgrounds, ...layers, this.source);
  }

  /** The line length that CSS gives, or undefined while the element is not rendered. It makes the browser lay the page out. */
  get lineLength(): number | undefined {
    const { inlineSize } = styleOf(this.ruler);
    return inlineSize.endsWith('px') ? parseFloat(inlineSize) : undefined;
  }

  /** Lets the browser show the content. Of a long `text` that is soon to be drawn, it shows only the start. */
  showPlain(text = ''): void {
    const isLong = text.length > PREVIEW_LENGTH;
    const preview = isLong ? text.slice(0, PREVIEW_LENGTH) : '';
    this.frame.classList.remove('drawn');
    this.frame.classList.toggle('previewed', isLong);
    this.frame.style.cssText = '';
    if (this.preview.textContent !== preview) this.preview.textContent = preview;
    this.backgrounds.textContent = '';
  }

  /** WebKit keeps the styles that it once computed for hidden elements, though what they inherit has changed since. */
  refreshSourceStyles(): void {
    if (!isWebKit) return;
    this.source.style.display = 'contents';
    styleOf(this.source).getPropertyValue('display');
    this.source.style.display = '';
  }

  /** A block inside an inline element would break the sentence around it. */
  setInline(isInline: boolean): void {
    this.frame.classList.toggle('inline', isInline);
  }

  /** Whether the author's nodes get boxes, which stay invisible unless they are given a place. */
  showLiveElements(live: boolean): void {
    this.source.classList.toggle('live', live);
  }

  /** Page breaks move the lines of a `paged` picture, and boxes would not move with them. */
  showPrint(picture: HTMLElement | undefined, paged: boolean): void {
    this.frame.classList.toggle('printing', picture !== undefined);
    this.frame.classList.toggle('paged', picture !== undefined && paged);
    if (picture) this.source.before(picture);
  }

  /** Sets what the percentages of live elements refer to. */
  setRoom(along: number, across: number): void {
    this.source.style.setProperty('--room', px(along));
    this.source.style.setProperty('--room-across', px(across));
  }

  /** Takes the line lengths that a layout needs; or, with none, any. It goes through the whole text. */
  measure(layout?: TextLayout): void {
    this.leastLength = layout?.minContentSize ?? 0;
    this.mostLength = Math.min(layout?.maxContentSize ?? UNBOUNDED, UNBOUNDED);
  }

  /** Asks for the line length that was measured, or for `all` that there is. */
  askForLength(all = false): void {
    const [least, most] = all ? [0, UNBOUNDED] : [this.leastLength, this.mostLength];
    this.frame.classList.toggle('drawn', true);
    this.frame.classList.toggle('previewed', false);
    if (this.preview.firstChild) this.preview.textContent = '';
    this.frame.style.gridTemplateColumns = `minmax(${px(Math.ceil(least))}, ${px(Math.ceil(most))})`;
  }

  takeSizeOf({ layout, box, complete }: TextPicture): void {
    const size = isVertical(layout) ? box.width : box.height;
    this.frame.style.blockSize = px(size);
    // In a sentence, a box of several lines stands on its last one. Until that is known, the first stands in for it.
    const line = layout.lineAt(complete ? Math.max(0, layout.end - 1) : 0);
    const start = !line ? 0 : complete ? line.blockStart : size - line.blockSize;
    const depth = !line ? 0 : isVertical(layout) ? line.blockSize / 2 : line.baseline - line.blockStart;
    this.baseline.style.marginBlockStart = px(start + depth);
  }

  /** Chromium keeps the length that it took from the viewport for a column, unless something in the box changes. */
  forgetLength(): void {
    this.frame.style.minBlockSize = this.frame.style.minBlockSize ? '' : '0';
  }
}
