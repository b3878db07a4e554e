import { listen, windowOf, type Stop } from '../platform/dom.js';
import { elementsUnder } from './gestures.js';

/**
 * Makes a link to a place in the same chapter call `goTo`, which says whether it went there. The window hears of a click
 * last, so the host's own listeners can still cancel it.
 */
export function followLinksInside(host: Element, goTo: (target: Element) => boolean): Stop[] {
  let clicked: { event: Event; target: Element } | undefined;
  return [
    // The window does not see into a closed shadow root, so the link is found here.
    listen<MouseEvent>(host, 'click', (event) => {
      const link = elementsUnder(event, host).find((element) => element.matches('a[href]'));
      const target = link && !event.ctrlKey && !event.metaKey && !event.shiftKey ? targetOf(link, host) : undefined;
      clicked = target && { event, target };
    }),
    listen(windowOf(host), 'click', (event) => {
      if (clicked?.event === event && !event.defaultPrevented && goTo(clicked.target)) event.preventDefault();
      clicked = undefined;
    }),
  ];
}

function targetOf(link: Element, host: Element): Element | undefined {
  const address = link.getAttribute('href') as string;
  if (!address.startsWith('#')) return undefined;
  const names = [address.slice(1), decoded(address.slice(1))];
  return Array.from(host.querySelectorAll('[id], a[name]')).find((element) =>
    ['id', 'name'].some((attribute) => names.includes(element.getAttribute(attribute) as string)),
  );
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
