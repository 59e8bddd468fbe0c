import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { boundaries } from './eslint.boundaries.mjs';

const SOURCE = ['{client,language,server}/**/*.{ts,tsx}'];

const typed = {
  files: SOURCE,
  extends: [typescript.configs.strictTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    '@typescript-eslint/explicit-function-return-type': 'error',
    '@typescript-eslint/consistent-type-imports': 'error',
    // Options that are left out fall back to the rule's own, which allow everything.
    '@typescript-eslint/restrict-template-expressions': [
      'error',
      {
        allowNumber: true,
        allowAny: false,
        allowBoolean: false,
        allowNever: false,
        allowNullish: false,
        allowRegExp: false,
      },
    ],
  },
};

/** One step a statement. */
const plainStatements = {
  rules: {
    'curly': ['error', 'multi-line'],
    'no-cond-assign': ['error', 'always'],
    'no-multi-assign': 'error',
    'no-nested-ternary': 'error',
    'no-return-assign': ['error', 'always'],
    'no-sequences': 'error',
  },
};

/** What passes one of these has more than one job. Prettier wraps no string or comment. */
const smallPieces = {
  files: SOURCE,
  rules: {
    'complexity': ['error', { max: 15, variant: 'modified' }],
    'max-depth': ['error', 3],
    'max-len': ['error', { code: 100, ignoreUrls: true, ignoreRegExpLiterals: true }],
    'max-lines': ['error', 400],
    'max-lines-per-function': ['error', { max: 50, skipComments: true, skipBlankLines: true }],
    'max-nested-callbacks': ['error', 3],
    'max-params': ['error', 4],
  },
};

export default defineConfig(
  { ignores: ['dist', 'language/syntax/generated', '.vscode-test'] },
  js.configs.recommended,
  { files: ['**/*.mjs', '**/*.cjs'], languageOptions: { globals: globals.node } },
  typed,
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  plainStatements,
  smallPieces,
  boundaries,
);
