import type { ScriptModel } from '../script-model.js';
import { arabicModel, syriacModel } from './arabic.js';
import { defaultModel } from './default.js';
import { hangulModel } from './hangul.js';
import { hebrewModel } from './hebrew.js';
import { mongolianModel } from './mongolian.js';

/** The scripts that shape correctly. The simple ones need no more than the default model. */
const MODELS = new Map<string, ScriptModel>([
  ['Mong', mongolianModel],
  ['Hang', hangulModel],
  ['Arab', arabicModel],
  ['Syrc', syriacModel],
  ['Hebr', hebrewModel],
  ...'Latn Cyrl Grek Hani Hira Kana Bopo Armn Geor Ethi Cher Cans Yiii Zyyy Zinh Zzzz'.split(' ').map((script) => [script, defaultModel] as const),
]);

export function hasModelFor(script: string): boolean {
  return MODELS.has(script);
}

/** `fontScript` is the GSUB script in use. A font that files its rules under a general script was made for the default model. */
export function modelFor(script: string, fontScript: string | undefined, isVertical: boolean): ScriptModel {
  if (script === 'Mong' && (fontScript === 'DFLT' || fontScript === 'latn')) return defaultModel;
  if (script === 'Syrc' && fontScript === 'DFLT') return defaultModel;
  // Letters that stand upright in a column cannot join.
  if (isVertical && (script === 'Arab' || script === 'Syrc')) return defaultModel;
  return MODELS.get(script) ?? defaultModel;
}
