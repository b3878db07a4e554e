/** Parses the two kinds of list that name fonts. */
import { resolveUrl } from '../platform/dom.js';

/**
 * One address: `url(…)`, a quoted one, a `data:` URL with its own comma, or any other up to a comma. A comma in square
 * brackets is part of the name, as in `Name[wdth,wght].ttf`.
 */
const ADDRESS =
  /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*))\s*\)|"([^"]*)"|'([^']*)'|(data:[^,]*,[^,]*|(?=[^,\s])(?:\[[^\]]*\]|%5B[\w,]*%5D|[^,])+)/gi;

/** The absolute addresses in a `font` attribute. */
export const addressesIn = (list: string, base: string): string[] =>
  Array.from(list.matchAll(ADDRESS), ([, ...forms]) => forms.join('').trim())
    .filter(Boolean)
    .map((address) => resolveUrl(address, base));

/** The families of a computed `font-family`, each as it is written there. */
export const familiesIn = (list: string): string[] => list.match(/"[^"]*"|[^,\s][^,]*/g) ?? [];

/** What two spellings of a family have in common. */
export const familyKey = (family: string): string => family.replace(/^["']|["']$/g, '').toLowerCase();
