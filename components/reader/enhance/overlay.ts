/** Our glyphs, over the document. Only the text near the screen has any. */
import type { Rectangle } from '../../../src/layout/types.js';
import { remember } from '../../../src/remember.js';
import { addStyles } from '../../add-styles.js';
import { createElement, isWebKit, place, styleOf, windowOf } from '../../dom.js';
import { LocalSpace, grow, inViewport, intersection, union } from '../../geometry.js';
import { Appearances, areaNearScreen } from './appearance.js';
import type { Passage } from './find-text.js';
import { PieceFinder, batchesOf, type Batch } from './pieces.js';
import { WordPainter, createSvgElement, type Look, type StyledPiece } from './word-painter.js';

/** The next page is drawn ahead, so that a turn shows it at once. */
const SCREENS_AHEAD = 1;

/**
 * Important rules of a shadow root outweigh all of the page's. Containment keeps the drawing from making scroll bars.
 * For a picture with no shadow, WebKit repaints only the bounds of its ink, and in vertical-rl it mirrors them.
 */
const STYLES = `
:host {
  all: initial !important; position: absolute !important; left: 0 !important; top: 0 !important; width: 1px !important; height: 1px !important;
  contain: layout size !important; direction: ltr !important; pointer-events: none !important;
  -webkit-user-select: none !important; user-select: none !important;
}
:host::before, :host::after { content: none !important; }
svg { position: absolute; overflow: visible; writing-mode: horizontal-tb; box-shadow: 0 0 transparent; stroke-linejoin: round; text-anchor: middle; }
svg.clipped { overflow: hidden; }
@media print { svg { display: none; } }
`;

/** The picture of a batch. The key tells whether the batch still looks as it did. */
interface Picture {
  key: string;
  element: SVGElement;
}

/** What holds throughout one painting. */
interface Scene {
  /** In the viewport. */
  area: Rectangle;
  space: LocalSpace;
  appearances: Appearances;
  looks: ReadonlyMap<Element, Look>;
}

export class Overlay {
  readonly element: HTMLElement;
  private readonly root: ShadowRoot;
  private readonly finder: PieceFinder;
  private readonly painter = new WordPainter();
  private readonly batches = new WeakMap<Passage, Batch[]>();
  private pictures = new Map<Batch, Picture>();
  private hostStyle = '';
  private removeStyles: (() => void) | undefined;

  /** The overlay goes after all the children of `parent`, so that no path to one of them changes. */
  constructor(private readonly parent: Element) {
    this.element = createElement(parent.ownerDocument, 'shaped-text-overlay' as 'div');
    this.element.setAttribute('aria-hidden', 'true');
    this.root = this.element.attachShadow({ mode: 'open' });
    this.finder = new PieceFinder(parent.ownerDocument);
  }

  /** Draws what has come near the screen, moved or changed colour, and drops what has left. */
  paint(passages: readonly Passage[], looks: ReadonlyMap<Element, Look>): void {
    if (passages.length === 0) return this.remove();
    if (this.element.parentNode !== this.parent) {
      this.parent.append(this.element);
      // WebKit is late to apply the styles that a shadow root got while it was out of the document.
      this.restyle(this.hostStyle);
    }
    const area = areaNearScreen(windowOf(this.parent), SCREENS_AHEAD);
    if (!area) return this.show(new Map());
    const scene = { area, looks, space: new LocalSpace(this.element), appearances: new Appearances(this.parent) };
    const near = passages.filter((passage) => mayBeIn(passage, area));
    const zIndex = near.reduce((most, { block }) => Math.max(most, scene.appearances.of(block).zIndex ?? 0), 0);
    this.show(new Map(near.flatMap((passage) => this.picturesOf(passage, scene))));
    // The glyphs must not lie under the background of the box that holds their text.
    const hostStyle = `z-index: ${zIndex} !important; writing-mode: ${writingModeIn(this.parent)} !important`;
    if (hostStyle !== this.hostStyle) this.restyle(hostStyle);
  }

