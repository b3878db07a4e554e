import { listen, pointOf, selfAndAncestors, windowOf, type Stop } from '../platform/dom.js';
import { ownerAt } from '../source/read-content.js';
import type { TextLayer } from '../surface/text-layer/text-layer.js';

const EVENTS = 'click auxclick dblclick contextmenu mousedown mouseup mouseover mouseout';
const BOUNDARY_EVENTS: Readonly<Record<string, string>> = { mouseover: 'mouseenter', mouseout: 'mouseleave' };

/** The author's element that a span of the layer's text stands for, unless that is the root. */
function sourceOf(span: Element | null, layer: TextLayer): Element | undefined {
  if (span?.parentNode?.parentNode !== layer.element || span.className || !layer.content) return undefined;
  const { parent, element } = ownerAt(layer.content, layer.offsetAt(pointOf(span, 0)) as number);
  return parent && element;
}

/** Turns the mouse's events on the layer into ones on the author's elements, which the page's listeners expect. */
export const forwardEvents = (layer: TextLayer): Stop =>
  listen<MouseEvent>(layer.element, EVENTS, (event) => {
    const [source, related] = [event.target, event.relatedTarget].map((span) => sourceOf(span as Element, layer));
    if (!source) return;
    event.stopPropagation();
    const { MouseEvent } = windowOf(source);
    const { type, clientX, clientY } = event;
    if (BOUNDARY_EVENTS[type] && related === source) return;
    if (!source.dispatchEvent(new MouseEvent(type, event))) event.preventDefault();
    for (const crossed of BOUNDARY_EVENTS[type] ? selfAndAncestors(source) : []) {
      if (crossed === layer.content?.root || crossed.contains(related ?? null)) break;
      crossed.dispatchEvent(new MouseEvent(BOUNDARY_EVENTS[type], { clientX, clientY }));
    }
  });
