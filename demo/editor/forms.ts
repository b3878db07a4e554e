// Finds the forms that the font has for a Mongolian letter in its word, by trying each free variation selector.
import type { TextEngine, TextLayout } from '../../src/entries/core.js';
import { lint } from '../../src/entries/lint.js';
import { LETTERS, SELECTORS, WORD_CHARACTERS } from '../../src/lint/mongolian-text.js';

/** How much of a long word is shaped on each side of the letter. */
const REACH = 64;
const LETTER_AT_END = new RegExp(`[${WORD_CHARACTERS}]*([${LETTERS}])[${SELECTORS}]*$`);
const REST_OF_WORD = new RegExp(`^[${SELECTORS}]*([${WORD_CHARACTERS}]*)`);
const SELECTORS_AT_START = new RegExp(`^[${SELECTORS}]*`);

export interface Form {
  /** '' for the form that the letter has without one. */
  selector: string;
  /** The whole word in a column, with the letter in colour. */
  layout: TextLayout;
  isCurrent: boolean;
}

export interface FormChoice {
  /** The range of the letter and its selectors. */
  start: number;
  end: number;
  forms: Form[];
}

/** Equal for words that look alike. Fonts have many glyphs with one outline, so ids cannot tell that. */
function lookOf({ lines }: TextLayout): string {
  const glyphs = lines.flatMap((line) => line.glyphs);
  return glyphs.map(({ font, id }) => font.outline(id)).join('');
}

/** Undefined unless a Mongolian letter stands before the caret, with or without a selector. */
export function formsAt(engine: TextEngine, text: string, caret: number, color: string): FormChoice | undefined {
  const match = LETTER_AT_END.exec(text.slice(Math.max(0, caret - REACH), caret));
  if (!match) return undefined;
  const [typed, letter] = match;
  const before = typed.slice(0, typed.lastIndexOf(letter));
  const start = caret - typed.length + before.length;
  const rest = text.slice(start + 1, caret + REACH);
  const [current] = SELECTORS_AT_START.exec(rest) as string[];
  const [, after] = REST_OF_WORD.exec(rest) as string[];

  const wordWith = (selector: string): string => before + letter + selector + after;
  const layOut = (selector: string): TextLayout =>
    engine.layout(wordWith(selector), {
      writingMode: 'vertical-lr',
      fontSize: 36,
      spans: [{ start: before.length, end: before.length + 1 + selector.length, style: { color } }],
    });
  // For a selector that selects nothing, a font may draw a sign, which is no form of the letter.
  const isIdle = (selector: string): boolean =>
    lint(wordWith(selector), { fonts: engine.fonts }).some(
      (finding) => finding.rule.endsWith('-fvs') && finding.start === before.length + 1,
    );
  const currentLook = lookOf(layOut(current));
  const forms = new Map<string, Form>();
  for (const selector of ['', ...SELECTORS].filter((one) => !isIdle(one))) {
    const layout = layOut(selector);
    const look = lookOf(layout);
    if (!forms.has(look)) forms.set(look, { selector, layout, isCurrent: look === currentLook });
  }
  return { start, end: start + 1 + current.length, forms: [...forms.values()] };
}
