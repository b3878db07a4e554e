/**
 * Puts the author's own elements where the layout has them: boxes, which the browser draws, and links and targets of
 * links, which stay invisible but have a true position. It does so by animations that never end, the one way to style
 * an element without touching its attributes or its page's style sheets.
 */
import type { Span, WritingMode } from '../src/engine/options.js';
import type { Rectangle, TextLayout } from '../src/layout/types.js';
import { lengthOf } from './content/css-to-style.js';
import { isLink, type Content, type ContentElement } from './content/read-content.js';
import { px, styleOf, windowOf } from './dom.js';
import type { Steps } from './frame-scheduler.js';
import { LocalSpace, contains, union, type Point } from './geometry.js';

type Positions = Pick<TextLayout, 'lineAt' | 'rectanglesOf' | 'width' | 'height'>;
type Overrides = Record<string, string>;

interface Hold {
  animation: Animation;
  key: string;
  /** Absolute positioning makes the computed value `block`. */
  display: string;
}

/** In a longer text, the browser is told to skip the blocks that hold nothing to place. */
const LONG_TEXT = 10_000;

const marginsOf = (css: CSSStyleDeclaration): Rectangle => {
  const [x, y, right, bottom] = [css.marginLeft, css.marginTop, css.marginRight, css.marginBottom].map((margin) =>
    lengthOf(margin),
  );
  return { x, y, width: x + right, height: y + bottom };
};

/** A rule takes its length from the line, and asks for none. */
const isRule = (element: Element): boolean => element.localName === 'hr';

export class LiveElements {
  private readonly holds = new Map<Element, Hold>();
  private readonly places = new Map<Element, Overrides>();
  /** What holds for an element wherever it is placed. */
  private base = new Map<Element, Overrides>();
  private origins = new Map<ContentElement, Point>();
  /** Boxes, links and elements with an id, in document order. */
  private placed: ContentElement[] = [];
  /** The elements that have one of those inside. */
  private holders = new Set<ContentElement>();
  private visibility = 'visible';
  private writingMode: WritingMode = 'horizontal-tb';
  private hasSoughtTarget = false;
  private pointed: Element | undefined;
  private pointedPlace: Overrides = {};

  get isEmpty(): boolean {
    return this.placed.length === 0;
  }

  private get isVertical(): boolean {
    return this.writingMode !== 'horizontal-tb';
  }

  get boxes(): ContentElement[] {
    return this.placed.filter(({ kind }) => kind === 'box');
  }

  /** For `readContent`. */
  readonly displayOf = (element: Element, css: CSSStyleDeclaration): string =>
    css.display === 'none' ? 'none' : (this.holds.get(element)?.display ?? css.display);

  /** Reads styles, and returns the function that takes the elements of new content out of the flow, so that boxes can be measured. */
  prepare(content: Content, visibility: string): () => void {
    const placed = content.elements.filter(({ element, kind }) => kind === 'box' || isLink(element) || element.id);
    const holders = new Set<ContentElement>();
    for (const { parent } of placed) for (let holder = parent; holder; holder = holder.parent) holders.add(holder);

    const base = new Map<Element, Overrides>();
    for (const entry of placed.length > 0 ? content.elements : []) {
      if (holders.has(entry)) base.set(entry.element, { position: 'static' });
      else if (content.text.length > LONG_TEXT && entry.kind === 'block')
        base.set(entry.element, { contentVisibility: 'hidden' });
    }
    for (const entry of placed) {
      const overrides: Overrides = { position: 'absolute', right: 'auto', bottom: 'auto' };
      // The percentages of a box refer to the placed element around it, which must therefore pass on all the room.
      if (holders.has(entry)) Object.assign(overrides, { width: '100%', height: '100%', boxSizing: 'border-box' });
      else if (entry.kind !== 'box') overrides.contentVisibility = 'hidden';
      base.set(entry.element, overrides);
    }
    const displays = new Map(
      Array.from(base.keys(), (element) => [element, this.holds.get(element)?.display ?? styleOf(element).display]),
    );
    return () => {
      Object.assign(this, { placed, holders, base, visibility, writingMode: content.writingMode });
      for (const element of this.holds.keys()) if (!base.has(element)) this.letGo(element);
      for (const [element, display] of displays) this.hold(element, display);
    };
  }

  /** The room that each box needs. It makes the browser lay the page out. */
  measureBoxes(frame: Element): Span[] {
    const boxes = this.boxes;
    const space = boxes.length > 0 ? new LocalSpace(frame) : undefined;
    return boxes.map(({ element, start, end }) => {
      const { offsetWidth, offsetHeight } = element as HTMLElement;
      const { width, height } =
        offsetWidth === undefined
          ? (space as LocalSpace).boundsOf(element)
          : { width: offsetWidth, height: offsetHeight };
      const margins = marginsOf(styleOf(element));
      const box = { width: Math.max(0, width + margins.width), height: Math.max(0, height + margins.height) };
      if (isRule(element)) box[this.isVertical ? 'height' : 'width'] = 0;
      return { start, end, box };
    });
  }

