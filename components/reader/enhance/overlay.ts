/** Our glyphs, over the room that the browser leaves for them. Only the text near the screen has any. */
import type { LayoutOptions } from '../../../src/engine/options.js';
import type { Rectangle } from '../../../src/layout/types.js';
import { addStyles, createElement, place, styleOf, windowOf } from '../../dom.js';
import { LocalSpace, intersection, isVertical, union } from '../../geometry.js';
import type { Passage } from './find-text.js';
import { PieceFinder, batchesOf, type Batch, type Piece } from './pieces.js';
import { areaNearScreen, surroundingsOf, type Surroundings } from './visible-area.js';
import { SHAPE_SIZE, shapeOf, type WordShape } from './word-shapes.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** The next page is drawn ahead, so that a turn shows it at once. */
const SCREENS_AHEAD = 1;
/** A word is stretched to the browser's length by no more than this, and centred in what is left. */
const MAX_STRETCH = 1.15;
/** In ems. */
const TONE_MARK_ROOM = 0.3;
const MAX_KNOWN_SHAPES = 2000;

/** Important rules of a shadow root outweigh all of the page's. Containment keeps the drawing from making scroll bars. */
const STYLES = `
:host {
  all: initial !important; position: absolute !important; left: 0 !important; top: 0 !important; width: 1px !important; height: 1px !important;
  contain: layout size !important; writing-mode: horizontal-tb !important; direction: ltr !important; pointer-events: none !important;
  -webkit-user-select: none !important; user-select: none !important;
}
:host::before, :host::after { content: none !important; }
svg { position: absolute; overflow: visible; stroke-linejoin: round; text-anchor: middle; }
svg.clipped { overflow: hidden; }
@media print { svg { display: none; } }
`;

/** How the text of one element is drawn. */
export interface Look {
  /** Without the font size, which shapes do not depend on. Elements with equal styles share the object. */
  style: LayoutOptions;
  fontSize: number;
  letterSpacing: number;
  /** Where the baseline of a horizontal line crosses the browser's rectangles, as a share of their height. */
  ascent: number;
}

/** What is to be drawn for a batch. */
interface Plan {
  batch: Batch;
  key: string;
  box: Rectangle;
  isClipped: boolean;
  pieces?: Piece[];
}

export class Overlay {
  readonly element: HTMLElement;
  private readonly root: ShadowRoot;
  private readonly finder: PieceFinder;
  private readonly batches = new WeakMap<Passage, Batch[]>();
  private drawn = new Map<Batch, { key: string; picture: SVGElement }>();
  private shapes = new WeakMap<LayoutOptions, Map<string, WordShape>>();
  private zIndex = 0;
  private removeZIndex: (() => void) | undefined;

  /** The overlay goes after all the children of `parent`, so that no path to one of them changes. */
  constructor(private readonly parent: Element) {
    this.element = createElement(parent.ownerDocument, 'shaped-text-overlay' as 'div');
    this.element.setAttribute('aria-hidden', 'true');
    this.root = this.element.attachShadow({ mode: 'open' });
    addStyles(this.root, STYLES);
    this.finder = new PieceFinder(parent.ownerDocument);
  }

  /** Draws what has come near the screen, moved or changed colour, and drops what has left. */
  paint(passages: readonly Passage[], looks: ReadonlyMap<Element, Look>): void {
    if (passages.length === 0) return this.remove();
    if (this.parent.lastElementChild !== this.element && this.element.parentNode !== this.parent) this.parent.append(this.element);
    const area = areaNearScreen(windowOf(this.parent), SCREENS_AHEAD);
    const space = new LocalSpace(this.element);
    const known = new Map<Element, Surroundings>();
    const around = (element: Element): Surroundings => surroundingsOf(element, this.parent, known);
    const paints = new Map<Element, string>();
    const paintOf = (element: Element): string => paints.get(element) ?? paints.set(element, colorOf(element)).get(element) as string;

    const plans = (area ? passages.filter((passage) => isNear(passage, area)) : [])
      .flatMap((passage) => this.plan(passage, area as Rectangle, space, around, paintOf));
    const drawn: Overlay['drawn'] = new Map();
    const fresh = plans.map(({ batch, key, box, isClipped, pieces }) => {
      const picture = pieces ? this.createPicture(box, isClipped) : this.drawn.get(batch)?.picture as SVGElement;
      for (const piece of pieces ?? []) {
        const look = looks.get(piece.parent);
        if (look) this.drawPiece(picture, piece, space.rectangle(piece.rectangle), look, paintOf(piece.parent), around(piece.parent).opacity);
      }
      drawn.set(batch, { key, picture });
      return picture;
    });

    for (const [batch, { picture }] of this.drawn) if (drawn.get(batch)?.picture !== picture) picture.remove();
    for (const picture of fresh) if (!picture.parentNode) this.root.append(picture);
    this.drawn = drawn;
    this.raiseTo(plans.reduce((most, { batch }) => Math.max(most, around(batch.passage.block).zIndex ?? 0), 0));
  }

  remove(): void {
    this.element.remove();
    this.drawn.forEach(({ picture }) => picture.remove());
    this.drawn.clear();
  }

