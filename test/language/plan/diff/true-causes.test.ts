/** A named cause is one whose undoing undoes the change. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareSnapshots } from '../../../../language/facade/compare.js';
import { groupBy } from '../../../../language/model/collections.js';
import { LIMITS } from '../../../../language/model/limits.js';
import { complete } from '../../../../language/model/task.js';
import {
  isUndone,
  type PairChange,
  type PathChange,
} from '../../../../language/plan/diff/changes.js';
import { diff } from '../../../../language/plan/diff/diff.js';
import { PathDiff } from '../../../../language/plan/diff/path-diff.js';
import type { Versions } from '../../../../language/plan/diff/revision.js';
import { changeBetween, pairWalk } from '../../../../language/plan/diff/walk-diff.js';
import type { Engine } from '../../../../language/routing/engine.js';
import { revisionBetween } from '../../../../language/workspace/revision.js';
import { analyse, links, routers } from '../../../support/lab.js';
import { edits, networks, runs } from '../../../support/networks.js';

const ring = readFileSync('docs/guides/ring.srtopo', 'utf8');

const compare = (old: string, current: string) =>
  complete(compareSnapshots(analyse(old), analyse(current)));

function pathCauses(old: string, current: string) {
  return compare(old, current).paths.map(
    ({ name, change, cause }) => `${name} ${change}: ${cause}`,
  );
}

test('an edit that a broken path merely crosses is not its cause', () => {
  const edited = ring
    .replace('metric 15', 'metric 16')
    .replace('node P3 {', 'node P3 { srgb 16000-16005');
  const cause = 'node P3: SRGB 16000-23999 → 16000-16005';
  expect(pathCauses(ring, edited)).toEqual([
    `viaNorth broken: ${cause}`,
    `direct broken: ${cause}`,
  ]);
});

test('where undoing one edit is not enough, all that are needed are named, and no other', () => {
  const text = `${routers('A B C D')}${links('A-B B-C C-D')}path p from A via D`;
  const edited = text
    .replace('node B {', 'node B { srgb 500-501')
    .replace('link A -- B', 'link A -- B { metric 11 }')
    .replace('link C -- D\n', '');
  expect(pathCauses(text, edited)).toEqual([
    'p broken: node B: SRGB 16000-23999 → 500-501; and link C -- D is removed',
  ]);
});

test('an edit that the walk never meets can be the cause', () => {
  const text = `${routers('A B')}node Far { loopback 9.9.9.9/32 sid 9 }\nlink A -- B\npath p from A via B`;
  const edited = text.replace('sid 9', 'sid 2').replace('link A -- B', 'link A -- B { metric 11 }');
  expect(pathCauses(text, edited)).toEqual(['p broken: SID of Far (9.9.9.9/32): index 9 → 2']);
});

test('a default is blamed as itself, and not as each node that takes it', () => {
  const text = `network { msd 4 }\n${routers('A B C')}${links('A-B B-C')}path p from A via C`;
  const edited = text.replace('msd 4', 'msd 4  srgb 3000-3999');
  expect(pathCauses(text, edited)).toEqual(['p relabelled: network: srgb none → 3000-3999']);
});

test('the order of declarations can be the cause', () => {
  const indexes = ['node B { prefix 10.9.9.9/32 sid 5 }', 'node C { prefix 10.9.9.9/32 sid 6 }'];
  const rest = `\nnode A\nnode M\n${links('A-M M-B M-C')}path p from A via B`;
  const causes = pathCauses(indexes.join('\n') + rest, indexes.toReversed().join('\n') + rest);
  expect(causes).toEqual(['p relabelled: the order of the declarations']);
});

test('a comment, a layout or a move to an imported file is no edit', () => {
  const old = analyse(`${routers('A B')}link A -- B { metric 5 }`);
  const moved = { 'nodes.srtopo': routers('A B') };
  const current = analyse('import "nodes.srtopo"\nLINK A--B { // the spur\n metric 5 }', moved);
  expect(revisionBetween(old, current).edits).toEqual([]);
});

test('the summary names an expectation that now fails, and not one that failed before', () => {
  const old = ring.replace('{ expect avoids P2 }', '{ expect avoids P2  expect stack 1 }');
  const { headline, notes } = compare(old, old.replace('metric 10', 'metric 30')).summary();
  expect(headline).toBe('1 path and 8 pairs rerouted. 1 expectation now fails.');
  expect(notes).toEqual([
    'In direct, "expect avoids P2" now fails. The route PE1 → P1 → P2 crosses P2.',
  ]);
});

test('a lost spare link moves no walk, but its expectation is named', () => {
  const text = `${routers('A B')}link A -- B as main\nlink A -- B as spare { metric 50 }\npath p from A via B { expect survives any link }`;
  const { headline } = compare(text, text.replace(/link A -- B as spare.*/, '')).summary();
  expect(headline).toBe('No walk changes. 1 expectation now fails.');
});

test('when the trials run out, the edits that are left are named as candidates', () => {
  const text = `${routers('A B C')}${links('A-B B-C')}path p from A via C`;
  const edited = text
    .replace('node B {', 'node B { srgb 500-501')
    .replace('link B -- C', 'link B -- C { metric 11 }');
  const huge = {
    ...revisionBetween(analyse(text), analyse(edited)),
    size: 2 * LIMITS.causeWork,
  };
  expect(complete(diff(huge)).paths[0]!.cause).toBe(
    'one or more of 2 edits, too many to try apart: node B: SRGB 16000-23999 → 500-501; link B -- C: metric 10 → 11',
  );
});

/** The walks behind a change, in the old network and in another. */
function walksOf(change: PathChange | PairChange, engines: Versions<Engine>) {
  if ('name' in change) return new PathDiff(engines).walksOf(change.name, change.ingress);
  const [old, current] = [engines.old, engines.current].map(engine => {
    const from = engine.network.nodes.find(({ name }) => name === change.from);
    const sid = engine.network.prefixes.get(change.to)?.sids[0];
    return from && sid && pairWalk(engine, from, sid);
  });
  return old && current && { old, current };
}

test('undoing the edits that are named undoes the change, as plain walks show', () => {
  let several = 0;
  const someEdits = fc.array(edits, { minLength: 2, maxLength: 4 });
  const property = fc.property(
    networks({ rough: true, mostNodes: 7 }),
    fc.boolean(),
    someEdits,
    (drawn, tunnels, made) => {
      const lines = drawn.map(line => (tunnels ? line : line.replace('  encap udp', '')));
      const edited = made.reduce((text, edit) => edit(text), lines);
      const revision = revisionBetween(analyse(lines.join('\n')), analyse(edited.join('\n')));
      const { pairs, paths } = complete(diff(revision));
      for (const [cause, changes] of groupBy([...paths, ...pairs], change => change.cause)) {
        const named = revision.edits.filter(edit => cause.includes(edit.describe()));
        if (named.length > 1) several++;
        if (cause.endsWith('more edit') || cause.endsWith('more edits')) continue;
        const engines = { old: revision.old, current: revision.undoing(named) };
        for (const change of changes) {
          const walks = walksOf(change, engines)!;
          const left =
            change.change === 'stale'
              ? new PathDiff(engines).changeIn(walks)
              : changeBetween(walks);
          expect(isUndone(change.change, left), JSON.stringify(change)).toBe(true);
        }
      }
    },
  );
  fc.assert(property, runs(100));
  expect(several).toBeGreaterThan(10);
});