  /** Places the elements that start before the offset `reach`. Starts by reading the page's layout. */
  *place(layout: Positions, reach = Infinity): Steps {
    const origins = new Map<ContentElement, Point>();
    const placed = this.placed.filter(({ start }) => start < reach);
    const places = placed.map((entry): Overrides => {
      const { element, start, end, kind, style } = entry;
      const origin = originAround(entry, origins);
      const box = kind === 'box' ? layout.lineAt(start)?.boxes.find(({ offset }) => offset === start) : undefined;
      const visibility = style.color === 'transparent' ? 'hidden' : this.visibility;
      if (box && isRule(element)) {
        const area = this.isVertical ? { ...box, y: 0, height: layout.height } : { ...box, x: 0, width: layout.width };
        const length = px(this.isVertical ? area.height : area.width);
        return {
          left: px(area.x - origin.x),
          top: px(area.y - origin.y),
          visibility,
          boxSizing: 'border-box',
          [this.isVertical ? 'height' : 'width']: length,
        };
      }
      if (box) return { left: px(box.x - origin.x), top: px(box.y - origin.y), visibility };
      const area = boundsOf(layout, start, Math.min(end, reach));
      const isHolder = this.holders.has(entry);
      if (isHolder && this.writingMode === 'vertical-rl') area.x += area.width - (element as HTMLElement).offsetWidth;
      origins.set(entry, { x: area.x + element.clientLeft, y: area.y + element.clientTop });
      const place = covering(element, area, origin);
      return isHolder ? { left: place.left, top: place.top } : place;
    });
    yield;
    this.origins = origins;
    placed.forEach(({ element }, index) => {
      this.places.set(element, places[index]);
      this.hold(element);
    });
    if (!this.hasSoughtTarget) this.seekTarget(placed, reach === Infinity);
  }

  /**
   * Brings a link itself under the pointer, unseen, so that it gets `:hover` and the real events of the mouse.
   * With no link, takes it away again.
   */
  point(link?: Element, layout?: Positions, point?: Point): void {
    const previous = this.pointed;
    const entry = this.placed.find(({ element }) => element === link);
    const area = entry && point && layout?.rectanglesOf(entry.start, entry.end).find((part) => contains(part, point));
    this.pointed = undefined;
    if (previous && this.holds.has(previous)) this.hold(previous);
    if (!entry || !area || this.holders.has(entry)) return;
    this.pointed = entry.element;
    this.pointedPlace = {
      ...covering(entry.element, area, originAround(entry, this.origins)),
      visibility: 'visible',
      opacity: '0',
    };
    this.hold(entry.element);
  }

  release(): void {
    for (const element of this.holds.keys()) this.letGo(element);
    Object.assign(this, { placed: [], holders: new Set(), pointed: undefined, base: new Map(), origins: new Map() });
  }

  /** The browser scrolled to the address's fragment before it had its place. A reload keeps the reader's own position. */
  private seekTarget(placed: readonly ContentElement[], areAll: boolean): void {
    const target = placed.find(({ element }) => element.id && element.matches(':target'))?.element;
    this.hasSoughtTarget = areAll || target !== undefined;
    if (!target) return;
    // WebKit has no entry for a document that was not fetched.
    const [navigation] = windowOf(target).performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (!navigation || navigation.type === 'navigate') target.scrollIntoView();
  }

  private hold(element: Element, display = ''): void {
    const overrides = {
      ...this.base.get(element),
      ...(element === this.pointed ? this.pointedPlace : this.places.get(element)),
    };
    const key = JSON.stringify(overrides);
    const known = this.holds.get(element);
    // A page may cancel all of an element's animations.
    if (known?.key === key && known.animation.playState !== 'idle') return;
    known?.animation.cancel();
    const animation = element.animate([overrides, overrides], { fill: 'both' });
    animation.persist?.();
    this.holds.set(element, { animation, key, display: known?.display ?? display });
  }

  private letGo(element: Element): void {
    this.holds.get(element)?.animation.cancel();
    this.holds.delete(element);
    this.places.delete(element);
  }
}

/** The top left of the nearest placed element around one, which its own position counts from. */
function originAround(entry: ContentElement, origins: ReadonlyMap<ContentElement, Point>): Point {
  let holder = entry.parent;
  while (holder && !origins.has(holder)) holder = holder.parent;
  return (holder && origins.get(holder)) ?? { x: 0, y: 0 };
}

/** From the first and last lines alone, since an element may hold a whole chapter. */
function boundsOf(layout: Positions, start: number, end: number): Rectangle {
  const [first, last] = [layout.lineAt(start), layout.lineAt(Math.max(start, end - 1))];
  const parts = [
    ...layout.rectanglesOf(start, Math.min(end, first?.end ?? end)),
    ...layout.rectanglesOf(Math.max(start, last?.start ?? start), end),
  ];
  return union(parts) ?? { x: 0, y: 0, width: 0, height: 0 };
}

function covering(element: Element, area: Rectangle, origin: Point): Overrides {
  const margins = marginsOf(styleOf(element));
  return {
    left: px(area.x - origin.x - margins.x),
    top: px(area.y - origin.y - margins.y),
    width: px(area.width),
    height: px(area.height),
    boxSizing: 'border-box',
  };
}
