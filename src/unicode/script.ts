import { SCRIPT_CODES, SCRIPTS } from './generated/shaping.js';
import { Category, categoryOf } from './properties.js';
import { RangeTable } from './range-table.js';

const codes = SCRIPT_CODES.split(' ');
const scripts = new RangeTable(SCRIPTS);

const RIGHT_TO_LEFT = new Set(
  (
    'Adlm Arab Armi Avst Chrs Cprt Elym Gara Hatr Hebr Khar Lydi Mand Mani Mend Merc Mero Narb Nbat Nkoo Orkh Ougr Palm ' +
    'Phli Phlp Phnx Prti Rohg Samr Sarb Sidt Sogd Sogo Syrc Thaa Yezi'
  ).split(' '),
);

/** The ISO 15924 code: `Zyyy` for common characters, `Zinh` for inherited ones, `Zzzz` for unassigned and private use. */
export function scriptOf(codePoint: number): string {
  const category = categoryOf(codePoint);
  const hasNone =
    category === Category.unassigned || category === Category.privateUse || category === Category.surrogate;
  return hasNone ? 'Zzzz' : codes[scripts.get(codePoint)];
}

/** False for the three codes that name no writing system. */
export function isRealScript(script: string): boolean {
  return script !== 'Zyyy' && script !== 'Zinh' && script !== 'Zzzz';
}

/** The script of the first character that has one, or `Zyyy`. */
export function firstScriptIn(text: string): string {
  for (let i = 0; i < text.length; i++) {
    const script = scriptOf(text.codePointAt(i) as number);
    if (isRealScript(script)) return script;
  }
  return 'Zyyy';
}

export function isRightToLeftScript(script: string): boolean {
  return RIGHT_TO_LEFT.has(script);
}
