import type { DomPoint } from '../../source/offset-map.js';
import { selfAndAncestors, shadowRootsAround } from '../../platform/dom.js';

/** The anchor and the focus of the page's selection, seen from the trees that `nodes` are in. */
export function selectionEnds(...nodes: Node[]): [DomPoint, DomPoint] | undefined {
  const selection = nodes[0].ownerDocument?.getSelection();
  // WebKit counts no range while an end is in a shadow root.
  if (!selection || selection.type === 'None') return undefined;
  const shadowRoots = nodes.flatMap(shadowRootsAround);
  const range = 'getComposedRanges' in Object(selection) ? composedRange(selection, shadowRoots) : undefined;
  if (range) {
    const start = { node: range.startContainer, offset: range.startOffset };
    const end = { node: range.endContainer, offset: range.endOffset };
    return selection.direction === 'backward' ? [end, start] : [start, end];
  }
  // Chromium before 137 tells of a selection in a shadow root only through that root.
  const inner = (shadowRoots[0] as { getSelection?: () => Selection | null } | undefined)?.getSelection?.();
  const { anchorNode, anchorOffset, focusNode, focusOffset } = inner?.anchorNode ? inner : selection;
  return anchorNode && focusNode
    ? [
        { node: anchorNode, offset: anchorOffset },
        { node: focusNode, offset: focusOffset },
      ]
    : undefined;
}

/** True also where the selection's ends are in different trees, and so cannot be compared. */
export function mayBeSelected(element: Element): boolean {
  const ends = selectionEnds(element);
  if (!ends) return false;
  const root = ends[0].node.getRootNode();
  const holder = Array.from(selfAndAncestors(element)).find((ancestor) => ancestor.getRootNode() === root);
  if (!holder || ends[1].node.getRootNode() !== root) return true;
  const around = element.ownerDocument.createRange();
  around.selectNode(holder);
  return (
    Math.abs(around.comparePoint(ends[0].node, ends[0].offset) + around.comparePoint(ends[1].node, ends[1].offset)) < 2
  );
}

function composedRange(selection: Selection, shadowRoots: ShadowRoot[]): StaticRange | undefined {
  try {
    return selection.getComposedRanges({ shadowRoots })[0];
  } catch {
    // Safari 17 takes the roots as arguments.
    return (selection.getComposedRanges as (...roots: unknown[]) => StaticRange[])(...shadowRoots)[0];
  }
}
