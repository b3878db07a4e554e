import { notPrepared } from '../../errors.js';
import type { ScriptModel } from '../script-model.js';
import { defaultModel } from './default.js';
import { hangulModel } from './hangul.js';
import { mongolianModel } from './mongolian.js';

const SIMPLE_SCRIPTS =
  'Latn Cyrl Grek Hani Hira Kana Hrkt Bopo Armn Geor Ethi Cher Cans Copt Glag Goth Lisu Ogam Runr Vaii Yiii Zyyy Zinh Zzzz';

/** The scripts that shape correctly. optional-parts.ts fills in the missing models. */
const MODELS = new Map<string, ScriptModel | undefined>([
  ['Mong', mongolianModel],
  ['Hang', hangulModel],
  ['Arab', undefined],
  ['Syrc', undefined],
  ['Hebr', undefined],
  ...SIMPLE_SCRIPTS.split(' ').map((script) => [script, defaultModel] as const),
]);

/** The guesses that serve simple scripts do harm in others: their fonts often repeat the `kern` table's values under `dist`. */
const unknownScriptModel: ScriptModel = { ...defaultModel, usesKernTable: false, placesMarksWithoutGpos: false };

export function addModel(script: string, model: ScriptModel): void {
  MODELS.set(script, model);
}

export function hasModelFor(script: string): boolean {
  return MODELS.has(script);
}

/** `fontScript` is the GSUB script in use. A font that files its rules under a general script was made for the default model. */
export function modelFor(script: string, fontScript: string | undefined, isVertical: boolean): ScriptModel {
  if (script === 'Mong' && (fontScript === 'DFLT' || fontScript === 'latn')) return defaultModel;
  if (script === 'Syrc' && fontScript === 'DFLT') return defaultModel;
  // Letters that stand upright in a column cannot join.
  if (isVertical && (script === 'Arab' || script === 'Syrc')) return defaultModel;
  return MODELS.has(script) ? (MODELS.get(script) ?? notPrepared()) : unknownScriptModel;
}
