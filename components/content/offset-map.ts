import type { TextRange } from '../../src/layout/types.js';
import { firstIndexWhere } from '../../src/search.js';
import { isText } from '../dom.js';

export interface DomPosition {
  node: Node;
  offset: number;
}

/** A stretch of the text that stands, character for character, for part of a text node; or for a whole element. */
export interface SourceRun extends TextRange {
  node: Text | Element;
  nodeOffset: number;
}

/** Maps between offsets in text and positions in the DOM that it was read from. */
export class OffsetMap {
  constructor(
    private readonly root: Element,
    readonly runs: readonly SourceRun[],
  ) {}

  /** Between two runs, `side` says whether to stay with the text `before` the offset or `after` it. */
  positionAt(offset: number, side: 'before' | 'after' = 'after'): DomPosition {
    const { runs } = this;
    if (runs.length === 0) return { node: this.root, offset: 0 };
    const index =
      side === 'after'
        ? firstIndexWhere(runs, (run) => run.end > offset)
        : firstIndexWhere(runs, (run) => run.start >= offset) - 1;
    const { node, nodeOffset, start, end } = runs[Math.max(0, Math.min(index, runs.length - 1))];
    const inside = Math.max(0, Math.min(offset, end) - start);
    if (isText(node)) return { node, offset: Math.min(nodeOffset + inside, node.length) };
    const parent = node.parentNode ?? this.root;
    return {
      node: parent,
      offset: Math.max(0, Array.from<Node>(parent.childNodes).indexOf(node) + (inside > 0 ? 1 : 0)),
    };
  }

  /** A position outside the text gives the nearest offset. */
  offsetAt({ node, offset }: DomPosition): number {
    const position = this.root.ownerDocument.createRange();
    position.setStart(node, offset);
    const index = firstIndexWhere(this.runs, (run) => position.comparePoint(run.node, run.nodeOffset) > 0);
    const run = this.runs[index - 1];
    if (!run) return 0;
    return run.node === node ? Math.min(run.end, run.start + offset - run.nodeOffset) : run.end;
  }

  rangeOf({ start, end }: TextRange): Range {
    const range = this.root.ownerDocument.createRange();
    const from = this.positionAt(start);
    const to = end > start ? this.positionAt(end, 'before') : from;
    range.setStart(from.node, from.offset);
    range.setEnd(to.node, to.offset);
    return range;
  }
}
