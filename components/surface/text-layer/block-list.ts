/** Divides a view into the blocks of a text layer. It builds as few as it can, and of a long text only a part at a time. */
import { NO_CHANGE, type TextChange } from '../../../src/layout/text-change.js';
import type { Line, TextLayout, TextView } from '../../../src/layout/types.js';
import { remember } from '../../../src/remember.js';
import { firstIndexWhere } from '../../../src/search.js';
import type { Content } from '../../source/read-content.js';
import { LayerBlock, RoughBlock, linesKey, type Block } from './layer-block.js';

/** The browser lays a block out as a whole, so a longer paragraph gets several. */
const MAX_BLOCK_LINES = 64;
const ROUGH_BLOCK_LENGTH = 8000;

export interface BlockUpdate {
  /** All that has changed in the layout since the last update. Without it, any line may have. */
  change?: TextChange;
  /** Whether to leave the text from an offset, and from a place across the lines, for an update with `NO_CHANGE`. */
  enough?(offset: number, blockPosition: number): boolean;
}

/** It takes a lazy layout no further than the line. */
const lineAt = (view: TextView | TextLayout, offset: number): Line =>
  'lineAt' in view ? (view.lineAt(offset) as Line) : view.lines[firstIndexWhere(view.lines, ({ end }) => end > offset)];

export class BlockList {
  /** They cover the start of the view, and the rough blocks the rest. */
  private built: LayerBlock[] = [];
  private rough: Block[] = [];
  /** The rough blocks that the last new line length began with. They have no lines, so they serve the next one too. */
  private spareRough: { content: Content; blocks: Block[] } | undefined;
  private styles: object | undefined;
  all: Block[] = [];

  /** The offset up to which the blocks have the layout's lines. */
  get reach(): number {
    return this.rough[0]?.start ?? Infinity;
  }

  at(offset: number): Block | undefined {
    return this.all[firstIndexWhere(this.all, ({ end }) => end > offset)];
  }

  /** Where across the layout the paragraph that starts at an offset lay at the last update, if it was laid out. */
  blockStartAt(offset: number): number | undefined {
    const block = this.at(offset);
    return block instanceof LayerBlock && block.start === offset ? block.extent.start : undefined;
  }

  update(view: TextView, content: Content, { change, enough }: BlockUpdate = {}): void {
    // The styles are read again whenever an element has changed.
    const hasSameMarkup = content.styles === this.styles && content.readings.length === 0;
    this.styles = content.styles;
    const untouched = new Map<number, LayerBlock>();
    const spare = new Map<string, LayerBlock[]>();
    for (const block of this.built) {
      if (change && block.end <= change.start) untouched.set(block.start, block);
      else if (change && block.start >= change.end) untouched.set(block.start + change.shift, block);
      else remember(spare, block.linesKey, () => []).push(block);
    }

    /** How far the last block has moved across the lines, if it was kept and follows the change. Its followers move as far. */
    let distance: number | undefined;
    const keep = (start: number): LayerBlock | undefined => {
      const block = untouched.get(start);
      const follows = block && change && block.start >= change.end;
      const known = hasSameMarkup && follows ? distance : undefined;
      distance = undefined;
      if (!block) return undefined;
      const { extent } = block;
      if (known !== undefined) {
        [block.start, extent.start, extent.end, distance] = [start, extent.start + known, extent.end + known, known];
        return block;
      }
      const end = start + block.length;
      const last = end <= view.end ? lineAt(view, end - 1) : undefined;
      if (last?.end !== end || !block.renew(content, start)) return undefined;
      block.extent = { ...extent, start: lineAt(view, start).blockStart, end: last.blockStart + last.blockSize };
      if (follows) distance = block.extent.end - extent.end;
      return block;
    };
    const make = (start: number): LayerBlock => {
      const lines = linesOfBlock(view, content.text, start, untouched);
      const reused = spare.get(linesKey(lines, content.text))?.shift();
      const block = reused?.renew(content, start) ? reused : new LayerBlock(content, lines);
      const last = lines[lines.length - 1];
      block.fitted.clear();
      const lineSize = Math.min(...lines.map((line) => line.blockSize));
      block.extent = { start: lines[0].blockStart, end: last.blockStart + last.blockSize, lineSize };
      return block;
    };

    this.built = [];
    let [offset, position] = [view.start, 0];
    while (offset < view.end) {
      const block = keep(offset) ?? (offset > view.start && enough?.(offset, position) ? undefined : make(offset));
      if (!block) break;
      this.built.push(block);
      [offset, position] = [block.end, block.extent.end];
    }
    const spareRough = this.spareRough?.content === content ? this.spareRough.blocks : [];
    const later = change ? this.rough.filter((block) => block.start >= change.end) : spareRough;
    for (const block of later) block.start += change?.shift ?? 0;
    this.rough = roughBlocks(content, offset, view.end, later);
    if (change !== NO_CHANGE) this.spareRough = change ? undefined : { content, blocks: this.rough };
    this.all = [...this.built, ...this.rough];
  }

  /** Sets each block's place. Until they are fitted, its lines are roughly right, so that a search scrolls to them. */
  arrange(blockSize: number, fontSize: number): void {
    // Whole pixels, since the browser's rounding would otherwise add up along a long text.
    let end = 0;
    const place = (block: Block, from: number, to: number, lineSize: number): void => {
      const [start, size] = [Math.round(from), Math.round(to) - Math.round(from)];
      block.place(start - end, size, fontSize, lineSize);
      end = start + size;
    };
    for (const block of this.built) place(block, block.extent.start, block.extent.end, block.extent.lineSize);
    if (this.rough.length === 0) return;
    const sizePerCharacter = Math.max(0, blockSize - end) / (this.rough[this.rough.length - 1].end - this.reach);
    for (const block of this.rough) place(block, end, end + block.length * sizePerCharacter, fontSize);
  }
}

function linesOfBlock(view: TextView, text: string, start: number, nextBlocks: ReadonlyMap<number, Block>): Line[] {
  const lines: Line[] = [];
  let end = start;
  do {
    lines.push(lineAt(view, end));
    ({ end } = lines[lines.length - 1]);
  } while (end < view.end && text[end - 1] !== '\n' && lines.length < MAX_BLOCK_LINES && !nextBlocks.has(end));
  return lines;
}

/** Covers a range with those of the `known` blocks that lie in it, and with new ones before them. */
function roughBlocks(content: Content, start: number, end: number, known: readonly Block[]): Block[] {
  const kept = known.filter((block) => block.start >= start);
  const limit = kept[0]?.start ?? end;
  const added: Block[] = [];
  for (let offset = start; offset < limit; offset = added[added.length - 1].end) {
    const space = content.text.slice(offset + ROUGH_BLOCK_LENGTH, offset + 2 * ROUGH_BLOCK_LENGTH).search(/[ \n]/);
    added.push(new RoughBlock(content, offset, Math.min(limit - offset, ROUGH_BLOCK_LENGTH + space + 1)));
  }
  return [...added, ...kept];
}