  /** Reads the page's layout, and changes nothing. A batch that looks as it did gets no pieces. */
  private plan(
    passage: Passage, area: Rectangle, space: LocalSpace, around: (element: Element) => Surroundings, paintOf: (element: Element) => string,
  ): Plan[] {
    const batches = this.batches.get(passage) ?? batchesOf(passage);
    this.batches.set(passage, batches);
    const { clip } = around(passage.block);
    const parents = Array.from(new Set(passage.nodes.map(({ parentElement }) => parentElement as Element)));
    const paint = parents.map((parent) => `${paintOf(parent)} ${around(parent).opacity}`).join();
    return batches.flatMap((batch) => {
      const lines = this.finder.rectanglesOf(batch);
      if (!lines.some((line) => intersection(line, area) && (!clip || intersection(line, clip)))) return [];
      const box = space.rectangle(clip ?? union(lines) as Rectangle);
      const places = [box, ...lines.map((line) => space.rectangle(line))].map((part) => Object.values(part).map((length) => length.toFixed(1)));
      const key = `${paint}|${places}`;
      return { batch, key, box, isClipped: clip !== undefined, pieces: key === this.drawn.get(batch)?.key ? undefined : this.finder.piecesOf(batch) };
    });
  }

  private createPicture(area: Rectangle, isClipped: boolean): SVGElement {
    // A browser moves an SVG picture to whole pixels.
    const box = { x: Math.round(area.x), y: Math.round(area.y), width: Math.ceil(area.width), height: Math.ceil(area.height) };
    const picture = this.create('svg', { viewBox: Object.values(box).join(' '), class: isClipped ? 'clipped' : '' });
    place(picture as unknown as HTMLElement, box);
    return picture;
  }

  private drawPiece(picture: SVGElement, piece: Piece, room: Rectangle, look: Look, color: string, opacity: number): void {
    const { path, length, strokeWidth, hostTexts } = this.shapeOf(piece, look.style);
    const vertical = isVertical({ writingMode: look.style.writingMode ?? 'horizontal-tb' });
    const scale = look.fontSize / SHAPE_SIZE;
    const roomLength = vertical ? room.height : room.width;
    // A syllable keeps its proportions, and its letter spacing follows it.
    const isJoined = /[\u1820-\u18AA]/.test(piece.word);
    const along = isJoined ? Math.min(roomLength / length || scale, scale * MAX_STRETCH) : scale;
    const spare = Math.max(0, roomLength - along * length - (isJoined ? 0 : look.letterSpacing)) / 2;
    // A reading's tone mark hangs on its left, where the browser has put the base.
    const aside = piece.isReading && !isJoined ? TONE_MARK_ROOM * look.fontSize : 0;
    const matrix = vertical
      ? [scale, 0, 0, along, room.x + room.width / 2 + aside, room.y + spare]
      : [along, 0, 0, scale, room.x + spare, room.y + room.height * look.ascent];
    const shared = { transform: `matrix(${matrix.join(' ')})`, fill: color, ...opacity < 1 && { opacity } };
    if (path) picture.append(this.create('path', { ...shared, d: path, ...strokeWidth > 0 && { 'stroke': color, 'stroke-width': strokeWidth } }));
    for (const { text, font, x, y, sideways } of hostTexts) {
      const element = this.create('text', { ...shared, transform: `${shared.transform} translate(${x} ${y}) rotate(${sideways ? 90 : 0})` });
      element.style.font = font;
      picture.append(Object.assign(element, { textContent: text }));
    }
  }

  private shapeOf(piece: Piece, style: LayoutOptions): WordShape {
    const shapes = this.shapes.get(style) ?? new Map<string, WordShape>();
    const key = `${piece.start} ${piece.end} ${piece.word}`;
    const shape = shapes.get(key) ?? shapeOf(piece.word, piece, style);
    if (shapes.size >= MAX_KNOWN_SHAPES) shapes.clear();
    this.shapes.set(style, shapes.set(key, shape));
    return shape;
  }

  /** The glyphs must not lie under the background of the box that holds their text. */
  private raiseTo(zIndex: number): void {
    if (zIndex === this.zIndex) return;
    this.zIndex = zIndex;
    this.removeZIndex?.();
    this.removeZIndex = addStyles(this.root, `:host { z-index: ${zIndex} !important; }`);
  }

  private create(tag: string, attributes: Readonly<Record<string, string | number | undefined>>): SVGElement {
    const element = this.parent.ownerDocument.createElementNS(SVG_NAMESPACE, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  }
}

/** Text may overflow its block, as it does from a body that holds columns, so a block in view is not enough to ask. */
function isNear({ block, nodes }: Passage, area: Rectangle): boolean {
  if (intersection(block.getBoundingClientRect(), area)) return true;
  return nodes.length > 0 && (block.scrollWidth > block.clientWidth + 1 || block.scrollHeight > block.clientHeight + 1 || block.clientWidth === 0);
}

function colorOf(element: Element): string {
  const css = styleOf(element);
  // The text of a closed <details> has a place, though it is not shown.
  const isShown = css.visibility === 'visible' && (element.checkVisibility?.() !== false || css.display === 'contents')
    && !element.matches('details:not([open])');
  return isShown ? css.getPropertyValue('-webkit-text-fill-color') || css.color : 'none';
}
