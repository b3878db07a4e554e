/**
 * Our glyphs, as SVG, over text that the browser has laid out in inkless fonts. So columns, ranges, selection and
 * highlights are all the browser's own. Only the text near the screen has glyphs, the next page's too.
 */
import { remember } from '../../../src/remember.js';
import { scriptsIn, type Script } from '../../../src/unicode/our-scripts.js';
import { webFontsOf } from '../../fonts/web-fonts.js';
import { ChangingStyles } from '../../platform/add-styles.js';
import {
  createElement,
  createSvgElement,
  isShadowRoot,
  isWebKit,
  place,
  styleOf,
  windowOf,
} from '../../platform/dom.js';
import type { ElementRules } from '../../platform/element-rules.js';
import { LocalSpace, areaNearScreen, grow, intersection, union } from '../../platform/geometry.js';
import type { Rectangle } from '../../platform/geometry.js';
import { ascentShareOf } from '../../platform/probe.js';
import type { Steps } from '../../platform/scheduler.js';
import { allTextOf } from '../../source/read-content.js';
import { isMended, type FontTarget } from '../family-lists.js';
import type { UpdateWithFonts } from '../update.js';
import { appearancesIn, firstLetterOf, isOutOfReach, mayBeIn } from './appearance.js';
import { joinFirstLetters } from './first-letter.js';
import { inklessFamiliesFor, legacyFamilyFor } from './overlay-fonts.js';
import { drawParts, type StyledPart } from './word-painter.js';
import { batchesOf, linesOf, partsOf, type Batch } from './word-parts.js';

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
`;

/** What the elements of one style share. */
type WordStyle = Pick<StyledPart, 'layout' | 'ascent'> & { families: Map<Script, string[]> };
/** The key tells whether a batch still looks as it did. */
type BatchSvg = { key: string; element: SVGElement };

export class Overlay {
  private readonly element: HTMLElement;
  private readonly root: ShadowRoot;
  /** The element that the overlay lies in. */
  private readonly outermost: Element;
  private readonly appearanceOf: ReturnType<typeof appearancesIn>;
  private readonly styles = new ChangingStyles();
  private batches: Batch[] = [];
  /** The elements whose text we draw, each with the scripts that we have a font for. */
  private readonly drawn = new Map<Element | null, FontTarget & WordStyle & { scripts: Script[] }>();
  private legacyCodes: Set<string> | undefined;
  private svgs = new Map<Batch, BatchSvg>();

  /** The overlay goes after all the children of `container`, so that no path to one of them changes. */
  constructor(private readonly container: Element | ShadowRoot) {
    this.element = createElement(container, 'shaped-text-overlay');
    this.element.setAttribute('aria-hidden', 'true');
    this.root = this.element.attachShadow({ mode: 'open' });
    this.outermost = isShadowRoot(container) ? container.host : container;
    this.appearanceOf = appearancesIn(this.outermost);
  }

  /** Takes new content, and sets the `inkless` families of each target. */
  prepare({ content, fonts, options }: UpdateWithFonts, targets: readonly FontTarget[]): void {
    const text = allTextOf(content);
    const document = content.root.ownerDocument;
    const present = scriptsIn(text);
    const webFonts = webFontsOf(document);
    const wordStyleOf = ({ style, visible }: FontTarget): WordStyle => {
      const { fontWeight, italic, hostFontFamily, features, language, textOrientation } = style.text;
      const layout = {
        ...{ fontWeight, italic, hostFontFamily, features, language, textOrientation, writingMode: style.writingMode },
        ...{ ...options.shaper, rotationFallback: undefined, fonts: fonts.stackOf(style).fonts },
      };
      const families = new Map(present.map((script) => [script, inklessFamiliesFor(script, text, layout, webFonts)]));
      // WebKit takes its rectangles from the first font, whatever characters that has.
      const all = [...families.values(), visible].flat().join();
      return { layout, families, ascent: style.writingMode === 'horizontal-tb' ? ascentShareOf(document, all) : 0 };
    };
    this.batches = [content, ...content.readings].flatMap((passage) => batchesOf(passage, !!options.legacy));
    const first = targets.find(isMended) as FontTarget;
    const [legacy, codes] = options.legacy ? legacyFamilyFor(this.batches, wordStyleOf(first).layout, webFonts) : [];
    this.legacyCodes = codes;
    this.drawn.clear();
    const unreachable = new Set<FontTarget | undefined>();
    const styles = new Map<object, WordStyle>();
    for (const target of targets) {
      const { element, style, parent, isBox, scripts: wanted = present } = target;
      if (isBox || unreachable.has(parent) || isOutOfReach(element, !parent)) unreachable.add(target);
      if (unreachable.has(target) || wanted.length === 0) continue;
      const wordStyle = remember(styles, style, () => wordStyleOf(target));
      const scripts = wanted.filter((script) => wordStyle.families.get(script)?.length);
      const families = [
        ...scripts.flatMap((script) => wordStyle.families.get(script)),
        ...(codes?.size ? [legacy] : []),
      ];
      target.inkless = families.map((family) => `${family}, `).join('');
      if (target.inkless) this.drawn.set(element, { ...target, ...wordStyle, scripts });
    }
  }

  addRules(rules: ElementRules): void {
    if (isWebKit) joinFirstLetters(this.drawn.values(), rules);
  }

  /** Draws what has come near the screen, moved or changed colour, and drops what has left. */
  *paint(): Steps {
    const { container, element, outermost } = this;
    yield 'write';
    // In an empty field, Chromium would put the caret by the overlay, where nothing can be typed.
    if (this.batches.length === 0) return this.remove();
    if (element.parentNode !== container) container.append(element);
    // WebKit is late to apply the styles that a shadow root got while it was out of the document.
    if (this.svgs.size === 0) this.restyle(0);
    yield 'read';
    const area = areaNearScreen(windowOf(outermost));
    const space = new LocalSpace(element);
    const svgs = new Map<Batch, BatchSvg>();
    let zIndex = 0;
    for (const batch of this.batches) {
      const block = this.drawn.get(batch.passage.offsets.pointAt(batch.words[0].start).node.parentElement)?.block;
      if (!area || (block && !mayBeIn(block, area))) continue;
      const svg = this.svgOf(batch, area, space);
      if (svg) svgs.set(batch, svg);
      // The glyphs must not lie under the background of the box that holds their text.
      zIndex = Math.max(zIndex, this.appearanceOf(block ?? outermost).zIndex ?? 0);
    }
    yield 'write';
    for (const [batch, svg] of this.svgs) if (svgs.get(batch) !== svg) svg.element.remove();
    for (const svg of svgs.values()) if (!svg.element.parentNode) this.root.append(svg.element);
    this.svgs = svgs;
    this.restyle(zIndex);
  }

  remove(): void {
    this.element.remove();
  }

  private svgOf(batch: Batch, area: Rectangle, space: LocalSpace): BatchSvg | undefined {
    // An important declaration in a style attribute outweighs our fonts, and there the browser draws the text itself.
    const isInkless = (parent: Element): boolean =>
      styleOf(parent).fontFamily.startsWith(this.drawn.get(parent)?.inkless.split(',')[0] ?? '\0');
    const parts = linesOf(batch).filter(({ parent }) => isInkless(parent));
    const lines = parts.flatMap((part) => part.lines);
    const { clip, filter } = this.appearanceOf(this.drawn.get(parts[0]?.parent)?.block ?? this.outermost);
    if (!lines.some((line) => intersection(line, area) && (!clip || intersection(line, clip)))) return undefined;
    // Ink reaches out of its line.
    const bounds = clip ?? grow(union(lines) as Rectangle, Math.min(lines[0].width, lines[0].height));
    const places = [bounds, ...lines].map((part) => space.rectangle(part));
    const paints = parts.map(({ parent }) => `${this.appearanceOf(parent).color} ${this.appearanceOf(parent).opacity}`);
    const key = `${paints} ${filter}|${places.map((part) => Object.values(part).map((length) => length.toFixed(1)))}`;
    if (this.svgs.get(batch)?.key === key) return this.svgs.get(batch);

    // A browser moves an SVG picture to whole pixels.
    const [{ x, y, width, height }] = places;
    const box = { x: Math.round(x), y: Math.round(y), width: Math.ceil(width), height: Math.ceil(height) };
    const viewBox = Object.values(box).join(' ');
    const element = createSvgElement(this.element, 'svg', { viewBox, class: clip ? 'clipped' : '' });
    place(element, box);
    element.style.filter = filter;
    drawParts(element, Array.from(this.styledParts(batch, new Set(parts.map(({ parent }) => parent)), space)));
    return { key, element };
  }

  private *styledParts(batch: Batch, parents: ReadonlySet<Element>, space: LocalSpace): Generator<StyledPart> {
    for (const part of partsOf(batch)) {
      const { parent, word, isInitial } = part;
      const drawn = parents.has(parent) && this.drawn.get(parent);
      const script = scriptsIn(word)[0];
      // A private-use character that was not converted is the browser's, unless its code is inkless.
      const isOurCode = !/\p{Co}/u.test(word) || this.legacyCodes?.has(word);
      if (!drawn || !(script ? drawn.scripts.includes(script) : isOurCode)) continue;
      const { scale, ...paint } = this.appearanceOf(parent);
      const initial = isInitial && paint.color !== 'none' && !parent.closest('rt') && firstLetterOf(drawn.block);
      const { fontSize = 0, letterSpacing = 0, color } = { ...drawn.style.text, ...paint, ...initial };
      const sizes = { fontSize: fontSize * scale, letterSpacing: letterSpacing * scale, ascent: drawn.ascent };
      yield { ...part, ...paint, ...sizes, color, layout: drawn.layout, rectangle: space.rectangle(part.rectangle) };
    }
  }

  /** WebKit repaints the wrong area for a horizontal box in a vertical-rl one. A root may take its mode from the body. */
  private restyle(zIndex: number): void {
    const { body, documentElement } = this.outermost.ownerDocument;
    const around = [this.outermost, ...(body && this.outermost === documentElement ? [body] : [])];
    const isMirrored = isWebKit && around.some((element) => styleOf(element).writingMode === 'vertical-rl');
    const mode = isMirrored ? 'vertical-rl' : 'horizontal-tb';
    this.styles.set(this.root, `${STYLES}:host { z-index: ${zIndex} !important; writing-mode: ${mode} !important }`);
  }
}
