import { listen, windowOf } from '../dom.js';
import type { TextLayer } from './text-layer.js';

const CLICKS = ['click', 'auxclick', 'dblclick', 'contextmenu'];
/** These have no default action that the source could take over. */
const OTHER_EVENTS = ['mousedown', 'mouseup', 'mouseover', 'mouseout'];
const BOUNDARY_EVENTS: Readonly<Record<string, string>> = { mouseover: 'mouseenter', mouseout: 'mouseleave' };

/**
 * Turns the mouse's events on the layer into ones on the author's element that it stands for, so that the page's listeners
 * and routers get the target that they expect, and a link is followed by the link itself. Returns the function that undoes it.
 */
export function forwardEvents(layer: TextLayer): () => void {
  const forward = (event: MouseEvent): void => {
    const source = layer.sourceOf(event.target as Node);
    if (!source) return;
    event.stopPropagation();
    const { MouseEvent } = windowOf(source);
    const related = event.relatedTarget && layer.sourceOf(event.relatedTarget as Node);
    const boundary = BOUNDARY_EVENTS[event.type];
    if (boundary && related === source) return;
    const proceeds = source.dispatchEvent(new MouseEvent(event.type, event));
    if (!proceeds || event.type === 'click') event.preventDefault();
    if (!boundary) return;
    const { clientX, clientY } = event;
    let crossed: Element | null = source;
    for (
      ;
      crossed && crossed !== layer.content?.root && !crossed.contains(related ?? null);
      crossed = crossed.parentElement
    ) {
      crossed.dispatchEvent(new MouseEvent(boundary, { clientX, clientY }));
    }
  };
  const stops = [...CLICKS, ...OTHER_EVENTS].map((type) => listen(layer.element, type, forward));
  return () => stops.forEach((stop) => stop());
}
