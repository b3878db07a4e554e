export { ShapedTextError } from '../errors.js';
export type { Finding, LintRule } from '../lint/finding.js';
export { lint, type LintOptions } from '../lint/lint.js';
