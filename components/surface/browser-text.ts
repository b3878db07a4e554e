/**
 * Has the browser set the author's own nodes rightly: it puts the mended fonts, or the overlay's inkless ones, into
 * their `font-family`. It does so by style sheets, and so changes no node.
 */
import { ShapedTextError } from '../../src/errors.js';
import type { FontChoice } from '../fonts/font-choice.js';
import { PATIENCE } from '../fonts/font-file.js';
import { familiesIn, familyKey } from '../fonts/font-lists.js';
import { siteFacesOf } from '../fonts/site-fonts.js';
import { WebFonts } from '../fonts/web-fonts.js';
import { ChangingStyles } from '../platform/add-styles.js';
import { mayHave, styleOf } from '../platform/dom.js';
import { ElementRules } from '../platform/element-rules.js';
import { oncePerFrame, type Steps } from '../platform/scheduler.js';
import { authorFamiliesOf, hasOurFamilies } from '../source/css-to-style.js';
import { allTextOf, type Content } from '../source/read-content.js';
import { HANGUL, MONGOLIAN_LETTER } from '../source/scripts.js';
import { FamilyLists, scriptFamilies, targetsOf, type Target } from './family-lists.js';
import type { Overlay } from './overlay/overlay.js';
import { hasFonts, type Update } from './update.js';

export interface TextPlace {
  readonly root: Element;
  /** Where we may put elements of our own. */
  readonly container: Element | ShadowRoot;
  /** False in someone else's document, where we only mend our two scripts. */
  readonly hasCanvas: boolean;
  /** Whether an element inside is someone else's to show. */
  readonly isLeftOut?: (element: Element) => boolean;
}

/** Our glyphs keep their colour when selected, so the highlight must be one that they show on. */
export const SELECTION = 'background-color:var(--shaped-text-selection,rgba(70,140,255,0.38))';
const PSEUDO_ELEMENTS = ['::before', '::after', '::marker', '::first-letter', '::first-line', '::placeholder'];

/** One promise for each loading face, which gives up on a stalled one. Null once it has. */
const loads = new WeakMap<FontFace, Promise<unknown> | null>();
const loadingFacesOf = oncePerFrame((document: Document): FontFace[] =>
  document.fonts.status === 'loading' ? Array.from(document.fonts as unknown as Set<FontFace>) : [],
);
const declareLoadedDefaults = oncePerFrame((fonts: WebFonts) => fonts.declareDefaults(false));
const declareAllDefaults = oncePerFrame((fonts: WebFonts) => fonts.declareDefaults(true));

let createOverlay: ((container: Element | ShadowRoot) => Overlay) | undefined;

/** It must have finished before an update can take the overlay's route. */
export const loadOverlay = (): Promise<unknown> | undefined =>
  createOverlay
    ? undefined
    : import('./overlay/overlay.js').then((loaded) => (createOverlay = (container) => new loaded.Overlay(container)));

export class BrowserText {
  /** Whether the root has the page's `overflow-wrap`. The default of breaking long words is only the canvas's. */
  wrapsAsPage = false;
  private readonly hostStyles = new ChangingStyles();
  /** These stay while styles are read, so that the content inherits no change and need not be laid out again. */
  private readonly lastingStyles = new ChangingStyles();
  private readonly rules = new ElementRules();
  private overlay: Overlay | undefined;
  private webFonts: WebFonts | undefined;
  /** Stands for the rules that apply. */
  private applied = '';

  constructor(
    private readonly place: TextPlace,
    private readonly fontChoice: FontChoice,
    private readonly waitFor: (promise: Promise<unknown>) => void,
  ) {}

