import { listen, windowOf, type Stop } from '../platform/dom.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

const EVENTS = ['click', 'auxclick', 'dblclick', 'contextmenu', 'mousedown', 'mouseup', 'mouseover', 'mouseout'];
const BOUNDARY_EVENTS: Readonly<Record<string, string>> = { mouseover: 'mouseenter', mouseout: 'mouseleave' };

/**
 * Turns the mouse's events on the layer into ones on the author's element that it stands for, so that the page's listeners
 * get the target that they expect.
 */
export function forwardEvents(layer: TextLayer): Stop[] {
  const forward = (event: MouseEvent): void => {
    const source = layer.sourceOf(event.target as Node);
    if (!source) return;
    event.stopPropagation();
    const { MouseEvent } = windowOf(source);
    const related = event.relatedTarget && layer.sourceOf(event.relatedTarget as Node);
    const boundary = BOUNDARY_EVENTS[event.type];
    if (boundary && related === source) return;
    const proceeds = source.dispatchEvent(new MouseEvent(event.type, event));
    if (!proceeds) event.preventDefault();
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
  return EVENTS.map((type) => listen(layer.element, type, forward));
}
