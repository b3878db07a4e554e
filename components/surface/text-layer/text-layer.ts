/**
 * An invisible copy of laid-out text that lies on the drawn glyphs. The browser selects it, searches it and gives it to
 * screen readers, as it would any text. All of the text is always there; only lines near the viewport are fitted.
 */
import type { Rectangle, TextRange, TextView } from '../../../src/layout/types.js';
import { firstIndexWhere } from '../../../src/search.js';
import type { DomPoint } from '../../source/offset-map.js';
import type { Content } from '../../source/read-content.js';
import { spokenLanguage } from '../../source/scripts.js';
import { createElement, isText, px, setChildren } from '../../platform/dom.js';
import type { Steps } from '../../platform/scheduler.js';
import { isVertical, moved } from '../../platform/geometry.js';
import { changeBetween, offsetAfter, type TextChange } from '../../source/text-change.js';
import { BlockList, type Enough } from './block-list.js';
import { selectionEnds } from './dom-selection.js';
import { LineFitter, type LineReference, type PlacedView } from './fit-lines.js';
import { LayerFonts } from './layer-fonts.js';
import { LayerBlock } from './layer-block.js';

/** From this length on, the browser is told to skip the blocks that are far from the viewport. */
const LONG_TEXT = 10_000;

/** The anchor and the focus of the selection, each with its offset in the text if it is in the layer. */
export type SelectionNote = readonly { point: DomPoint; offset: number | undefined }[];

export interface LayerUpdate {
  /** All that has changed in the layout since the last update. Without it, every line is looked at. */
  change?: TextChange;
  /** Ends the work early. Call again with `NO_CHANGE` until the layer `isComplete`. */
  enough?: Enough;
  /** From `noteSelection`, for a caller that must not make the browser lay the page out just now. */
  selection?: SelectionNote;
  /** Default: the view's own, which takes a lazy layout to its end. */
  size?: { width: number; height: number };
}

/** Put `element` in a positioned box whose top left is the view's, in a root that has LAYER_STYLES. */
export class TextLayer {
  readonly element: HTMLElement;
  view: TextView | undefined;
  content: Content | undefined;
  /** What a double click selects. Without it, the browser decides. */
  wordAt: ((offset: number) => TextRange) | undefined;
  private blocks = new BlockList();

  constructor(document: Document) {
    this.element = createElement(document, 'span', 'shaped-text-layer');
  }

  get isComplete(): boolean {
    return this.blocks.isComplete;
  }

  /** The offset up to which the layer has the layout's lines. */
  get reach(): number {
    return this.blocks.reach;
  }

  /** Where across the layout the paragraph that starts at an offset lay at the last update, if it was laid out. */
  blockStartAt(offset: number): number | undefined {
    const block = this.blocks.at(offset);
    return block instanceof LayerBlock && block.start === offset ? block.extent.start : undefined;
  }

  /** Shows a view of the content's layout. Blocks whose text and lines are as before keep their nodes. */
  update(view: TextView, content: Content, options: LayerUpdate = {}): void {
    const { change, enough = () => false, selection = this.noteSelection(), size: { width, height } = view } = options;
    const { element, blocks } = this;
    this.keepingSelection(selection, () => {
      // Even the same language would have every node styled again.
      const language = content === this.content ? element.lang : spokenLanguage(content);
      if (language !== element.lang) element.lang = language;
      // The styles are read again whenever an element has changed.
      const hasSameMarkup = content.styles === this.content?.styles && content.readings.length === 0;
      this.view = view;
      this.content = content;
      blocks.update(view, content, change, enough, hasSameMarkup);
      blocks.arrange(isVertical(view) ? width : height, content.style.text.fontSize ?? 16);
      element.classList.toggle('long', view.end - view.start > LONG_TEXT);
      element.style.fontFamily = new LayerFonts(element.ownerDocument).uniform;
      Object.assign(element.style, { width: px(width), height: px(height) });
      setChildren(
        element,
        blocks.all.map((block) => block.element),
      );
    });
  }

  clear(): void {
    this.view = this.content = this.wordAt = undefined;
    this.blocks = new BlockList();
    this.element.textContent = '';
    this.element.style.cssText = '';
  }

