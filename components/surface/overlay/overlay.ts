/**
 * Our glyphs, as SVG, over text that the browser has laid out in inkless fonts. So columns, ranges, selection and
 * highlights are all the browser's own. Only the text near the screen has any glyphs.
 */
import type { LayoutOptions } from '../../../src/engine/options.js';
import type { Rectangle } from '../../../src/layout/types.js';
import { remember } from '../../../src/remember.js';
import type { ChosenFonts } from '../../fonts/font-choice.js';
import { WebFonts } from '../../fonts/web-fonts.js';
import { ChangingStyles } from '../../platform/add-styles.js';
import { createElement, isShadowRoot, isWebKit, place, styleOf, windowOf } from '../../platform/dom.js';
import type { ElementRules } from '../../platform/element-rules.js';
import { LocalSpace, ascentShareOf, grow, inViewport, intersection, union } from '../../platform/geometry.js';
import type { Steps } from '../../platform/scheduler.js';
import { allTextOf } from '../../source/read-content.js';
import type { ElementStyle } from '../../source/read-styles.js';
import { HANGUL, MONGOLIAN } from '../../source/scripts.js';
import type { Script, Target } from '../family-lists.js';
import type { Update } from '../update.js';
import { Appearances, areaNearScreen, isOutOfReach } from './appearance.js';
import { joinFirstLetters } from './first-letter.js';
import { inklessFamiliesFor, legacyFamilyFor } from './overlay-fonts.js';
import { WordPainter, createSvgElement, type StyledPart, type WordStyle } from './word-painter.js';
import { PartFinder, batchesOf, type Batch } from './word-parts.js';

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
`;

/** An element whose text we draw. `block` is the one whose box holds that text. */
type Drawn = WordStyle & { block: Element; family: string; scripts: readonly Script[] };

const scriptsIn = (text: string): Script[] => [
  ...(MONGOLIAN.test(text) ? ['mongolian' as const] : []),
  ...(HANGUL.test(text) ? ['korean' as const] : []),
];

export class Overlay {
  private readonly element: HTMLElement;
  private readonly root: ShadowRoot;
  private readonly styles = new ChangingStyles();
  private readonly finder: PartFinder;
  private readonly painter = new WordPainter();
  private batches: Batch[] = [];
  private drawn = new Map<Element, Drawn>();
  private legacyCodes = new Set<string>();
  /** Each key tells whether its batch still looks as it did. */
  private pictures = new Map<Batch, { key: string; element: SVGElement }>();

  /** The overlay goes after all the children of `container`, so that no path to one of them changes. */
  constructor(private readonly container: Element | ShadowRoot) {
    this.element = createElement(container.ownerDocument, 'shaped-text-overlay' as 'div');
    this.element.setAttribute('aria-hidden', 'true');
    this.root = this.element.attachShadow({ mode: 'open' });
    this.finder = new PartFinder(container.ownerDocument);
  }

  /** Takes new content, and gives the inkless families for each target. `visible` are the families behind those. */
  prepare(update: Update & { fonts: ChosenFonts }, targets: readonly Target[], visible: readonly string[]): string[][] {
    const { content, fonts, options } = update;
    const document = content.root.ownerDocument;
    const [text, webFonts] = [allTextOf(content), WebFonts.of(document)];
    const isLegacy = options.legacy !== undefined;
    const present = scriptsIn(text);
    const styles = new Map<ElementStyle, WordStyle & Record<Script, string[]>>();
    const wordStyleOf = (style: ElementStyle, families: string): WordStyle & Record<Script, string[]> => {
      const {
        fontSize = 0,
        letterSpacing = 0,
        fontWeight,
        italic,
        hostFontFamily,
        features,
        language,
        textOrientation,
      } = style.text;
      const { writingMode } = style;
      const layout: LayoutOptions = {
        ...{ fontWeight, italic, hostFontFamily, features, language, textOrientation, writingMode },
        ...{ ...options.shaper, rotationFallback: undefined, fonts: fonts.stackOf(style.text).fonts },
      };
      const [mongolian, korean] = (['mongolian', 'korean'] as const).map((script) =>
        present.includes(script) ? inklessFamiliesFor(script, text, layout, webFonts) : [],
      );
      // WebKit takes its rectangles from the first font, whatever characters that has.
      const all = [...mongolian, ...korean, families].join();
      const ascent = writingMode === 'horizontal-tb' ? ascentShareOf(document, all) : 0;
      return { layout, fontSize, letterSpacing, ascent, mongolian, korean };
    };
    this.batches = [content, ...content.readings].flatMap((passage) => batchesOf(passage, isLegacy));
    const first = targets.findIndex(({ scripts }) => scripts?.length !== 0);
    const [legacyFamily, codes] = isLegacy
      ? legacyFamilyFor(this.batches, wordStyleOf(targets[first].style, visible[first]).layout, webFonts)
      : [];
    this.legacyCodes = codes ?? new Set();
    this.drawn = new Map();
    const unreachable = new Set<Target | undefined>();
    const blocks = new Map<Target | undefined, Element>();
    return targets.map((target, index) => {
      const { element, style, parent, isBox, scripts: wanted = present } = target;
      const block = style.paragraph || !parent ? element : (blocks.get(parent) as Element);
      blocks.set(target, block);
      if (isBox || unreachable.has(parent) || isOutOfReach(element, !parent)) unreachable.add(target);
      if (unreachable.has(target) || wanted.length === 0) return [];
      const wordStyle = remember(styles, style, () => wordStyleOf(style, visible[index]));
      const scripts = wanted.filter((script) => wordStyle[script].length > 0);
      const families = [
        ...scripts.flatMap((script) => wordStyle[script]),
        ...(codes?.size ? [legacyFamily as string] : []),
      ];
      if (families.length > 0) this.drawn.set(element, { ...wordStyle, block, scripts, family: families[0] });
      return families;
    });
  }

  addRules(rules: ElementRules): void {
    if (isWebKit) joinFirstLetters(this.drawn.keys(), rules);
  }

  /** Draws what has come near the screen, moved or changed colour, and drops what has left. */
  *paint(): Steps {
    const { container, element } = this;
    const outermost = isShadowRoot(container) ? container.host : container;
    yield 'write';
    // In an empty field, Chromium would put the caret by the overlay, where nothing can be typed.
    if (this.batches.length === 0) return this.remove();
    if (element.parentNode !== container) container.append(element);
    // WebKit is late to apply the styles that a shadow root got while it was out of the document.
    if (this.pictures.size === 0) this.restyle(outermost, 0);
    yield 'read';
    const area = areaNearScreen(windowOf(outermost), SCREENS_AHEAD);
    const [space, appearances] = [new LocalSpace(element), new Appearances(outermost)];
    const blockOf = ({ passage, words }: Batch): Element | undefined =>
      this.drawn.get(passage.offsets.pointAt(words[0].start).node.parentElement as Element)?.block;
    const near = area ? this.batches.filter((batch) => mayBeIn(blockOf(batch), area)) : [];
    const pictures = new Map(near.flatMap((batch) => this.pictureOf(batch, area as Rectangle, space, appearances)));
    // The glyphs must not lie under the background of the box that holds their text.
    const zIndex = near.reduce(
      (most, batch) => Math.max(most, appearances.of(blockOf(batch) ?? outermost).zIndex ?? 0),
      0,
    );
    yield 'write';
    for (const [batch, picture] of this.pictures) if (pictures.get(batch) !== picture) picture.element.remove();
    for (const picture of pictures.values()) if (!picture.element.parentNode) this.root.append(picture.element);
    this.pictures = pictures;
    this.restyle(outermost, zIndex);
  }

  remove(): void {
    this.element.remove();
  }

  private pictureOf(
    batch: Batch,
    area: Rectangle,
    space: LocalSpace,
    appearances: Appearances,
  ): [Batch, { key: string; element: SVGElement }][] {
    // An important declaration in a style attribute outweighs our fonts, and there the browser draws the text itself.
    const isInkless = (parent: Element): boolean =>
      styleOf(parent).fontFamily.startsWith(this.drawn.get(parent)?.family ?? '\0');
    const parts = this.finder.linesOf(batch).filter(({ parent }) => isInkless(parent));
    const lines = parts.flatMap((part) => part.lines);
    const { block } = this.drawn.get(parts[0]?.parent) ?? {};
    const clip = block && appearances.of(block).clip;
    if (!block || !lines.some((line) => intersection(line, area) && (!clip || intersection(line, clip)))) return [];
    // Ink reaches out of its line.
    const bounds = clip ?? grow(union(lines) as Rectangle, Math.min(lines[0].width, lines[0].height));
    const places = [bounds, ...lines].map((part) => space.rectangle(part));
    const paints = parts.map(({ parent }) => `${appearances.of(parent).color} ${appearances.of(parent).opacity}`);
    const { filter } = appearances.of(block);
    const key = `${paints} ${filter}|${places.map((part) => Object.values(part).map((length) => length.toFixed(1)))}`;
    const known = this.pictures.get(batch);
    if (known?.key === key) return [[batch, known]];

    const parents = new Set(parts.map(({ parent }) => parent));
    const styled = this.finder.partsOf(batch).flatMap((part): StyledPart[] => {
      const drawn = parents.has(part.parent) ? this.drawn.get(part.parent) : undefined;
      const [script] = scriptsIn(part.word);
      // A private-use character that was not converted is the browser's, unless its code is inkless.
      const isOurs = script
        ? drawn?.scripts.includes(script)
        : !/\p{Co}/u.test(part.word) || this.legacyCodes.has(part.word);
      if (!drawn || !isOurs) return [];
      const { color, opacity, scale } = appearances.of(part.parent);
      const initial = part.isInitial && color !== 'none' ? appearances.ofFirstLetter(block) : undefined;
      const isReading = part.parent.closest('rt') !== null;
      const whole = {
        ...part,
        ...drawn,
        isReading,
        color,
        opacity,
        ...initial,
        rectangle: space.rectangle(part.rectangle),
      };
      return [{ ...whole, fontSize: whole.fontSize * scale, letterSpacing: whole.letterSpacing * scale }];
    });
    // A browser moves an SVG picture to whole pixels.
    const [{ x, y, width, height }] = places;
    const box = { x: Math.round(x), y: Math.round(y), width: Math.ceil(width), height: Math.ceil(height) };
    const element = createSvgElement(block.ownerDocument, 'svg', {
      viewBox: Object.values(box).join(' '),
      class: clip ? 'clipped' : '',
    });
    place(element, box);
    element.style.filter = filter;
    this.painter.draw(element, styled);
    return [[batch, { key, element }]];
  }

  /** WebKit repaints the wrong area for a horizontal box in a vertical-rl one. A root may take its mode from the body. */
  private restyle(outermost: Element, zIndex: number): void {
    const { body, documentElement } = outermost.ownerDocument;
    const around = isWebKit ? [outermost, ...(body && outermost === documentElement ? [body] : [])] : [];
    const mode = around.some((element) => styleOf(element).writingMode === 'vertical-rl')
      ? 'vertical-rl'
      : 'horizontal-tb';
    this.styles.set(this.root, `${STYLES}:host { z-index: ${zIndex} !important; writing-mode: ${mode} !important }`);
  }
}

/** Text may overflow its block, as it does from a body that holds columns, and some blocks have no box to ask. */
function mayBeIn(block: Element | undefined, area: Rectangle): boolean {
  if (!block || intersection(inViewport(block.getBoundingClientRect(), block), area)) return true;
  return (
    block.scrollWidth > block.clientWidth + 1 || block.scrollHeight > block.clientHeight + 1 || block.clientWidth === 0
  );
}
