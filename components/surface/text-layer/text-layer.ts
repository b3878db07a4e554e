/**
 * An invisible copy of laid-out text that lies on the drawn glyphs. The browser selects it, searches it and gives it to
 * screen readers, as it would any text. All of the text is always there; only lines near the viewport are fitted.
 */
import { offsetsAfterEdit } from '../../../src/layout/text-change.js';
import type { TextRange, TextView } from '../../../src/layout/types.js';
import { firstIndexWhere } from '../../../src/search.js';
import { appendElement, isText, pointOf, px, setChildren, type DomPoint } from '../../platform/dom.js';
import { axesOf, moved, type Point, type Rectangle } from '../../platform/geometry.js';
import type { Steps } from '../../platform/scheduler.js';
import { rangeBetween, select, selectionEnds } from '../../platform/selection.js';
import { spokenLanguage } from '../../source/language.js';
import type { Side } from '../../source/offset-map.js';
import type { Content } from '../../source/read-content.js';
import { BlockList, type BlockUpdate } from './block-list.js';
import { LineFitter, type LineReference } from './fit-lines.js';
import { LayerBlock } from './layer-block.js';
import { layerFontsOf } from './layer-fonts.js';

/** From this length on, the browser is told to skip the blocks that are far from the viewport. */
const LONG_TEXT = 10_000;

/** The anchor and the focus of the selection, each with its offset in the layer's `text` if it is in the layer. */
type SelectionNote = readonly (DomPoint & { inText: number | undefined; text: string })[];

export class TextLayer {
  readonly element: HTMLElement;
  view: TextView | undefined;
  content: Content | undefined;
  blocks = new BlockList();

  /** `parent` is a positioned box whose top left is the view's, in a root that has LAYER_STYLES. */
  constructor(
    parent: Element,
    /** What a double click selects. */
    readonly wordAt: (offset: number) => TextRange | undefined,
  ) {
    this.element = appendElement(parent, 'span', 'shaped-text-layer');
  }

  /** Shows a view of the content's layout. Blocks whose text and lines are as before keep their nodes. */
  update(view: TextView, content: Content, size: Pick<Rectangle, 'width' | 'height'>, how?: BlockUpdate): void {
    const { element, blocks } = this;
    const { language: declared, fontSize = 16 } = content.style.text;
    // Even the same language would have every node styled again.
    const language = content === this.content ? element.lang : spokenLanguage(content.root, content.text, declared);
    if (language !== element.lang) element.lang = language;
    [this.view, this.content] = [view, content];
    blocks.update(view, content, how);
    blocks.arrange(size[axesOf(view).thickness], fontSize);
    element.classList.toggle('long', view.end - view.start > LONG_TEXT);
    element.style.fontFamily = layerFontsOf(element.ownerDocument).uniform;
    [element.style.width, element.style.height] = [px(size.width), px(size.height)];
    const children = blocks.all.map((block) => block.element);
    setChildren(element, children);
  }

  clear(): void {
    [this.view, this.content, this.blocks] = [undefined, undefined, new BlockList()];
    this.element.textContent = this.element.style.cssText = '';
  }

  /** Lays the lines of a view that cross an area exactly on their glyphs. `origin` is where the view's top left lies. */
  *fit(area: Rectangle, { view, origin = { x: 0, y: 0 } }: { view: TextView; origin?: Point }): Steps {
    const lines: LineReference[] = [];
    for (const line of view.linesIn(moved(area, -origin.x, -origin.y))) {
      const block = this.blocks.at(line.start);
      if (!(block instanceof LayerBlock)) continue;
      const index = firstIndexWhere(block.lineEnds, (end) => block.start + end > line.start);
      if (!block.fitted.has(index)) lines.push({ block, index, line });
      block.fitted.add(index);
    }
    if (lines.length > 0 && this.content) yield* new LineFitter(this, view, origin, this.content).fit(lines);
  }

  /** The offset in the text of a point in the layer, or undefined for one outside it. */
  offsetAt(point: DomPoint): number | undefined {
    const { all } = this.blocks;
    if (!this.element.contains(point.node) || !this.view) return undefined;
    if (point.node === this.element) return all[point.offset]?.start ?? this.view.end;
    const block = all.find(({ element }) => element.contains(point.node));
    return block ? block.start + block.offsets.offsetOfPoint(point) : this.view.end;
  }

  pointAt(offset: number, side: Side = 'after'): DomPoint {
    const block = this.blocks.at(side === 'before' ? offset - 1 : offset) ?? this.blocks.all.slice(-1)[0];
    return block?.offsets.pointAt(offset - block.start, side) ?? pointOf(this.element, 0);
  }

  /** The selection's range in the text, if both its ends are in the layer. */
  get selection(): TextRange | undefined {
    return rangeBetween(this.noteSelection().map(({ inText }) => inText));
  }

  select({ start, end }: TextRange): void {
    select(this.pointAt(start), this.pointAt(end, 'before'));
  }

  /** Empty unless an end is in the layer. It makes the browser lay the page out. */
  noteSelection(): SelectionNote {
    const ends = this.view ? selectionEnds(this.element) : [];
    const text = this.content?.text ?? '';
    const note = ends.map((point) => ({ ...point, inText: this.offsetAt(point), text }));
    return note.some(({ inText }) => inText !== undefined) ? note : [];
  }

  /** Puts the selection back on the same text, if its nodes have been replaced. */
  restoreSelection(note: SelectionNote): void {
    if (note.length === 0) return;
    const follow = offsetsAfterEdit(note[0].text, this.content?.text ?? '');
    const offsets = note.map(({ inText }) => inText && follow(inText));
    const isInPlace = (point: DomPoint, index: number): boolean =>
      (!isText(point.node) || point.offset <= point.node.length) && this.offsetAt(point) === offsets[index];
    if (note.every(isInPlace)) return;
    const [anchor, focus] = offsets.map((offset, index) =>
      offset === undefined
        ? note[index]
        : this.pointAt(offset, offset > (offsets[1 - index] ?? -1) ? 'before' : 'after'),
    );
    select(anchor, focus);
  }
}
