// Text that the fonts cannot draw, or that only a font with a legacy encoding can.
import { findClusterStarts } from '../engine/boundaries.js';
import type { FontStack } from '../engine/font-stack.js';
import type { Typeface } from '../engine/typeface.js';
import { remember } from '../remember.js';
import { scriptOf } from '../unicode/script.js';
import { codePointName, type Fault, rangeOf } from './finding.js';

/** Hanyang's range, which holds Menksoft's. */
const LEGACY = '\ue0bc-\uf8f7';
const LEGACY_CHARACTER = new RegExp(`[${LEGACY}]`);
const LEGACY_STRETCH = new RegExp(`[${LEGACY}](?:[${LEGACY} \u202f]*[${LEGACY}])?`, 'g');
const ONLY_MENKSOFT = /^[\ue234-\ue34f \u202f]+$/;
/** Layout handles these itself, with no glyph. */
const NEEDS_NO_GLYPH = /^[\t-\r\u0085\u2028\u2029]/;
const HANGUL_GA = 0xac00;

/** Icon fonts use the same code points. */
function isIconFont(typeface: Typeface | undefined): boolean {
  return typeface !== undefined && !typeface.isMongolian && !typeface.covers(HANGUL_GA);
}

export function* legacyText(text: string, stack: FontStack): Iterable<Fault> {
  for (const match of text.matchAll(LEGACY_STRETCH)) {
    const { start, end } = rangeOf(match);
    const typeface = stack.covering(text, start, start + 1);
    if (isIconFont(typeface)) continue;
    const isBesideHangul = [text.charCodeAt(start - 1), text.charCodeAt(end)].some(
      (code) => scriptOf(code || 0) === 'Hang',
    );
    const isMenksoft = ONLY_MENKSOFT.test(match[0]) && (typeface?.isMongolian ?? !isBesideHangul);
    const [script, maker] = isMenksoft ? ['Mongolian', 'Menksoft'] : ['Old Korean', 'Hanyang'];
    const message = `Private-use text from ${codePointName(match[0])}, probably ${script} in the ${maker} encoding.`;
    yield {
      rule: 'private-use',
      start,
      end,
      message,
      suggestion: `Convert it to Unicode. Until then it needs a ${maker} font, and cannot be searched.`,
    };
  }
}

/** '' if the cluster can be drawn. */
function missingFrom(cluster: string, stack: FontStack): string {
  if (NEEDS_NO_GLYPH.test(cluster) || LEGACY_CHARACTER.test(cluster[0]) || stack.forCluster(cluster, 0, cluster.length))
    return '';
  const missing = Array.from(cluster).find((character) => !stack.covering(character, 0, character.length));
  return missing ? codePointName(missing) : `${codePointName(cluster)} together with its marks`;
}

/** Neighbours make one finding, across spaces too, so that a line in another script is reported once. */
export function* uncoveredText(text: string, stack: FontStack): Iterable<Fault> {
  const clusterStarts = findClusterStarts(text);
  const known = new Map<string, string>();
  let open: { start: number; end: number; first: string; count: number } | undefined;
  for (let start = 0, end = 1; start <= text.length; start = end++) {
    while (end < text.length && !clusterStarts[end]) end++;
    const cluster = text.slice(start, end);
    const missing = cluster && remember(known, cluster, () => missingFrom(cluster, stack));
    if (missing) {
      open ??= { start, end, first: missing, count: 0 };
      open.end = end;
      open.count++;
    } else if (open && cluster !== ' ') {
      const message = `No font covers ${open.first}${open.count > 1 ? ` and ${open.count - 1} more after it` : ''}.`;
      yield {
        rule: 'no-font',
        start: open.start,
        end: open.end,
        message,
        suggestion: "Add a font that does, or it is left to the reader's own fonts.",
      };
      open = undefined;
    }
  }
}