  /** Lays the lines that cross an area exactly on their glyphs. `part` spares a lazy layout from being finished. */
  *fit(area: Rectangle, part?: PlacedView): Steps {
    const { view = this.view, origin = { x: 0, y: 0 } } = part ?? {};
    if (!view || !this.content) return;
    const lines: LineReference[] = [];
    for (const line of view.linesIn(moved(area, -origin.x, -origin.y))) {
      const block = this.blocks.at(line.start);
      if (!(block instanceof LayerBlock)) continue;
      const index = firstIndexWhere(block.lineEnds, (end) => block.start + end > line.start);
      if (!block.fitted.has(index)) lines.push({ block, index, line });
      block.fitted.add(index);
    }
    if (lines.length === 0) return;
    yield* new LineFitter(this.element, { view, origin }, this.content).fit(lines, () => {
      const selection = this.noteSelection();
      return (change) => this.keepingSelection(selection, change);
    });
  }

  /** The offset in the text of a point in the layer, or undefined for one outside it. */
  offsetAt({ node, offset }: DomPoint): number | undefined {
    if (!this.element.contains(node) || !this.view) return undefined;
    const { all } = this.blocks;
    const block = node === this.element ? all[offset] : all.find(({ element }) => element.contains(node));
    if (!block || node === this.element) return block?.start ?? this.view.end;
    const point = this.element.ownerDocument.createRange();
    point.setStart(node, offset);
    const spans = block.spans.flat();
    const span = spans[firstIndexWhere(spans, ({ element }) => point.comparePoint(element, 0) > 0) - 1];
    if (!span) return block.start;
    if (span.element.firstChild === node && isText(node)) return block.start + span.start + offset;
    return block.start + (span.element === node && offset === 0 ? span.start : span.end);
  }

  pointAt(offset: number, side: 'before' | 'after' = 'after'): DomPoint {
    const character = Math.max(0, side === 'before' ? offset - 1 : offset);
    const block = this.blocks.at(character) ?? this.blocks.all[this.blocks.all.length - 1];
    const spans = block?.spans.flat() ?? [];
    const span = spans[firstIndexWhere(spans, ({ end }) => block.start + end > character)] ?? spans[spans.length - 1];
    if (!span) return { node: this.element, offset: 0 };
    const { firstChild } = span.element;
    const inside = Math.max(0, Math.min(offset - block.start, span.end) - span.start);
    if (firstChild && isText(firstChild)) return { node: firstChild, offset: inside };
    const parent = span.element.parentNode as Element;
    return { node: parent, offset: Array.from<Node>(parent.childNodes).indexOf(span.element) + inside };
  }

  /** It makes the browser lay the page out. */
  noteSelection(): SelectionNote {
    const ends = this.view ? selectionEnds(this.element) : undefined;
    const note = ends?.map((point) => ({ point, offset: this.offsetAt(point) })) ?? [];
    return note.some(({ offset }) => offset !== undefined) ? note : [];
  }

  /** The selection's range in the text, if both its ends are in the layer. */
  get selection(): TextRange | undefined {
    const [anchor, focus] = this.noteSelection().map(({ offset }) => offset);
    return anchor === undefined || focus === undefined
      ? undefined
      : { start: Math.min(anchor, focus), end: Math.max(anchor, focus) };
  }

  select({ start, end }: TextRange): void {
    const [from, to] = [this.pointAt(start), this.pointAt(end, 'before')];
    this.element.ownerDocument.getSelection()?.setBaseAndExtent(from.node, from.offset, to.node, to.offset);
  }

  /** The author's element that a node of the layer stands for, unless that is the root. */
  sourceOf(node: Node): Element | undefined {
    const block = this.blocks.all.find(({ element }) => element.contains(node));
    const span = block?.spans.flat().find(({ element }) => element.contains(node));
    return span?.owner?.element;
  }

  /** Runs a change that may replace nodes, and puts the selection back on the same text. */
  private keepingSelection(selection: SelectionNote, change: () => void): void {
    const before = this.content?.text ?? '';
    change();
    if (selection.length === 0) return;
    const edit = changeBetween(before, this.content?.text ?? '');
    const offsets = selection.map(({ offset }) => offset && offsetAfter(edit, offset));
    const isInPlace = ({ point }: SelectionNote[number], index: number): boolean =>
      (!isText(point.node) || point.offset <= point.node.length) && this.offsetAt(point) === offsets[index];
    if (selection.every(isInPlace)) return;
    const last = Math.max(...offsets.map((offset) => offset ?? 0));
    const [anchor, focus] = offsets.map((offset, index) => {
      if (offset === undefined) return selection[index].point;
      return this.pointAt(offset, offset === last && offsets[0] !== offsets[1] ? 'before' : 'after');
    });
    this.element.ownerDocument.getSelection()?.setBaseAndExtent(anchor.node, anchor.offset, focus.node, focus.offset);
  }
}
