// Each character of one word: how it joins, and what the Hudum analysis makes of it.
import type { ShapingTrace } from '../../src/entries/core.js';
import { analyzeHudum, type HudumLetter } from '../../src/entries/hudum.js';
import { genderOf } from '../../src/hudum/letters.js';
import { codePointName } from '../../src/lint/finding.js';
import {
  isLeadingJamo,
  isPrecomposedSyllable,
  isToneMark,
  isTrailingJamo,
  isVowelJamo,
} from '../../src/unicode/jamo.js';
import { byId, create, fill } from '../shared/dom.js';
import { nameOf } from './characters.js';
import type { Inspection } from './inspection.js';
import type { TracedRun } from './stages-panel.js';

const JOINING: Record<ShapingTrace['joining'][number]['form'], string> = {
  isol: 'isolated',
  init: 'initial',
  medi: 'medial',
  fina: 'final',
  med2: 'medial 2',
  fin2: 'final 2',
  fin3: 'final 3',
};
const HANGUL_ROLES: readonly [(codePoint: number) => boolean, string][] = [
  [isLeadingJamo, 'leading consonant'],
  [isVowelJamo, 'vowel'],
  [isTrailingJamo, 'trailing consonant'],
  [isPrecomposedSyllable, 'syllable'],
  [isToneMark, 'tone mark'],
];
/** Todo, Sibe and Manchu share some letters with Hudum, but not its rules. */
const ONLY_HUDUM = /^(?=.*[\u1820-\u1842])[^\u1843-\u18aa]*$/;

function rowFor(character: string, joining: string | undefined, letter: HudumLetter | undefined): HTMLElement {
  const codePoint = character.codePointAt(0) as number;
  const role = letter?.role ?? HANGUL_ROLES.find(([has]) => has(codePoint))?.[1];
  const gender = letter?.role === 'vowel' ? genderOf(codePoint) : letter?.form?.replace('-', ' ');
  const shown = create('span', { className: 'character' }, /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? character : '');
  return create(
    'tr',
    {},
    create('th', { scope: 'row' }, shown, create('code', {}, codePointName(character)), ' ', nameOf(character)),
    create('td', {}, joining ?? ''),
    create('td', {}, role ?? ''),
    create('td', { className: gender ?? '' }, gender ?? ''),
  );
}

export function showLetters(
  { options: { hudumPropagation } }: Inspection,
  word: string,
  runs: readonly TracedRun[],
): void {
  const propagation = !hudumPropagation || hudumPropagation === 'font' ? 'bidirectional' : hudumPropagation;
  const analysis = ONLY_HUDUM.test(word) ? analyzeHudum(word, { propagation }) : undefined;
  const joining = new Map(
    runs.flatMap(({ start, trace }) => trace.joining.map(({ index, form }) => [start + index, JOINING[form]] as const)),
  );
  const rows = Array.from(word.matchAll(/./gsu), ({ 0: character, index }) =>
    rowFor(
      character,
      joining.get(index),
      analysis?.letters.find((letter) => letter.index === index),
    ),
  );
  fill(byId('letters'), ...rows);
  const caveat = hudumPropagation === 'font' ? ' The font may draw them otherwise.' : '';
  const method = propagation === 'none' ? 'no' : propagation;
  byId('word-summary').textContent = analysis
    ? `A ${analysis.gender} word. The forms of g and x are by ${method} propagation.${caveat}`
    : '';
}
