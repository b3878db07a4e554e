/**
 * Has the browser set the author's own nodes rightly: it puts the mended fonts, or the overlay's inkless ones, into
 * their `font-family`. It does so by style sheets, and so changes no node.
 */
import { ShapedTextError } from '../../src/errors.js';
import { HANGUL, MONGOLIAN_LETTER } from '../../src/unicode/our-scripts.js';
import type { FontChoice } from '../fonts/font-choice.js';
import { STALLED } from '../fonts/font-file.js';
import { familiesIn, familyKey } from '../fonts/font-lists.js';
import { siteFacesOf } from '../fonts/site-fonts.js';
import { webFontsOf, type WebFonts } from '../fonts/web-fonts.js';
import { ChangingStyles, SELECTION } from '../platform/add-styles.js';
import { mayHave, styleOf } from '../platform/dom.js';
import { ElementRules } from '../platform/element-rules.js';
import { oncePerFrame, type Steps } from '../platform/scheduler.js';
import { authorFamiliesOf, hasOurFamilies } from '../source/css-to-style.js';
import { allTextOf, type Content } from '../source/read-content.js';
import { chooseFamilies, isMended, scriptFamilies, targetsOf, type FontTarget } from './family-lists.js';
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

const PSEUDO_ELEMENTS = ['::before', '::after', '::marker', '::first-letter', '::first-line', '::placeholder'];

const loadingFacesOf = oncePerFrame((document: Document): FontFace[] =>
  document.fonts.status === 'loading' ? Array.from(document.fonts as unknown as Set<FontFace>) : [],
);
const declareLoadedDefaults = oncePerFrame((fonts: WebFonts) => fonts.declareDefaults(false));
const declareAllDefaults = oncePerFrame((fonts: WebFonts) => fonts.declareDefaults(true));

let overlays: typeof import('./overlay/overlay.js') | undefined;

/** It must have finished before an update can take the overlay's route. */
export const loadOverlay = (): Promise<unknown> | undefined =>
  overlays ? undefined : import('./overlay/overlay.js').then((loaded) => (overlays = loaded));

export class BrowserText {
  /** Whether the root has the page's `overflow-wrap`. The default of breaking long words is only the canvas's. */
  wrapsAsPage = false;
  overlay: Overlay | undefined;
  readonly rules = new ElementRules();
  private readonly hostStyles = new ChangingStyles();
  /** These stay while styles are read, so that the content inherits no change and need not be laid out again. */
  private readonly lastingStyles = new ChangingStyles();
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
    const { content, rendering } = update;
    const targets = targetsOf(content, hasCanvas).filter(({ element, isBox }) => !(isBox && isLeftOut?.(element)));
    if (!hasFonts(update) || !targets.some(isMended)) return this.clear();
    const webFonts = (this.webFonts = webFontsOf(root.ownerDocument));
    // An element's fonts stay for the next element. A book is left as it was found.
    webFonts.users.add(hasCanvas ? 'elements' : this);
    const declare = !update.fonts.awaiting && mayNeedOtherFonts(content) ? declareAllDefaults : declareLoadedDefaults;
    for (const file of declare(webFonts)) this.fontChoice.use(file);

    yield 'read';
    const fault = chooseFamilies(targets, update, container, this.waitFor);
    if (rendering.by === 'overlay') this.overlay ??= overlays && new overlays.Overlay(container);
    else if (fault && mayOverlay) return fault;
    else this.removeOverlay();
    this.overlay?.prepare(update, targets);
    const key = `${rendering.by} ${targets.map(familiesOf).join(';')}`;
    if (key !== this.applied) yield* this.restyle(targets, update);
    this.applied = key;