  remove(): void {
    this.element.remove();
    this.show(new Map());
  }

  /** New pictures stay out of the document for now, so that the browser need not lay it out again for each. */
  private picturesOf(passage: Passage, scene: Scene): [Batch, Picture][] {
    const { area, space, appearances } = scene;
    const batches = remember(this.batches, passage, () => batchesOf(passage));
    const { clip } = appearances.of(passage.block);
    const paints = Array.from(
      new Set(passage.nodes.map(({ parentElement }) => appearances.of(parentElement as Element))),
    ).map(({ color, opacity }) => `${color} ${opacity}`);

    return batches.flatMap((batch): [Batch, Picture][] => {
      const lines = this.finder.rectanglesOf(batch);
      if (!lines.some((line) => intersection(line, area) && (!clip || intersection(line, clip)))) return [];
      // Ink reaches out of its line.
      const places = [clip ?? grow(union(lines) as Rectangle, Math.min(lines[0].width, lines[0].height)), ...lines].map(
        (part) => space.rectangle(part),
      );
      const key = `${paints}|${places.map((part) => Object.values(part).map((length) => length.toFixed(1)))}`;
      const known = this.pictures.get(batch);
      if (known?.key === key) return [[batch, known]];
      const element = this.createPicture(places[0], clip !== undefined);
      this.painter.draw(element, this.styledPiecesOf(batch, scene));
      return [[batch, { key, element }]];
    });
  }

  private styledPiecesOf(batch: Batch, { space, appearances, looks }: Scene): StyledPiece[] {
    return this.finder.piecesOf(batch).flatMap((piece) => {
      const look = looks.get(piece.parent);
      if (!look) return [];
      const { color, opacity, scale } = appearances.of(piece.parent);
      const initial = piece.isInitial && color !== 'none' ? appearances.ofFirstLetter(batch.passage.block) : undefined;
      const styled = { ...piece, ...look, color, opacity, ...initial, rectangle: space.rectangle(piece.rectangle) };
      return { ...styled, fontSize: styled.fontSize * scale, letterSpacing: styled.letterSpacing * scale };
    });
  }

  private createPicture(area: Rectangle, isClipped: boolean): SVGElement {
    // A browser moves an SVG picture to whole pixels.
    const box = {
      x: Math.round(area.x),
      y: Math.round(area.y),
      width: Math.ceil(area.width),
      height: Math.ceil(area.height),
    };
    const picture = createSvgElement(this.parent.ownerDocument, 'svg', {
      viewBox: Object.values(box).join(' '),
      class: isClipped ? 'clipped' : '',
    });
    place(picture as unknown as HTMLElement, box);
    return picture;
  }

  private show(pictures: Map<Batch, Picture>): void {
    for (const [batch, picture] of this.pictures) if (pictures.get(batch) !== picture) picture.element.remove();
    for (const { element } of pictures.values()) if (!element.parentNode) this.root.append(element);
    this.pictures = pictures;
  }

  private restyle(hostStyle: string): void {
    this.hostStyle = hostStyle;
    this.removeStyles?.();
    this.removeStyles = addStyles(this.root, `${STYLES}:host { ${hostStyle} }`);
  }
}

/** WebKit repaints the wrong area for a horizontal box in a vertical-rl one. A root may take its mode from the body. */
function writingModeIn(parent: Element): string {
  const { body, documentElement } = parent.ownerDocument;
  const sources = isWebKit ? [parent, ...(body && parent === documentElement ? [body] : [])] : [];
  return sources.some((element) => styleOf(element).writingMode === 'vertical-rl') ? 'vertical-rl' : 'horizontal-tb';
}

/** Text may overflow its block, as it does from a body that holds columns, and some blocks have no box to ask. */
function mayBeIn({ block }: Passage, area: Rectangle): boolean {
  if (intersection(inViewport(block.getBoundingClientRect(), block), area)) return true;
  return (
    block.scrollWidth > block.clientWidth + 1 || block.scrollHeight > block.clientHeight + 1 || block.clientWidth === 0
  );
}
