import { listen, windowOf } from '../dom.js';
import type { TextLayer } from './text-layer.js';

/**
 * Turns a click on the layer into one on the author's element that it stands for, so that the page's listeners and
 * routers get the target that they expect, and a link is followed by the link itself. Returns the function that undoes it.
 */
export function forwardClicks(layer: TextLayer): () => void {
  const forward = (event: MouseEvent): void => {
    const source = layer.sourceOf(event.target as Node);
    if (!source) return;
    event.stopPropagation();
    const proceeds = source.dispatchEvent(new (windowOf(source).MouseEvent)(event.type, event));
    if (!proceeds || event.type === 'click') event.preventDefault();
  };
  const stops = ['click', 'dblclick', 'contextmenu'].map((type) => listen(layer.element, type, forward));
  return () => stops.forEach((stop) => stop());
}