  /** Gives a reason if the browser fails the probe, and the overlay is needed. */
  *apply(update: Update, mayOverlay: boolean): Steps<string | undefined> {
    const { root, hasCanvas, container, isLeftOut } = this.place;
    const targets = targetsOf(update.content, hasCanvas).filter(
      ({ element, isBox }) => !(isBox && isLeftOut?.(element)),
    );
    if (!hasFonts(update) || targets.every(({ scripts }) => scripts?.length === 0)) return this.clear();
    const webFonts = (this.webFonts = WebFonts.of(root.ownerDocument));
    // An element's fonts stay for the next element. A book is left as it was found.
    webFonts.users.add(hasCanvas ? 'elements' : this);
    const declare =
      !update.fonts.awaiting && mayNeedOtherFonts(update.content) ? declareAllDefaults : declareLoadedDefaults;
    for (const file of declare(webFonts)) this.fontChoice.use(file);

    yield 'read';
    const lists = new FamilyLists(update, container, this.waitFor);
    const families = targets.map((target) => lists.of(target));
    const isOverlaid = update.rendering.by === 'overlay';
    if (lists.fault && !isOverlaid && mayOverlay) return lists.fault;
    if (isOverlaid) this.overlay ??= createOverlay?.(container);
    else this.removeOverlay();
    const inkless = this.overlay?.prepare(update, targets, families);
    const wanted = families.map((list, index) => [...(inkless?.[index] ?? []), list].join(', '));
    const key = `${update.rendering.by} ${wanted.join(';')}`;
    if (key !== this.applied) yield* this.restyle(targets, wanted, families, update.rendering.by !== 'canvas');
    this.applied = key;

    yield 'read';
    // Laying the text out makes the browser fetch the fonts that it needs.
    root.getBoundingClientRect();
    this.followLoads(new Set(families));
    return undefined;
  }

  *paint({ rendering }: Update): Steps {
    if (rendering.by === 'overlay' && this.overlay) yield* this.overlay.paint();
  }

  followTree(): void {
    if (this.applied) this.rules.apply();
  }

  /** Takes away, until the next `apply`, the rules that would hide the author's. */
  suspend(): void {
    this.hostStyles.clear();
    this.rules.clear();
    this.applied = '';
  }

  clear(): undefined {
    this.suspend();
    this.lastingStyles.clear();
    this.wrapsAsPage = false;
    this.removeOverlay();
    return undefined;
  }

  release(): void {
    this.clear();
    this.webFonts?.release(this);
  }

  private removeOverlay(): void {
    this.overlay?.remove();
    this.overlay = undefined;
  }

  /** `visible` are the lists without the overlay's inkless fonts. */
  private *restyle(
    targets: readonly Target[],
    wanted: readonly string[],
    visible: readonly string[],
    isHandedOver: boolean,
  ): Steps {
    const { rules, place, overlay } = this;
    const indexes = new Map(targets.map((target, index) => [target, index]));
    const give = (index: number): void => rules.add(targets[index].element, [`font-family:${wanted[index]}`]);
    const ruled = new Set<number>();
    yield 'write';
    this.suspend();
    targets.forEach((target, index) => {
      const { element, parent, style, scripts } = target;
      const families = style.text.hostFontFamily;
      const isInherited = parent
        ? wanted[index] === wanted[indexes.get(parent) as number] && families === parent.style.text.hostFontFamily
        : place.hasCanvas || wanted[index] === families;
      if (!isInherited && (scripts?.length !== 0 || parent?.scripts?.length !== 0)) ruled.add(index);
      const mends = columnMendsOf(target, place.hasCanvas);
      if (mends.length > 0) rules.add(element, mends);
      if (overlay && wanted[index] !== visible[index]) rules.add(element, [SELECTION], '::selection');
    });
    ruled.forEach(give);
    if (place.hasCanvas) {
      const container = place.container as ShadowRoot;
      this.wrapsAsPage = isHandedOver && place.root.localName === 'shaped-text';
      const wrapping = this.wrapsAsPage ? ':host{overflow-wrap:inherit}' : '';
      this.hostStyles.set(container, `:host{font-family:${wanted[0]}!important;${linesAround(targets[0])}}`);
      this.lastingStyles.set(container, `slot{font-family:${wanted[0]}}${wrapping}`);
    }
    rules.apply();

    // An element whose own rule names the same fonts as its parent's looked as if it inherited them.
    yield 'read';
    const { sheets } = targets[0].styles;
    const namesFonts = (pseudo: string): boolean =>
      sheets.hasClosedSheet || !!sheets.pseudoElements.get(pseudo)?.has('font-family');
    const pseudoElements = PSEUDO_ELEMENTS.filter((pseudo) => overlay ?? namesFonts(pseudo));
    targets.forEach(({ element, scripts }, index) => {
      if (scripts?.length === 0) return;
      const css = styleOf(element);
      if (!ruled.has(index) && firstOf(css.fontFamily) !== firstOf(wanted[index])) give(index);
      for (const pseudo of pseudoElements.filter((name) => mayHave(element, name))) {
        const own = styleOf(element, pseudo);
        const isText = pseudo.startsWith('::first');
        const hasOwnFonts = authorFamiliesOf(own) !== authorFamiliesOf(css) || !hasOurFamilies(own);
        // The overlay does not draw generated text, so that must not inherit inkless fonts.
        const isGenerated =
          !isText && (pseudo === '::marker' ? css.display === 'list-item' : /["(]|quote/.test(own.content));
        if (!own.fontFamily || !(hasOwnFonts || (overlay && isGenerated))) continue;
        const inkless = isText ? wanted[index].slice(0, -visible[index].length) : '';
        const families = hasOwnFonts ? `${scriptFamilies(scripts).join()},${authorFamiliesOf(own)}` : visible[index];
        rules.add(element, [`font-family:${inkless}${families}`], pseudo);
      }
    });
    overlay?.addRules(rules);
    yield 'write';
    rules.apply();
  }

  /** Holds `ready` back for the fonts that the browser is fetching, and reports those of the site's that failed. */
  private followLoads(lists: ReadonlySet<string>): void {
    const document = this.place.root.ownerDocument;
    const families = new Set(Array.from(lists).flatMap(familiesIn).map(familyKey));
    const report = (face: FontFace, problem: string): void =>
      this.fontChoice.report(face, new ShapedTextError('font-fetch-failed', `The font ${face.family} ${problem}.`));
    for (const face of loadingFacesOf(document)) {
      if (face.status !== 'loading' || !families.has(familyKey(face.family))) continue;
      if (!loads.has(face)) {
        const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE)).then(() => loads.set(face, null));
        loads.set(face, Promise.race([face.loaded, patience]));
      }
      const load = loads.get(face);
      if (load) this.waitFor(load);
      else report(face, `has not arrived within ${PATIENCE / 1000} seconds`);
    }
    for (const face of Array.from(families).flatMap((family) => siteFacesOf(document).get(family) ?? [])) {
      if (face.status === 'error') report(face, 'of an @font-face rule could not be loaded');
    }
  }
}

