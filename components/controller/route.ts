/** Who is to draw a text: the canvas, the browser, or the overlay. */
import { MONGOLIAN_LETTER, OLD_KOREAN, SCRIPTS, onlyScripts, scriptsIn } from '../../src/unicode/our-scripts.js';
import type { ChosenFonts } from '../fonts/font-choice.js';
import { isRendered } from '../platform/geometry.js';
import { hasGlyphs, setsRightly } from '../platform/probe.js';
import { allTextOf, stylesOf, type Content } from '../source/read-content.js';
import type { RouteFacts, Rendering } from '../surface/update.js';

export const LOADING: Rendering = { by: 'browser', reason: 'fonts are loading' };
export const FALLBACK: Rendering = { by: 'browser', reason: 'fallback' };
export const SCRIPT_MISSING: Rendering = { by: 'browser', reason: 'a part of the script has not loaded' };

/** The overlay cannot follow text onto paper. */
export const handOver = (reason: string, { needsShaper, isPrinting }: RouteFacts): Rendering => ({
  by: needsShaper && !isPrinting ? 'overlay' : 'browser',
  reason,
});

export function chooseRoute(facts: RouteFacts, fonts: ChosenFonts): Rendering {
  const { content, needsShaper, isPrinting } = facts;
  const { support } = content.styles;
  const reason =
    (support ? support.unsupported : 'enhance') ??
    fonts.unsupported ??
    // The author's own boxes would not lie where the options put the text, and our drawing would not follow them to paper.
    (needsShaper || isPrinting ? support?.needsOwnBoxes : undefined) ??
    (needsShaper ? undefined : servingSiteFamily(content, fonts)) ??
    (content.text.includes('\u00AD') ? 'a soft hyphen' : undefined);
  return reason ? handOver(reason, facts) : { by: 'canvas' };
}

/**
 * Where the site's own web font has all of the text there is nothing to fix, and the browser hints it as it does the rest
 * of the page. But browsers break up the old syllables of such a font in a column.
 */
function servingSiteFamily({ style, text }: Content, chosen: ChosenFonts): string | undefined {
  const { fonts, authorFonts, authorSources } = chosen.stackOf(style);
  const areAllTheSites = fonts.length === authorFonts.length && authorSources.every((one) => typeof one === 'string');
  if (!areAllTheSites || authorSources.length === 0 || chosen.awaiting) return undefined;
  return style.writingMode !== 'horizontal-tb' && OLD_KOREAN.test(text) ? undefined : `@font-face ${authorSources[0]}`;
}

/** In someone else's document, all but Mongolian and Old Korean keeps the fonts that it has. */
export function textNeedingFonts(text: string): string {
  const scripts = scriptsIn(text, OLD_KOREAN);
  return scripts.length > 0 ? onlyScripts(text, scripts.includes('korean') ? SCRIPTS : scripts) : '';
}

/** Whether the browser sets a text rightly in the page's own fonts. */
export function pageFontsSuffice(content: Content, container: Element | ShadowRoot): boolean {
  // Nothing is downloaded for a hidden text. It is probed when it is shown.
  if (!isRendered(content.root)) return true;
  const text = allTextOf(content);
  const styles = stylesOf(content).map((style) => style.text);
  const vertical = content.style.writingMode !== 'horizontal-tb';
  // Browsers put an underline on the wrong side of a font that is not mended, and part the letters of upright text.
  const isMisdrawn = styles.some((style) => style.decorations?.length || style.textOrientation === 'upright');
  if (vertical && isMisdrawn && MONGOLIAN_LETTER.test(text)) return false;
  const lists = Array.from(new Set(styles.map((style) => style.hostFontFamily as string)));
  return lists.every(
    (one) => hasGlyphs(text, one, container.ownerDocument) && setsRightly(text, one, vertical, container),
  );
}
