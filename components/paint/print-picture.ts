import type { TextLayout } from '../../src/layout/types.js';
import { toSvg } from '../../src/render/svg.js';
import { createElement, windowOf } from '../dom.js';

/** The whole layout as a vector drawing. Undefined where the page's Trusted Types policy forbids parsing. */
export function printPicture(layout: TextLayout, color: string, document: Document): HTMLElement | undefined {
  const holder = createElement(document, 'div', 'print');
  holder.setAttribute('aria-hidden', 'true');
  try {
    holder.append(new (windowOf(document).DOMParser)().parseFromString(toSvg(layout, { color }), 'image/svg+xml').documentElement);
    return holder;
  } catch {
    return undefined;
  }
}