    yield 'read';
    // Laying the text out makes the browser fetch the fonts that it needs.
    root.getBoundingClientRect();
    this.followLoads(new Set(targets.map(({ visible }) => visible)), webFonts);
    return undefined;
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
  }

  release(): void {
    this.clear();
    this.webFonts?.release(this);
  }

  private removeOverlay(): void {
    this.overlay?.remove();
    this.overlay = undefined;
  }

  private *restyle(targets: readonly FontTarget[], { content, rendering }: Update): Steps {
    const { rules, place, overlay } = this;
    const give = (target: FontTarget): void => rules.add(target.element, [`font-family:${familiesOf(target)}`]);
    const inheriting: FontTarget[] = [];
    yield 'write';
    this.suspend();
    for (const target of targets) {
      const { element, parent, style, inkless } = target;
      const authorList = style.text.hostFontFamily;
      const isInherited = parent
        ? familiesOf(target) === familiesOf(parent) && authorList === parent.style.text.hostFontFamily
        : place.hasCanvas || familiesOf(target) === authorList;
      if (!isInherited && (isMended(target) || (parent && isMended(parent)))) give(target);
      else if (isMended(target)) inheriting.push(target);
      rules.add(element, columnMendsOf(target, place.hasCanvas));
      if (inkless) rules.add(element, [SELECTION], '::selection');
    }
    if (place.hasCanvas) {
      const container = place.container as ShadowRoot;
      const families = `font-family:${familiesOf(targets[0])}`;
      this.wrapsAsPage = rendering.by !== 'canvas' && place.root.localName === 'shaped-text';
      this.hostStyles.set(container, `:host{${families}!important;${linesAround(targets[0])}}`);
      this.lastingStyles.set(container, `slot{${families}}${this.wrapsAsPage ? ':host{overflow-wrap:inherit}' : ''}`);
    }
    rules.apply();

    // An element whose own rule names the same fonts as its parent's looked as if it inherited them.
    yield 'read';
    inheriting.filter((one) => firstOf(styleOf(one.element).fontFamily) !== firstOf(familiesOf(one))).forEach(give);
    for (const pseudo of PSEUDO_ELEMENTS.filter((one) => overlay ?? content.styles.sheets.maySet('font-family', one))) {
      for (const target of targets.filter((one) => isMended(one) && mayHave(one.element, pseudo))) {
        rules.add(target.element, pseudoElementMendsOf(target, pseudo), pseudo);
      }
    }
    overlay?.addRules(rules);
    yield 'write';
    rules.apply();
  }

  /** Holds `ready` back for the fonts that the browser is fetching, and reports those of the site's that failed. */
  private followLoads(lists: ReadonlySet<string>, webFonts: WebFonts): void {
    const document = this.place.root.ownerDocument;
    const families = new Set(Array.from(lists).flatMap(familiesIn).map(familyKey));
    const report = (face: FontFace, problem: string): void =>
      this.fontChoice.report(face, new ShapedTextError('font-fetch-failed', `The font ${face.family} ${problem}.`));
    for (const face of loadingFacesOf(document)) {
      if (face.status !== 'loading' || !families.has(familyKey(face.family))) continue;
      const load = webFonts.loadOnce(face, () => face.loaded);
      if (load) this.waitFor(load);
      else report(face, STALLED);
    }
    for (const face of Array.from(families).flatMap((family) => siteFacesOf(document).get(family) ?? [])) {
      if (face.status === 'error') report(face, 'of an @font-face rule could not be loaded');
    }
  }
}

const familiesOf = ({ inkless, visible }: FontTarget): string => inkless + visible;
const firstOf = (list: string): string => familyKey(familiesIn(list)[0] ?? '');

function pseudoElementMendsOf({ element, scripts, inkless, visible }: FontTarget, pseudo: string): string[] {
  const css = styleOf(element);
  const own = styleOf(element, pseudo);
  const isText = pseudo.startsWith('::first');
  if (!own.fontFamily) return [];
  if (authorFamiliesOf(own) !== authorFamiliesOf(css) || !hasOurFamilies(own.fontFamily)) {
    return [`font-family:${isText ? inkless : ''}${scriptFamilies(scripts).join()},${authorFamiliesOf(own)}`];
  }
  // The overlay does not draw generated text, so that must not inherit inkless fonts.
  const isGenerated = pseudo === '::marker' ? css.display === 'list-item' : /["(]|quote/.test(own.content);
  return inkless && isGenerated && !isText ? [`font-family:${visible}`] : [];
}

/**
 * Whether the browser may need more font files than those that we have loaded for the text: it picks among the Hangul
 * files in its own way, and it shows text that we do not read, in controls, markers and generated content.
 */
function mayNeedOtherFonts(content: Content): boolean {
  const { root, elements, styles } = content;
  return (
    styles.sheets.hasClosedSheet ||
    (root as HTMLElement).isContentEditable ||
    Array.from(styles.sheets.pseudoElements.values()).some((properties) => properties.has('content')) ||
    elements.some(({ element, isBox }) => isBox && element.localName !== 'img') ||
    elements.some(({ style }) => style.display === 'list-item') ||
    HANGUL.test(allTextOf(content))
  );
}

/** An inline block takes no underline from a link around it, but the text that it stands for would. */
function linesAround({ element, style }: FontTarget): string {
  const [decoration] = style.text.decorations ?? [];
  if (!decoration || style.display !== 'inline-block' || !element.parentNode) return '';
  const { line, style: kind, color } = decoration;
  return `text-decoration-line:${line};text-decoration-style:${kind};text-decoration-color:${color}`;
}

/** Browsers put the underline of a Mongolian column on the left, and give upright Mongolian the room of separate letters. */
function columnMendsOf({ element, style, scripts }: FontTarget, isOurElement: boolean): string[] {
  if (style.writingMode === 'horizontal-tb' || scripts?.includes('mongolian') === false) return [];
  const isUnderlined = !isOurElement && style.text.decorations?.length;
  const mends =
    isUnderlined && styleOf(element).textUnderlinePosition === 'auto' ? ['text-underline-position:right'] : [];
  if (style.text.textOrientation !== 'upright') return mends;
  const ownText = Array.from(element.childNodes, (child) => (child as Text).data ?? '').join('');
  const isMongolianAlone = MONGOLIAN_LETTER.test(ownText) && !/[0-9A-Za-z\u00C0-\u052F]/.test(ownText);
  return [...mends, `text-orientation:${isMongolianAlone ? 'mixed' : 'upright'}`];
}
