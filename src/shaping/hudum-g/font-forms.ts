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
  /** The font's usual drawing of each form, then its variants. */
  readonly byForm: Readonly<Record<HudumForm, readonly Drawing[]>>;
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
/** Real letters have fewer. */
const MAX_COMPARED_POINTS = 400;

function contourCount(drawing: Drawing): number {
  return drawing.split('M').length - 1;
}

function pointsOf(drawing: Drawing): number[][] {
  return (drawing.match(/-?[\d.]+ -?[\d.]+/g) ?? [])
    .slice(0, MAX_COMPARED_POINTS)
    .map((point) => point.split(' ').map(Number));
}

/** The mean distance from a point of one drawing to the nearest of the other, both ways. */
function distance(first: Drawing, second: Drawing): number {
  const oneWay = (from: number[][], to: number[][]): number =>
    from.reduce((sum, [x, y]) => sum + Math.min(...to.map(([toX, toY]) => Math.hypot(x - toX, y - toY))), 0) /
    from.length;
  const [a, b] = [pointsOf(first), pointsOf(second)];
  return oneWay(a, b) + oneWay(b, a);
}

export function learnForms(position: Position, probe: Probe): PositionForms {
  const words = PROBE_WORDS[position];
  const [dotted, ruledDotless, ruledFeminine, likeDotless] = [
    words.dotted,
    words.dotless,
    words.feminine,
    words.likeDotless,
  ].map((word) => probe(word, words.offset));
  const bySelector = FREE_VARIATION_SELECTORS.map((selector) => probe(words.feminine, words.offset, selector));
  const hasDots = (drawing: Drawing): boolean =>
    contourCount(drawing) >= contourCount(likeDotless) + DOT_COUNT ||
    (drawing === dotted && drawing !== ruledDotless && drawing !== ruledFeminine);
  const undotted = [...new Set([ruledDotless, ruledFeminine, ...bySelector])]
    .filter((drawing) => drawing !== '' && !hasDots(drawing))
    .sort((a, b) => distance(a, likeDotless) - distance(b, likeDotless));

  // The one most like x is masculine, and the one least like it feminine.
  const [nearest, farthest] = undotted.length > 1 ? [undotted[0], undotted[undotted.length - 1]] : [];
  const rulesDiffer = ruledFeminine !== ruledDotless;
  const dotless = rulesDiffer && !hasDots(ruledDotless) ? ruledDotless : nearest;
  const feminine = rulesDiffer && !hasDots(ruledFeminine) ? ruledFeminine : farthest;
  const withVariants = (own: Drawing | undefined, other: Drawing | undefined): Drawing[] => {
    if (own === undefined || own === other) return [];
    return [
      own,
      ...undotted.filter(
        (variant) => other !== undefined && variant !== own && distance(variant, own) < distance(variant, other),
      ),
    ];
  };
  return {
    byForm: {
      'dotted-masculine': dotted === ruledFeminine ? [] : [dotted],
      'dotless-masculine': withVariants(dotless, feminine),
      feminine: withVariants(feminine, dotless),
    },
    bySelector,
    plain: new Set([dotted, ruledDotless, ruledFeminine, ...bySelector]),
  };
}
