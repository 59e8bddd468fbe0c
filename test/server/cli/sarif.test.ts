import { expect, test } from 'vitest';
import { scratch, srtopoIn } from '../../support/cli.js';

function runOn(name: string, text: string) {
  const { stdout } = srtopoIn(scratch({ [name]: text }), 'check', name, '--format', 'sarif');
  return JSON.parse(stdout).runs[0];
}

test('braces in a message are doubled, so that none starts a placeholder', () => {
  const [duplicate] = runOn('a.srtopo', 'node "{0}"\nnode "{0}"').results;
  expect(duplicate.message.text).toContain('{{0}}');
  const [unclosed] = runOn('a.srtopo', 'node A {').results;
  expect(unclosed.message.text).toMatch(/\{\{|\}\}/);
  expect(unclosed.message.text.replace(/\{\{|\}\}/g, '')).not.toMatch(/[{}]/);
});

test('a name makes no link, whatever backslashes it has', () => {
  const declarations = String.raw`node "[a](0) [b\\](0)"` + '\n';
  const [{ message }] = runOn('a.srtopo', declarations.repeat(2)).results;
  expect(message.text).toContain('(0)');
  expect(message.text).not.toMatch(/\[(?:[^\\[\]]|\\[\\[\]])*\]\(/);
});

test("a file's name is a relative URI, and its lines end as the run says", () => {
  const { results, newlineSequences } = runOn('c:#1 é%.srtopo', 'node A\rnode A');
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'c%3A%231%20%C3%A9%25.srtopo' },
    region: { startLine: 2 },
  });
  expect(newlineSequences).toContain('\r');
});
