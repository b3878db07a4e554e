/**
 * A reading position is an offset into the element's `textContent`. Hosts store it, so it must never depend on how
 * white space is collapsed or on what is drawn; this is the one place that converts it to an offset in the drawn text.
 */
import { firstIndexWhere } from '../../../src/search.js';
import type { SourceRun } from '../../content/offset-map.js';
import { childrenOf, type Content } from '../../content/read-content.js';
import { isElement, isText } from '../../dom.js';

/** A run, and the stretch of `textContent` that it shows. An image's is empty. */
interface Stretch {
  run: SourceRun;
  from: number;
  to: number;
}

export class Positions {
  /** The length of `textContent`. */
  readonly length: number;
  private readonly stretches: Stretch[];
  private readonly elementStarts = new Map<Node, number>();
  private readonly textLength: number;

  constructor({ root, text, offsets }: Content) {
    const textStarts = new Map<Node, number>();
    let length = 0;
    const visit = (node: Node): void => {
      if (isText(node)) {
        textStarts.set(node, length);
        length += node.length;
      } else if (isElement(node)) {
        this.elementStarts.set(node, length);
        childrenOf(node).forEach(visit);
      }
    };
    visit(root);
    this.length = length;
    this.textLength = text.length;
    this.stretches = offsets.runs.map((run) => {
      const from = (textStarts.get(run.node) ?? this.elementStarts.get(run.node) ?? 0) + run.nodeOffset;
      return { run, from, to: from + (isText(run.node) ? run.end - run.start : (run.node.textContent?.length ?? 0)) };
    });
  }

  /** Where the character at a position is drawn. For one that is not drawn, where the next thing is. */
  offsetOf(position: number): number {
    if (position <= 0) return 0;
    const stretch = this.stretches[firstIndexWhere(this.stretches, ({ to }) => to > position)];
    if (!stretch) return this.textLength;
    const { run, from } = stretch;
    return Math.min(this.textLength, run.start + (isText(run.node) ? Math.max(0, position - from) : 0));
  }

  positionOf(offset: number): number {
    if (offset <= 0) return 0;
    const index = firstIndexWhere(this.stretches, ({ run }) => run.end > offset);
    if (index === this.stretches.length) return this.length;
    const { run, from, to } = this.stretches[index];
    if (isText(run.node)) return from + Math.max(0, offset - run.start);
    // An image has no character of its own, so it borrows one of the undrawn white space before it.
    return to > from ? from : Math.max(from - 1, this.stretches[index - 1]?.to ?? 0);
  }

  /** Where an element of the content starts in the drawn text. */
  offsetOfElement(element: Element): number | undefined {
    const position = this.elementStarts.get(element);
    if (position === undefined) return undefined;
    return this.stretches.find(({ run }) => element.contains(run.node))?.run.start ?? this.offsetOf(position);
  }
}
