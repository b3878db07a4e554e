/**
 * An invisible copy of laid-out text that lies on the drawn glyphs. The browser selects it, searches it and gives it to
 * screen readers, as it would any text. All of the text is always there; only lines near the viewport are fitted.
 */
import type { Line, Rectangle, TextRange, TextView } from '../../src/layout/types.js';
import { firstIndexWhere, type DomPosition } from '../content/offset-map.js';
import type { Content } from '../content/read-content.js';
import { spokenLanguage } from '../content/scripts.js';
import { createElement, isText, px, setChildren } from '../dom.js';
import type { Steps } from '../frame-scheduler.js';
import { isVertical } from '../geometry.js';
import { identityOf } from '../identity.js';
import { selectionEnds } from './dom-selection.js';
import { LineFitter, type LineReference } from './fit-lines.js';
import { GhostFonts } from './ghost-fonts.js';
import { LayerBlock, blockSource, linkAround, type BlockSource, type Piece } from './layer-block.js';

/** The browser lays a block out as a whole, so a longer paragraph gets several. */
const MAX_BLOCK_LINES = 64;
/** From this length on, the browser is told to skip the blocks that are far from the viewport. */
const LONG_TEXT = 10_000;

/** Put `element` in a positioned box whose top left is the view's, in a root that has LAYER_STYLES. */
export class TextLayer {
  readonly element: HTMLElement;
  view: TextView | undefined;
  content: Content | undefined;
  /** What a double click selects. Without it, the browser decides. */
  wordAt: ((offset: number) => TextRange) | undefined;
  private blocks: LayerBlock[] = [];
  private blocksByKey = new Map<string, LayerBlock[]>();

  constructor(document: Document) {
    this.element = createElement(document, 'div', 'shaped-text-layer');
  }

  /**
   * Shows a view of the content's layout. Blocks whose text and lines are as before keep their nodes; and if the layout
   * is `unchanged`, they need no fitting again.
   */
  update(view: TextView, content: Content, unchanged = false): void {
    const previous = this.blocksByKey;
    const blocksByKey = new Map<string, LayerBlock[]>();
    const blocks = groupLines(view.lines, content.text).map((lines) => {
      const source = blockSource(content, lines);
      const key = keyOf(source, content);
      const reused = previous.get(key)?.shift();
      reused?.renew(source);
      if (!unchanged) reused?.fitted.clear();
      const block = reused ?? new LayerBlock(source, content);
      blocksByKey.set(key, [...blocksByKey.get(key) ?? [], block]);
      return block;
    });

    this.keepingSelection(() => {
      Object.assign(this, { view, content, blocks, blocksByKey });
      this.arrange(view, content);
      setChildren(this.element, blocks.map((block) => block.element));
    });
  }

  clear(): void {
    Object.assign(this, { view: undefined, content: undefined, blocks: [], blocksByKey: new Map() });
    this.element.textContent = '';
    this.element.style.cssText = '';
  }

  /** Lays the lines that cross an area exactly on their glyphs. */
  *fit(area: Rectangle): Steps {
    const { view, content } = this;
    if (!view || !content) return;
    const lines: LineReference[] = [];
    for (const { start } of view.linesIn(area)) {
      const block = this.blockAt(start);
      const index = block ? firstIndexWhere(block.source.lines, (line) => line.end > start) : 0;
      if (block?.pieces[index] && !block.fitted.has(index)) lines.push({ block, index });
      block?.fitted.add(index);
    }
    if (lines.length > 0) yield* new LineFitter(this.element, view, content).fit(lines, (change) => this.keepingSelection(change));
  }

  /** The offset in the text of a position in the layer, or undefined for one outside it. */
  offsetAt({ node, offset }: DomPosition): number | undefined {
    if (!this.element.contains(node) || !this.view) return undefined;
    const block = node === this.element ? this.blocks[offset] : this.blocks.find(({ element }) => element.contains(node));
    if (!block) return this.blocks[this.blocks.length - 1]?.source.end ?? 0;
    const position = this.element.ownerDocument.createRange();
    position.setStart(node, offset);
    const pieces = block.pieces.flat();
    const piece = pieces[firstIndexWhere(pieces, ({ element }) => position.comparePoint(element, 0) > 0) - 1];
    if (!piece) return block.source.start;
    if (piece.element.firstChild === node && isText(node)) return block.source.start + piece.start + offset;
    return block.source.start + (piece.element === node && offset === 0 ? piece.start : piece.end);
  }

