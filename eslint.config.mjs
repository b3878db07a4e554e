import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The pipeline, in order. A folder imports only from the folders before it. */
const LAYERS = ['unicode', 'font', 'opentype', 'hudum', 'shaping', 'engine', 'layout', 'render', 'lint', 'default-fonts', 'cli'];

const oneWayImports = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': ['error', {
      patterns: [{
        regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), 'entries', 'components'].join('|')})/`,
        message: `src/${layer} imports only from earlier stages of the pipeline.`,
      }],
    }],
  },
}));

export default typescript.config(
  { ignores: ['dist', 'demo/dist', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      // Joiners and variation selectors in character classes are this project's daily work.
      'no-misleading-character-class': 'off',
    },
  },
  {
    files: ['src/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'customElements'] },
  },
  oneWayImports,
);
