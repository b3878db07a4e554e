// Learns which drawings of g are masculine and which feminine in a font, by shaping short words that every font must get right.
// Some do not: Noto Sans Mongolian 2.001 gives "eg" the g of "ag", and "egde" a dotted one. Then the outlines decide.
import type { HudumForm } from '../../hudum/analyze.js';
import { FREE_VARIATION_SELECTORS } from '../../unicode/characters.js';

/** The outlines of a letter's cluster, as path data. Outlines and not glyph ids, since fonts repeat one drawing under many. */
export type Drawing = string;

/** The drawing at an offset of a word, with an FVS added there if one is given. */
export type Probe = (word: string, offset: number, selector?: number) => Drawing;

export type Position = 'initial' | 'medial' | 'final';

export interface PositionForms {
  readonly byForm: Readonly<Record<HudumForm, Drawing | undefined>>;
  /** What each FVS gives, in the order of `FREE_VARIATION_SELECTORS`. */
  readonly bySelector: readonly Drawing[];
  /** Every drawing of g by itself here, as against ligatures and variants that its neighbours call for. */
  readonly plain: ReadonlySet<Drawing>;
}

interface ProbeWords {
  readonly offset: number;
  readonly dotted: string;
  readonly dotless: string;
  readonly feminine: string;
  /** Masculine x has the same drawing as dotless masculine g, and no rule about gender stands in its way. */
  readonly likeDotless: string;
}

const PROBE_WORDS: Readonly<Record<Position, ProbeWords>> = {
  // ga, xa, gre, xa: no word begins with a dotless g.
  initial: { offset: 0, dotted: 'ᠭᠠ', dotless: 'ᠬᠠ', feminine: 'ᠭᠷᠡ', likeDotless: 'ᠬᠠ' },
  // baga, bagda, tegde, baxa
  medial: { offset: 2, dotted: 'ᠪᠠᠭᠠ', dotless: 'ᠪᠠᠭᠳᠠ', feminine: 'ᠲᠡᠭᠳᠡ', likeDotless: 'ᠪᠠᠬᠠ' },
  // bag-a, čag, teg, čax
  final: { offset: 2, dotted: 'ᠪᠠᠭ\u180eᠠ', dotless: 'ᠴᠠᠭ', feminine: 'ᠲᠡᠭ', likeDotless: 'ᠴᠠᠬ' },
};

const DOT_COUNT = 2;

function contourCount(drawing: Drawing): number {
  return drawing.split('M').length - 1;
}

/** How far apart the tops and the bottoms of two drawings are. The feminine bow reaches where the masculine teeth do not. */
function distance(first: Drawing, second: Drawing): number {
  const [a, b] = [first, second].map((drawing) => (drawing.match(/-?[\d.]+/g) ?? []).filter((_, i) => i % 2 === 1).map(Number));
  return Math.abs(Math.max(...a) - Math.max(...b)) + Math.abs(Math.min(...a) - Math.min(...b));
}

export function learnForms(position: Position, probe: Probe): PositionForms {
  const words = PROBE_WORDS[position];
  const [dotted, dotless, feminine, likeDotless] = [words.dotted, words.dotless, words.feminine, words.likeDotless].map((word) => probe(word, words.offset));
  const bySelector = FREE_VARIATION_SELECTORS.map((selector) => probe(words.feminine, words.offset, selector));
  const plain = new Set([dotted, dotless, feminine, ...bySelector]);
  const hasDots = (drawing: Drawing): boolean => contourCount(drawing) >= contourCount(likeDotless) + DOT_COUNT;
  const undotted = [...new Set([dotless, feminine, ...bySelector])]
    .filter((drawing) => drawing !== '' && !hasDots(drawing))
    .sort((a, b) => distance(a, likeDotless) - distance(b, likeDotless));

  const rulesHold = feminine !== dotless && feminine !== dotted && (undotted.includes(feminine) || undotted.length < 2);
  const [nearest, farthest] = undotted.length > 1 ? [undotted[0], undotted[undotted.length - 1]] : [];
  const byForm = rulesHold ?
    { 'dotted-masculine': dotted, 'dotless-masculine': hasDots(dotless) ? nearest : dotless, feminine } :
    { 'dotted-masculine': dotted, 'dotless-masculine': nearest, feminine: farthest };
  return { byForm: { ...byForm, 'dotted-masculine': dotted === byForm.feminine ? undefined : dotted }, bySelector, plain };
}
