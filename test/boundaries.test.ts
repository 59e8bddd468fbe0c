/** The lint rules that hold the architecture refuse what they should, and no more. */
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { boundaries } from '../eslint.boundaries.mjs';

const config = [{ ...typescript.configs.base, files: ['**/*.ts'] }, ...boundaries];

function brokenRules(file: string, code: string) {
  return new Linter().verify(code, config, file).map(({ ruleId }) => ruleId);
}

test.each([
  ['server/cli/a.ts', '../../language/model/words.js'],
  ['server/cli/a.ts', '../../language/facade/walks.js'],
  ['server/lsp/a.ts', 'langium/lsp'],
  ['language/plan/diff/a.ts', '../../routing/igp/trees.js'],
  ['language/routing/a.ts', './igp/dijkstra.js'],
  ['language/ide/completion/a.ts', '../../routing/igp/graph.js'],
  ['language/routing/walk/a.ts', '../../explain/outcomes.js'],
  ['language/checks/a.ts', '../syntax/tree.js'],
  ['language/model/a.ts', '../routing/label.js'],
  ['language/lower/a.ts', 'node:fs'],
  ['language/ide/a.ts', '../shapes.js'],
  ['client/webview/a.ts', '../../language/routing/label.js'],
])('%s may not import %s, even for a type', (file, path) => {
  expect(brokenRules(file, `import type { A } from '${path}';`)).toEqual(['no-restricted-imports']);
});

test.each([
  ['server/cli/a.ts', '../../language/analysis.js'],
  ['server/cli/a.ts', '../../language/shapes.js'],
  ['language/plan/diff/a.ts', '../../routing/igp/routing.js'],
  ['language/routing/igp/a.ts', './trees.js'],
])('%s may import %s', (file, path) => {
  expect(brokenRules(file, `import { a } from '${path}';`)).toEqual([]);
});

test('the server cannot go round the facade by a dynamic import', () => {
  const rules = brokenRules('server/a.ts', "import('../language/routing/engine.js');");
  expect(rules).toEqual(['no-restricted-syntax']);
});

test('only one file may write', () => {
  const code = "import { writeFileSync } from 'node:fs';";
  expect(brokenRules('server/cli/a.ts', code)).toEqual([
    '@typescript-eslint/no-restricted-imports',
  ]);
  expect(brokenRules('server/write-files.ts', code)).toEqual([]);
});

test.each(['const cost = port.metric;', 'const { metric } = port;'])(
  'only the IGP may say %s',
  code => {
    expect(brokenRules('language/routing/search/a.ts', code)).toEqual(['no-restricted-properties']);
    expect(brokenRules('language/plan/find/a.ts', code)).toEqual(['no-restricted-properties']);
    expect(brokenRules('language/routing/igp/a.ts', code)).toEqual([]);
  },
);
