/**
 * Draws a layout over the author's own nodes, which stand in for the text layer: the browser lays them out in the same
 * fonts, with clear glyphs. So links, targets and `:hover` are real. The browser paints links itself, since it alone may
 * know which were visited, and with them all text that has a line.
 */
import type { TextLayout } from '../../../src/layout/types.js';
import { drawingOf } from '../../../src/render/placed-lines.js';
import type { Drawing } from '../../../src/render/tiles.js';
import { ChangingStyles, SELECTION } from '../../platform/add-styles.js';
import { createElement, fromPx, stopAll, styleOf, type Stop } from '../../platform/dom.js';
import type { ElementRules } from '../../platform/element-rules.js';
import { LocalSpace, contains, isRendered, viewportIn } from '../../platform/geometry.js';
import { NEAR } from '../../platform/observers.js';
import type { Steps } from '../../platform/scheduler.js';
import type { ContentElement } from '../../source/read-content.js';
import { LAZY_LENGTH, type Typesetter } from '../typesetter.js';
import type { Update } from '../update.js';
import { findPlacements } from './placements.js';
import { TilePainter } from './tile-painter.js';

/**
 * Chromium on Linux rounds advances to whole pixels unless it is asked for precision. Selected text would be painted in
 * the colours of the selection, on top of ours, unless the selection has a colour of the author's.
 */
export const OWN_BOXES_STYLES = `
slot.exact { text-rendering: geometricPrecision; }
slot.clear { -webkit-text-fill-color: transparent; }
slot.clear::selection { ${SELECTION}; }
.over { position: absolute; left: 0; top: 0; width: 1px; height: 1px; }
.over::before { content: ''; display: block; transition: all 1ms; transition-behavior: allow-discrete; }
.over.quiet::before { transition: none; }
`;

const isPaintedByBrowser = ({ element, style }: ContentElement): boolean =>
  element.localName === 'a' || !!style.text.decorations?.length;

/** The length of an element's content box along its lines, or undefined if it has no such box. */
export function contentLengthOf(element: Element): number | undefined {
  const css = styleOf(element);
  const sides = ['padding-inline-start', 'padding-inline-end', 'border-inline-start-width', 'border-inline-end-width'];
  const insets = css.boxSizing === 'border-box' ? sides.map((side) => parseFloat(css.getPropertyValue(side))) : [];
  const length = fromPx(css.inlineSize);
  // The browser rounds a box that fits its text to 1/64 px, which may leave it a little short of our length.
  return length === undefined ? undefined : insets.reduce((rest, inset) => rest - inset, length + 0.1);
}

export class OwnBoxesCanvas {
  /** It reports each change of an inherited style by a transition, unless it has the class `quiet`. */
  readonly element: HTMLElement;
  /** What `clear` undoes. */
  readonly stops: Stop[] = [];
  isWhole = false;
  private readonly painter: TilePainter;
  private readonly positioning = new ChangingStyles();
  private drawing: (Drawing & { key: string }) | undefined;

  constructor(
    private readonly slot: HTMLElement,
    private readonly typesetter: Typesetter,
    private readonly rules: ElementRules,
  ) {
    this.element = createElement(slot, 'span', 'over');
    this.painter = new TilePainter(this.element);
  }

  /** Gives a reason if it cannot show the text. */
  *show({ content, isNew }: Update): Steps<string | undefined> {
    const { typesetter, element, painter, slot, rules } = this;
    const { root, text, style, styles, elements } = content;
    const need = styles.support?.needsOwnBoxes ?? 'many elements';
    if (text.length > LAZY_LENGTH) return `${need} in a long text`;
    if (style.text.decorations?.length) return `text-decoration with ${need}`;
    yield 'read';
    const clips = styleOf(root).overflow !== 'visible';
    yield 'write';
    // The canvas must be clipped and scrolled with the author's boxes.
    this.positioning.set(root.shadowRoot as ShadowRoot, clips ? ':host { position: relative }' : '');
    if (!element.parentNode) slot.after(element);
    element.classList.toggle('quiet', false);
    slot.classList.toggle('exact', true);
    yield 'read';
    if (!isRendered(element)) return undefined;
    typesetter.resize(contentLengthOf(root));
    if (typesetter.hasChanged || isNew || !this.drawing) {
      const layout = typesetter.layout as TextLayout;
      const placements = findPlacements(layout, content, new LocalSpace(element));
      if (!placements) return `${need}, where the browser's lines differ from ours`;
      const byBrowser = elements.filter(isPaintedByBrowser);
      const leftOut = byBrowser.filter(({ parent }) => !parent || !isPaintedByBrowser(parent));
      const key = JSON.stringify([style.text.color, leftOut, placements], ['start', 'end', 'origin', 'x', 'y']);
      if (typesetter.hasChanged || key !== this.drawing?.key) {
        this.drawing = { key, ...drawingOf(layout, placements, leftOut, style.text.color) };
      }
      typesetter.takeChange();
      yield 'write';
      slot.classList.toggle('clear', true);
      rules.clear();
      for (const entry of byBrowser) rules.add(entry.element, ['-webkit-text-fill-color:currentcolor']);
      rules.apply();
      yield 'read';
    }
    const { area, ratio } = viewportIn(painter.element, NEAR);
    yield 'write';
    painter.paint(this.drawing as Drawing, area, ratio);
    this.isWhole = contains(area, (this.drawing as Drawing).bounds);
    return undefined;
  }

  clear(): void {
    stopAll(this.stops);
    for (const part of [this.painter, this.rules, this.positioning]) part.clear();
    this.element.remove();
    this.slot.classList.remove('clear', 'exact');
  }
}
