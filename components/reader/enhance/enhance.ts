/**
 * Draws the Mongolian and Old Korean of an existing document, and changes none of its nodes. The browser still sets the
 * text, but in fonts that have our advances and no ink, and our glyphs are drawn over the room that it leaves. So the
 * host's columns, ranges, selection and highlights are all the browser's own.
 */
import { ShapedTextError } from '../../../src/errors.js';
import { isElement } from '../../dom.js';
import { Enhancer, type Request } from './enhancer.js';
import { checkedOptions, type EnhanceOptions } from './options.js';

/** Restores the document. Further calls do nothing. */
export interface Restore {
  (): void;
  /** Resolves when the text in view, as it now is, has been drawn. It never rejects. */
  readonly ready: Promise<void>;
}

/** One serves a document or shadow root, so that no text is drawn twice however the roots overlap. */
const enhancers = new WeakMap<Node, Enhancer>();

/** `root` is a document, or an element in one. The document may be that of a same-origin frame whose scripts are off. */
export function enhance(root: Document | Element, options: EnhanceOptions = {}): Restore {
  const request: Request = { root: elementOf(root), options: checkedOptions(options) };
  const tree = request.root.getRootNode() as Document | ShadowRoot;
  const enhancer = enhancers.get(tree) ?? new Enhancer(tree);
  enhancers.set(tree, enhancer);
  enhancer.add(request);
  const restore = (): void => enhancer.remove(request);
  return Object.defineProperty(restore, 'ready', { get: () => enhancer.ready }) as Restore;
}

function elementOf(root: Document | Element): Element {
  const element = (root as Document | null)?.documentElement ?? (root as Element | null);
  if (!element || !isElement(element)) {
    throw new ShapedTextError(
      'invalid-argument',
      'The root to enhance must be a document or an element. A frame from another origin has no document to give.',
    );
  }
  if (!element.isConnected || !element.ownerDocument.defaultView) {
    throw new ShapedTextError(
      'invalid-argument',
      'The root to enhance must be in a document that is shown in a window or a frame.',
    );
  }
  return element;
}
