// Makes each g follow the analysis, by finding the FVS that a careful typist would add in this font.
import { analyzeWord, type HudumForm, type HudumLetter, type HudumPropagation } from '../../hudum/analyze.js';
import { A, E, G, isVowel } from '../../hudum/letters.js';
import { type WordLetter, wordsOf } from '../../hudum/words.js';
import { remember } from '../../remember.js';
import { FREE_VARIATION_SELECTORS, isFreeVariationSelector } from '../../unicode/characters.js';
import { JoiningForm } from '../models/joining.js';
import { type Drawing, learnForms, type Position, type PositionForms } from './font-forms.js';

/** The FVS to add after the letter at each offset. */
export type Selectors = ReadonlyMap<number, number>;

export interface DrawnLetter {
  readonly drawing: Drawing;
  readonly joiningForm: number;
}

/** Shapes a text by the font's own rules, and tells how the letters at some offsets, in rising order, came out. */
export type DrawLetters = (text: string, offsets: readonly number[], selectors?: Selectors) => DrawnLetter[];

/** A g that the author left to the default. */
interface FreeG extends Required<HudumLetter> {
  readonly word: readonly WordLetter[];
  readonly place: number;
}

interface Correction {
  readonly index: number;
  /** The drawings that would be right. */
  readonly wanted: readonly Drawing[];
  /** The selectors, likeliest first. */
  readonly candidates: readonly number[];
}

const POSITIONS = new Map<number, Position>([
  [JoiningForm.init, 'initial'],
  [JoiningForm.medi, 'medial'],
  [JoiningForm.fina, 'final'],
]);

function freeGs(text: string, propagation: HudumPropagation): FreeG[] {
  // With no vowel it is an abbreviation or a letter on show, which has no syllables.
  const words = wordsOf(text).filter((word) => word.some(({ codePoint }) => isVowel(codePoint)));
  return words.flatMap((word) =>
    analyzeWord(word, propagation).flatMap(({ index, role, form }, place) =>
      form && word[place].codePoint === G && !isFreeVariationSelector(text.charCodeAt(index + 1))
        ? [{ index, role, form, word, place }]
        : [],
    ),
  );
}

/** A short word in which g has the same neighbours, but every vowel is `vowel`; and the offset of its g. */
function withVowel({ word, place }: FreeG, vowel: number): [word: string, offset: number] {
  const side = (step: number): string[] =>
    [word[place + step], word[place + 2 * step]]
      .filter((letter) => letter?.piece === word[place].piece)
      .map(({ codePoint }, distance) => String.fromCharCode(distance > 0 || isVowel(codePoint) ? vowel : codePoint));
  const before = side(-1).reverse();
  return [[...before, String.fromCharCode(G), ...side(1)].join(''), before.length];
}

export class SelectorChooser {
  private readonly forms = new Map<Position, PositionForms>();
  private readonly probed = new Map<string, Drawing>();

  constructor(
    private readonly draw: DrawLetters,
    private readonly propagation: HudumPropagation,
  ) {}

  /** Each round tries one more FVS on all the letters that are still wrong, so the time is linear. */
  choose(text: string): Selectors {
    const chosen = new Map<number, number>();
    const letters = text.includes(String.fromCharCode(G)) ? freeGs(text, this.propagation) : [];
    if (letters.length === 0) return chosen;
    let wrong = this.draw(
      text,
      letters.map(({ index }) => index),
    ).flatMap((drawn, i) => this.correctionFor(letters[i], drawn) ?? []);
    for (let round = 0; wrong.length > 0 && round < FREE_VARIATION_SELECTORS.length; round++) {
      for (const { index, candidates } of wrong) chosen.set(index, candidates[round]);
      const drawn = this.draw(
        text,
        wrong.map(({ index }) => index),
        chosen,
      );
      wrong = wrong.filter(({ wanted }, i) => !wanted.includes(drawn[i].drawing));
    }
    // The font lacks the form, so these stay as they were.
    for (const { index } of wrong) chosen.delete(index);
    return chosen;
  }

  private correctionFor(letter: FreeG, { drawing, joiningForm }: DrawnLetter): Correction | undefined {
    const position = POSITIONS.get(joiningForm);
    if (!position) return undefined;
    const { byForm, bySelector, plain } = remember(this.forms, position, () => learnForms(position, this.probe));
    // Whether a masculine onset has its dots, as after s and d, is spelling and not gender: that stays with the font.
    const allowed: HudumForm[] =
      letter.form === 'dotted-masculine' ? [letter.form, 'dotless-masculine'] : [letter.form];
    if (allowed.some((form) => byForm[form].includes(drawing))) return undefined;

    // A ligature or a contextual variant has the gender of the words in which the font uses it.
    const [inOwnGender, inOtherGender] = (letter.form === 'feminine' ? [E, A] : [A, E]).map((vowel) =>
      this.probe(...withVowel(letter, vowel)),
    );
    if (!plain.has(drawing) && (drawing === inOwnGender || drawing !== inOtherGender)) return undefined;
    const wanted = [
      ...byForm[letter.form],
      ...(plain.has(inOwnGender) || inOwnGender === inOtherGender ? [] : [inOwnGender]),
    ];
    const rank = (selector: number): number => {
      const place = wanted.indexOf(bySelector[FREE_VARIATION_SELECTORS.indexOf(selector)]);
      return place < 0 ? wanted.length : place;
    };
    const candidates = [...FREE_VARIATION_SELECTORS].sort((a, b) => rank(a) - rank(b));
    return wanted.length > 0 ? { index: letter.index, wanted, candidates } : undefined;
  }

  /** Probes have at most five letters, of which two vary, so there are few to remember. */
  private readonly probe = (word: string, offset: number, selector?: number): Drawing =>
    remember(
      this.probed,
      `${word} ${offset} ${selector}`,
      () => this.draw(word, [offset], selector === undefined ? undefined : new Map([[offset, selector]]))[0].drawing,
    );
}
