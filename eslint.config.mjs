import css from '@eslint/css';
import js from '@eslint/js';
import tscompat from '@koddsson/eslint-plugin-tscompat';
import esX from 'eslint-plugin-es-x';
import globals from 'globals';
import ts from 'typescript-eslint';
import { FLOOR } from './scripts/floor.mjs';

const TESTS = ['**/*.spec.{ts,tsx}', '**/spec-support.ts'];

/** Habits of the source. What may import what is in .dependency-cruiser.cjs. */
const sourceRules = {
  files: ['{projects,apps}/**/*.{ts,tsx}'],
  ignores: TESTS,
  rules: {
    'no-restricted-syntax': [
      'error',
      { selector: 'ExportAllDeclaration', message: 'List exports by name.' },
      {
        selector: 'SpreadElement ~ Property[kind!="init"]',
        message: "React Native's Babel preset before 0.86 loses a getter that follows a spread. Put the getter first.",
      },
      { selector: 'SequenceExpression', message: 'Give each step a statement.' },
      {
        selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
        message: 'Give an assignment a statement of its own.',
      },
    ],
    '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
  },
};

/** What runs in a page may use only what the oldest supported browsers have, or must say how it copes without. */
const floorRules = {
  files: ['projects/**/*.{ts,tsx}'],
  ignores: [...TESTS, 'projects/{plugin,cli,terminal}/**', 'projects/angular/schematics/**'],
  plugins: { tscompat, 'es-x': esX },
  languageOptions: { parserOptions: { projectService: true } },
  // `Observable` is rxjs's.
  settings: { 'es-x': { aggressive: true }, polyfills: ['Observable'] },
  rules: {
    'tscompat/tscompat': ['error', { browserslist: Object.entries(FLOOR).map((each) => each.join(' ')) }],
    // Syntax, which the rule above does not see, and a method that it misses on some types.
    'es-x/no-regexp-lookbehind-assertions': 'error',
    'es-x/no-regexp-v-flag': 'error',
    'es-x/no-regexp-modifiers': 'error',
    'es-x/no-class-static-block': 'error',
    'es-x/no-top-level-await': 'error',
    'es-x/no-array-prototype-at': 'error',
    'es-x/no-object-hasown': 'error',
  },
};

const floorStyleRules = {
  files: ['projects/**/*.css'],
  language: 'css/css',
  plugins: { css },
  rules: {
    'css/use-baseline': [
      'error',
      {
        // Safari 15 came in that year. A browser that lacks one of those below loses only polish.
        available: 2021,
        allowProperties: [
          'accent-color',
          'color-scheme',
          'contain',
          'outline',
          'overflow-anchor',
          'overscroll-behavior',
          'overscroll-behavior-x',
          'scrollbar-width',
          'text-size-adjust',
          'user-select',
        ],
        // All have it. It is deprecated for `overflow-wrap: anywhere`, which Safari has only from 15.4.
        allowPropertyValues: { 'word-break': ['break-word'] },
        allowSelectors: ['focus-visible'],
      },
    ],
  },
};

export default ts.config(
  { ignores: ['dist', '**/.cache', '.angular'] },
  { ignores: ['**/*.css'], ...js.configs.recommended },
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
  { files: ['bench/**'], languageOptions: { globals: { openFrame: 'readonly' } } },
  { files: ['scripts/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  sourceRules,
  floorRules,
  floorStyleRules,
);