  positionAt(offset: number, side: 'before' | 'after' = 'after'): DomPosition {
    const character = Math.max(0, side === 'before' ? offset - 1 : offset);
    const block = this.blockAt(character) ?? this.blocks[this.blocks.length - 1];
    const pieces = block?.pieces.flat() ?? [];
    const piece = pieces[firstIndexWhere(pieces, ({ end }) => block.source.start + end > character)] ?? pieces[pieces.length - 1];
    if (!piece) return { node: this.element, offset: 0 };
    const { firstChild } = piece.element;
    const inside = Math.max(0, Math.min(offset - block.source.start, piece.end) - piece.start);
    if (firstChild && isText(firstChild)) return { node: firstChild, offset: inside };
    const parent = piece.element.parentNode as Element;
    return { node: parent, offset: Array.from<Node>(parent.childNodes).indexOf(piece.element) + inside };
  }

  /** The selection's range in the text, if both its ends are in the layer. */
  get selection(): TextRange | undefined {
    const offsets = selectionEnds(this.element)?.map((position) => this.offsetAt(position));
    const [anchor, focus] = offsets ?? [];
    return anchor === undefined || focus === undefined ? undefined : { start: Math.min(anchor, focus), end: Math.max(anchor, focus) };
  }

  select({ start, end }: TextRange): void {
    const [from, to] = [this.positionAt(start), this.positionAt(end, 'before')];
    this.element.ownerDocument.getSelection()?.setBaseAndExtent(from.node, from.offset, to.node, to.offset);
  }

  /** The author's element that a node of the layer stands for, unless that is the root. */
  sourceOf(node: Node): Element | undefined {
    const block = this.blocks.find(({ element }) => element.contains(node));
    const piece: Piece | undefined = block?.pieces.flat().find(({ element }) => element.contains(node));
    return piece ? piece.owner?.element : block?.links.get(node as HTMLElement);
  }

  private blockAt(offset: number): LayerBlock | undefined {
    return this.blocks[firstIndexWhere(this.blocks, ({ source }) => source.end > offset)];
  }

  private arrange(view: TextView, content: Content): void {
    const { element } = this;
    const length = this.blocks.reduce((longest, { source }) => source.lines.reduce((most, { rectangle: { x, y, width, height } }) =>
      Math.max(most, isVertical(view) ? y + height : x + width), longest), isVertical(view) ? view.height : view.width);
    element.classList.toggle('long', view.end - view.start > LONG_TEXT);
    element.lang = spokenLanguage(content);
    element.style.fontFamily = GhostFonts.of(element.ownerDocument).uniform;
    element.style.inlineSize = px(length);
    element.style.blockSize = px(isVertical(view) ? view.width : view.height);

    // Whole pixels, since the browser's rounding would otherwise add up along a long text.
    let end = 0;
    for (const block of this.blocks) {
      const { lines } = block.source;
      const [first, last] = [lines[0], lines[lines.length - 1]];
      const start = Math.round(first.blockStart);
      const size = Math.round(last.blockStart + last.blockSize) - start;
      block.setStyle(`margin-block-start:${px(start - end)};block-size:${px(size)};padding-inline-end:${px(length)}`, content.style.fontSize ?? 16);
      end = start + size;
    }
  }

  /** Runs a change that may replace nodes, and puts the selection and the focus back on the same text. */
  private keepingSelection(change: () => void): void {
    const root = this.element.getRootNode() as ShadowRoot | Document;
    const focused = root.activeElement && this.element.contains(root.activeElement) ? this.sourceOf(root.activeElement) : undefined;
    const ends = this.blocks.length > 0 ? selectionEnds(this.element) : undefined;
    const offsets = ends?.map((position) => this.offsetAt(position)) ?? [];
    const before = this.content?.text ?? '';
    change();

    if (focused && !this.element.contains(root.activeElement)) {
      this.blocks.flatMap(({ links }) => Array.from(links)).find(([, link]) => link === focused)?.[0].focus({ preventScroll: true });
    }
    if (!ends || offsets.every((offset) => offset === undefined) || before !== this.content?.text) return;
    if (selectionEnds(this.element)?.every((position, index) => this.offsetAt(position) === offsets[index])) return;
    const [anchor, focus] = offsets.map((offset, index) => (offset === undefined ? ends[index] : this.positionAt(offset)));
    this.element.ownerDocument.getSelection()?.setBaseAndExtent(anchor.node, anchor.offset, focus.node, focus.offset);
  }
}

function groupLines(lines: readonly Line[], text: string): Line[][] {
  const groups: Line[][] = [];
  let group: Line[] | undefined;
  for (const line of lines) {
    if (!group) groups.push(group = []);
    group.push(line);
    if (text[line.end - 1] === '\n' || group.length === MAX_BLOCK_LINES) group = undefined;
  }
  return groups;
}

/** Equal for two blocks that would get the same nodes. */
function keyOf({ start, end, lines, owners }: BlockSource, content: Content): string {
  const markup = owners.map((range) => range.owner && [
    range.start, range.end, identityOf(range.owner.element), range.owner.style.language, linkAround(range.owner)?.start !== undefined,
    content.annotations.get(start + range.end)?.text,
  ]);
  return `${lines.map((line) => line.end - start)}|${markup}|${content.text.slice(start, end)}`;
}
