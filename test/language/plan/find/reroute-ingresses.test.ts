/** A list that a quick fix offers does what its title says from every ingress. */
import { expect, test } from 'vitest';
import { applyEdits } from '../../../../language/ide/edits.js';
import { workingFixes } from '../../../../language/ide/fixes.js';
import { complete } from '../../../../language/model/task.js';
import { analyse, codes, findings, MAIN } from '../../../support/lab.js';
import { linkedRouters, withSettings } from '../../../support/planning.js';

/** The texts after each "Use a list" fix of the one finding. */
function rerouted(text: string) {
  const snapshot = analyse(text);
  const fixes = complete(workingFixes(snapshot, findings(snapshot)[0]!));
  const lists = fixes.filter(({ title }) => title.startsWith('Use a list'));
  return lists.map(({ edits }) => applyEdits(snapshot, MAIN, edits));
}

test.each(['A, B', 'B, A'])('"over that link" holds from %s', ingresses => {
  // From A the shortest way to T is over M -- T, and from B it is not.
  const text = `${linkedRouters('A-M B-N M-T N-T T-U A-B:15')}
    anycast G { prefix 10.1.0.1/32 sid 99  members M, N }
    path p from ${ingresses} via G, M -> T, U`;
  const texts = rerouted(text);
  expect(texts.map(fixed => codes(`${fixed} { expect visits M -- T }`))).toEqual([[]]);
});

test.each(['A, B', 'B, A'])('"over the same links" holds from %s', ingresses => {
  // T alone would do for A, but would take B over its own link.
  const network = withSettings(linkedRouters('A-M B-M M-T B-T:15'), { A: 'msd 2', B: 'msd 2' });
  const texts = rerouted(`${network}path p from ${ingresses} via M, M -> T, T, T`);
  expect(texts.map(fixed => codes(`${fixed} { expect avoids B -- T }`))).toEqual([[]]);
});

test('"over the same links" is not offered if no list suits both', () => {
  const network = withSettings(linkedRouters('A-M B-Z Z-M M-T B-T:15'), { B: 'msd 1', A: 'msd 0' });
  expect(rerouted(`${network}path p from B, A via M, T, T`)).toEqual([]);
});