/**
 * Whether the browser may need more font files than those that we have loaded for the text: it picks among the Hangul
 * files in its own way, and it shows text that we do not read, in controls, markers and generated content.
 */
function mayNeedOtherFonts(content: Content): boolean {
  const { root, elements, styles } = content;
  const { hasClosedSheet, pseudoElements } = styles.sheets;
  return (
    hasClosedSheet ||
    (root as HTMLElement).isContentEditable ||
    Array.from(pseudoElements.values()).some((properties) => properties.has('content')) ||
    elements.some(
      ({ element, style, isBox }) => (isBox && element.localName !== 'img') || style.display === 'list-item',
    ) ||
    HANGUL.test(allTextOf(content))
  );
}

const firstOf = (list: string): string => familyKey(familiesIn(list)[0] ?? '');

/** An inline block takes no underline from a link around it, but the text that it stands for would. */
function linesAround({ element, style }: Target): string {
  const [decoration] = style.text.decorations ?? [];
  if (!decoration || style.display !== 'inline-block' || !element.parentNode) return '';
  const { line, style: kind, color } = decoration;
  return `text-decoration-line:${line};text-decoration-style:${kind};text-decoration-color:${color}`;
}

/** Browsers put the underline of a Mongolian column on the left, and give upright Mongolian the room of separate letters. */
function columnMendsOf({ element, style, scripts }: Target, isOurElement: boolean): string[] {
  if (style.writingMode === 'horizontal-tb' || scripts?.includes('mongolian') === false) return [];
  const isUnderlined = !isOurElement && style.text.decorations?.length;
  const mends =
    isUnderlined && styleOf(element).textUnderlinePosition === 'auto' ? ['text-underline-position:right'] : [];
  if (style.text.textOrientation !== 'upright') return mends;
  const ownText = Array.from(element.childNodes, (child) => (child as Text).data ?? '').join('');
  const isMongolianAlone = MONGOLIAN_LETTER.test(ownText) && !/[0-9A-Za-z\u00C0-\u052F]/.test(ownText);
  return [...mends, `text-orientation:${isMongolianAlone ? 'mixed' : 'upright'}`];
}
