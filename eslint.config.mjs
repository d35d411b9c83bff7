import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.spec.{ts,tsx}', '**/spec-support.ts'];

/** Habits of the source. What may import what is in .dependency-cruiser.cjs. */
const sourceRules = {
  files: ['{projects,apps}/**/*.{ts,tsx}'],
  ignores: TESTS,
  rules: {
    'no-restricted-syntax': [
      'error',
      { selector: 'ExportAllDeclaration', message: 'List exports by name.' },
      { selector: 'SequenceExpression', message: 'Give each step a statement.' },
      {
        selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
        message: 'Give an assignment a statement of its own.',
      },
    ],
    '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
  },
};

export default ts.config(
  { ignores: ['dist', '.cache', '.angular'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: TESTS, languageOptions: { globals: globals.jest } },
  // Functions that run in a page use what the page has put on `globalThis`.
  { files: ['e2e/**', 'bench/**'], languageOptions: { globals: { app: 'writable', bench: 'writable' } } },
  sourceRules,
);
