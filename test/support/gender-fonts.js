// Small Hudum fonts that differ in how they find the gender of a g after i.
import { hudum } from './hudum.js';
import { ruleFontBytes } from './rule-font.js';

const CHARACTERS = 'aeiblrtdčxg123 ';
const id = (letter) => CHARACTERS.indexOf(letter) + 1;
const ids = (letters) => Array.from(letters, id);
const NEUTRAL = ids('iblrtdčxg');
/** A neutral glyph's twin, which carries the masculine context. */
const twin = (glyph) => glyph + CHARACTERS.length;
export const FEMININE_G = 2 * CHARACTERS.length + 1;
export const MASCULINE_G = FEMININE_G + 1;

const mapOf = (from, to) => Object.fromEntries(from.map((glyph) => [glyph, to(glyph)]));
const replaceG = (glyph) => ({ kind: 'single', map: { [id('g')]: glyph, [twin(id('g'))]: glyph } });
const [TO_FEMININE, TO_MASCULINE, TO_TWIN, FIRST_RULE] = [0, 1, 2, 3];
const ANY_G = [id('g'), twin(id('g'))];

function fontWith(rules, { masculineSelector = '1', feminineSelector = '2' } = {}) {
  const bySelector = [
    [masculineSelector, TO_MASCULINE],
    [feminineSelector, TO_FEMININE],
  ]
    .filter(([selector]) => selector)
    .map(([selector, lookup]) => ({
      kind: 'chainBySets',
      input: [ANY_G],
      lookahead: [ids(selector)],
      calls: [[0, lookup]],
    }));
  const lookups = [
    replaceG(FEMININE_G),
    replaceG(MASCULINE_G),
    { kind: 'single', map: mapOf(NEUTRAL, twin) },
    ...bySelector,
    ...rules,
    replaceG(FEMININE_G),
  ];
  return ruleFontBytes({
    glyphCount: MASCULINE_G + 1,
    characters: Object.fromEntries(Array.from(CHARACTERS, (letter) => [hudum(letter), id(letter)])),
    gsub: { script: 'mong', features: { rlig: lookups.map((_, index) => index).slice(FIRST_RULE) }, lookups },
  });
}

/** Appendix A of Shen Yilei's paper, with the regressive half that it leaves to the reader. */
export function unboundedFont() {
  const masculine = [id('a'), ...NEUTRAL.map(twin)];
  const withoutG = NEUTRAL.filter((glyph) => glyph !== id('g'));
  return fontWith([
    { kind: 'chainBySets', backtrack: [masculine], input: [NEUTRAL], calls: [[0, TO_TWIN]] },
    { kind: 'reverse', lookahead: [masculine], map: mapOf(NEUTRAL, twin) },
    {
      kind: 'single',
      map: { ...mapOf(withoutG.map(twin), (glyph) => glyph - CHARACTERS.length), [twin(id('g'))]: MASCULINE_G },
    },
  ]);
}

/** The usual way: one rule for each distance, up to eight letters. */
export function shortSightedFont(selectors) {
  const rule = (distance) => ({
    backtrack: [...Array(distance).fill(NEUTRAL), ids('a')],
    input: [ANY_G],
    calls: [[0, TO_MASCULINE]],
  });
  return fontWith(
    [{ kind: 'chainBySets', subtables: Array.from({ length: 9 }, (_, distance) => rule(distance)) }],
    selectors,
  );
}
