export { ShapedTextError } from '../errors.js';
export {
  analyzeHudum,
  type HudumAnalysis,
  type HudumForm,
  type HudumGender,
  type HudumLetter,
  type HudumOptions,
  type HudumPropagation,
  type HudumRole,
} from '../hudum/analyze.js';
