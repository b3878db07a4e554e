import { compose } from '../../unicode/canonical.js';
import type { ScriptModel } from '../script-model.js';

/** For Latin, Cyrillic, Greek, Han, kana and other scripts whose letters neither join nor move. */
export const defaultModel: ScriptModel = {
  normalization: { decompose: 'with-marks', compose },
  stages: () => [{ name: 'typographic forms', features: [] }],
  zeroMarks: 'after-positioning',
  usesKernTable: true,
  placesMarksWithoutGpos: true,
};
