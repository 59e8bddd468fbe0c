import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse, example, findings } from '../../support/lab.js';

test.each(readdirSync('examples').map(file => file.replace('.srtopo', '')))(
  'the example %s has just the diagnostics that its comments name',
  name => {
    const text = example(name);
    const analysis = analyse(text);
    const named = text.split('\n').flatMap(
      (line, i) =>
        /^\s*\/\/ ([a-z]+(?:-[a-z]+)+): /
          .exec(line)
          ?.slice(1)
          .map(code => `${i + 1} ${code}`) ?? [],
    );
    expect(
      findings(analysis).map(({ span, code }) => `${analysis.range(span).start.line} ${code}`),
    ).toEqual(named);
  },
);
