/** Who is to draw a text: the canvas, the browser, or the overlay. */
import { HANGUL_CLASS } from '../../src/unicode/jamo.js';
import type { ChosenFonts } from '../fonts/font-choice.js';
import { Probe } from '../platform/probe.js';
import { allTextOf, type Content } from '../source/read-content.js';
import { MONGOLIAN, MONGOLIAN_CLASS, MONGOLIAN_LETTER, OLD_KOREAN, WORD_GLUE_CLASS } from '../source/scripts.js';
import type { Rendering, Update } from '../surface/update.js';

export const LOADING: Rendering = { by: 'browser', reason: 'fonts are loading' };
export const SCRIPT_MISSING: Rendering = { by: 'browser', reason: 'a part of the script has not loaded' };

const NOT_OUR_SCRIPTS = new RegExp(`[^${MONGOLIAN_CLASS}${WORD_GLUE_CLASS}${HANGUL_CLASS}]+`, 'gu');
const HANGUL = new RegExp(`[${HANGUL_CLASS}]+`, 'g');

type Facts = Pick<Update, 'needsShaper' | 'isPrinting'>;

/** The overlay cannot follow text onto paper. */
export const handOver = (reason: string, { needsShaper, isPrinting }: Facts): Rendering => ({
  by: needsShaper && !isPrinting ? 'overlay' : 'browser',
  reason,
});

export function chooseRoute(facts: Facts & { content: Content; fonts: ChosenFonts }): Rendering {
  const { content, fonts, needsShaper, isPrinting } = facts;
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
  const { fonts, authorFonts, authorSources } = chosen.stackOf(style.text);
  const areAllTheSites = fonts.length === authorFonts.length && authorSources.every((one) => typeof one === 'string');
  if (!areAllTheSites || authorSources.length === 0 || chosen.awaiting) return undefined;
  return style.writingMode !== 'horizontal-tb' && OLD_KOREAN.test(text) ? undefined : `@font-face ${authorSources[0]}`;
}

/** In someone else's document, all but Mongolian and Old Korean keeps the fonts that it has. */
export function textNeedingFonts(text: string): string {
  const hasOldKorean = OLD_KOREAN.test(text);
  if (!hasOldKorean && !MONGOLIAN.test(text)) return '';
  return (hasOldKorean ? text : text.replace(HANGUL, '')).replace(NOT_OUR_SCRIPTS, ' ');
}

/** Whether the browser sets a text rightly in the page's own fonts. */
export function pageFontsSuffice(content: Content, container: Element | ShadowRoot): boolean {
  // Nothing is downloaded for a hidden text. It is probed when it is shown.
  if (content.root.getClientRects().length === 0) return true;
  const text = allTextOf(content);
  const styles = [content.style, ...content.elements.map(({ style }) => style)].map((style) => style.text);
  const vertical = content.style.writingMode !== 'horizontal-tb';
  // Browsers put an underline on the wrong side of a font that is not mended, and part the letters of upright text.
  const isMisdrawn = styles.some((style) => style.decorations?.length || style.textOrientation === 'upright');
  if (vertical && isMisdrawn && MONGOLIAN_LETTER.test(text)) return false;
  return Array.from(new Set(styles.map((style) => style.hostFontFamily as string))).every((families) => {
    const probe = new Probe(container, families, vertical);
    return probe.hasGlyphs(text) && probe.joins(text) && probe.composes(text);
  });
}
