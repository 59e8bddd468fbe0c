import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PLATFORM = ['node:*', 'vscode*', '**/server/**', '**/client/**'];
const SYNTAX = [
  'langium*',
  'chevrotain',
  '**/syntax/**',
  '**/lower/**',
  '**/ide/**',
  '**/analysis.js',
];

/**
 * Holds one of the lines that docs/architecture.md draws.
 * @param {string[]} files @param {string[]} group @param {string} message
 * @returns {import('eslint').Linter.Config}
 */
const boundary = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', 'language/syntax/generated', '.vscode-test'] },
  js.configs.recommended,
  { files: ['**/*.mjs', '**/*.cjs'], languageOptions: { globals: globals.node } },
  {
    files: ['{client,language,server}/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        {
          allowAny: false,
          allowBoolean: false,
          allowNever: false,
          allowNullish: false,
          allowNumber: true,
          allowRegExp: false,
        },
      ],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['language/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'console'],
    },
  },
  boundary(['language/**'], PLATFORM, 'The language uses no Node, VS Code or DOM API.'),
  boundary(
    ['language/{routing,checks,explain,diagram,formats,plan}/**'],
    [...PLATFORM, ...SYNTAX],
    'The engine works on the model alone.',
  ),
  boundary(
    ['language/model/**'],
    [...PLATFORM, ...SYNTAX, '../*'],
    'The model imports nothing of ours.',
  ),
  boundary(
    ['client/webview/**'],
    ['node:*', 'vscode*', ...SYNTAX, '**/routing/**'],
    'The panel works out no label itself.',
  ),
);
