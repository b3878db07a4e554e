// Makes the embedded fonts apply to the text that needs them, whatever the book's CSS says.
import { remember } from '../../remember.js';
import type { BookFonts } from './book-fonts.js';
import { ownTextOf } from './document-text.js';
import { familiesOfVariables, fontListsIn, putFirst, shorthandVariablesIn } from './font-lists.js';
import type { Page } from './pages.js';
import { ElementSet, subjectsOf } from './selectors.js';
import type { Edit, TextFile } from './text-file.js';
import { MAY_BE_WANTED } from './wanted-text.js';

/** Elements that do not inherit their font, with the kind that they have instead. */
const OWN_FONTS = {
  monospace: ['code', 'kbd', 'pre', 'samp', 'textarea', 'tt'],
  'sans-serif': ['button', 'input', 'select'],
};

/** The elements that have such text in them. Generated text may be in any. */
function holdersIn(pages: readonly Page[]): ElementSet {
  const holders = new ElementSet();
  for (const { xml, generatesScript } of pages) {
    for (const element of xml.elements)
      if (generatesScript || MAY_BE_WANTED.test(ownTextOf(xml, element))) holders.addWithAncestors(element);
  }
  return holders;
}

/** Gives the edits of the book's own CSS, and the rules for text that none of it gives a font. */
export function applyFonts(
  pages: readonly Page[],
  { families, aliases }: BookFonts,
): { edits: Map<TextFile, Edit[]>; rules: string[] } {
  const mended = pages.filter(({ needsFonts }) => needsFonts);
  const holders = holdersIn(mended);
  const used = new Set(mended.flatMap(({ sources }) => sources));
  const variables = new Set([...used].flatMap(({ css }) => shorthandVariablesIn(css.text)));
  const named = familiesOfVariables(Array.from(used, ({ tree }) => tree));
  const edits = new Map<TextFile, Edit[]>();
  let rootHasFont = false;
  for (const source of new Set(pages.flatMap(({ sources }) => sources))) {
    const changes = fontListsIn(source.css.text, source.tree, variables).flatMap((list) => {
      const mayApply = source.owner ? holders.has(source.owner) : holders.mayMatch(list.selectors);
      if (!used.has(source) || !mayApply) return putFirst(list, []);
      rootHasFont ||= source.owner
        ? !source.owner.parent
        : subjectsOf(list.selectors).some((subject) => subject.includes('html'));
      const kept = [...list.families, ...list.variables.flatMap((name) => named.get(name) ?? [])].flatMap(
        (family) => aliases.get(family) ?? [],
      );
      return putFirst(list, [...new Set(kept), ...families]);
    });
    const fileEdits = remember(edits, source.file, () => []);
    for (const edit of source.css.toSourceEdits(changes)) fileEdits.push(edit);
  }
  const rule = (selector: string, generic: string): string =>
    `${selector} { font-family: ${[...families, generic].join(', ')}; }`;
  const rules = [
    rule('html', 'serif'),
    // Some readers set their default font on :root, which would outweigh the rule above, as ours would the publisher's.
    rule(rootHasFont ? 'svg:root:not([font-family])' : ':root', 'serif'),
    ...Object.entries(OWN_FONTS).flatMap(([generic, names]) =>
      names.filter((name) => holders.hasName(name)).map((name) => rule(name, generic)),
    ),
  ];
  return { edits, rules };
}
