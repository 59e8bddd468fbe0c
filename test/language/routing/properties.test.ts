import fc from 'fast-check';
import { expect, test } from 'vitest';
import { singleFailures } from '../../../language/checks/single-failures.js';
import { checkSurvivesAny } from '../../../language/checks/survival.js';
import { complete } from '../../../language/model/task.js';
import { Failure } from '../../../language/routing/failure.js';
import { firstLoss, hopsOf } from '../../../language/routing/walk/walk.js';
import { analyse, findings, trace } from '../../support/lab.js';
import { networks, runs } from '../../support/networks.js';

function walksOf(lines: string[]) {
  const analysis = analyse(lines.join('\n'));
  const { engine, network } = analysis;
  return {
    analysis,
    engine,
    network,
    walks: network.paths
      .map(path => engine.walk(path, path.ingresses[0]!.value))
      .filter(walk => !walk.plan.unresolved),
  };
}

const all = () => true;

test('in a network with no diagnostics, every path is delivered, whatever the order of declarations', () => {
  let clean = 0;
  fc.assert(
    fc.property(
      networks({ rough: false }).chain(lines =>
        fc.tuple(fc.constant(lines), fc.shuffledSubarray(lines, { minLength: lines.length })),
      ),
      ([lines, shuffled]) => {
        const { analysis, network, walks } = walksOf(lines);
        const found = findings(analysis);
        // Here every node is reachable and every block is large enough, so a loss must have a cause with its own name.
        expect(found.map(finding => finding.code)).not.toContain('path-broken');
        if (found.length > 0) return;
        clean++;
        expect([walks.length, walks.filter(firstLoss)]).toEqual([network.paths.length, []]);
        const summary = (some: typeof walks) =>
          some.map(walk => `${walk.plan.path.name} ${walk.routes} ${trace(walk).sort()}`).sort();
        expect(summary(walksOf(shuffled).walks)).toEqual(summary(walks));
      },
    ),
    runs(200),
  );
  expect(clean).toBeGreaterThan(50);
});

test('no walk uses what has failed, in either phase', () => {
  fc.assert(
    fc.property(
      networks({ rough: true }),
      fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      (lines, picks) => {
        const { engine, walks } = walksOf(lines);
        for (const walk of walks) {
          const candidates = (['link', 'node', 'srlg'] as const).flatMap(
            each => singleFailures(engine.network, walk.plan, each, all).relevant,
          );
          const failed = picks.map(n => candidates[n % candidates.length]!);
          const { nodes, wires } = new Failure(failed);
          for (const phase of ['repair', 'converged'] as const) {
            expect(
              hopsOf(engine.whatIf(walk.plan, failed, phase)).filter(
                hop => wires.has(hop.wire) || nodes.has(hop.to.node),
              ),
            ).toEqual([]);
          }
        }
      },
    ),
    runs(200),
  );
});

test('a repair delivers whatever convergence delivers, for one segment and one link', () => {
  fc.assert(
    fc.property(networks({ rough: false }), lines => {
      const { engine, walks } = walksOf(lines.map(line => line.replace(/(via \w+).*/, '$1')));
      for (const walk of walks) {
        for (const link of singleFailures(engine.network, walk.plan, 'link', all).relevant) {
          expect(!firstLoss(engine.whatIf(walk.plan, [link], 'repair')), link.text).toBe(
            !firstLoss(engine.whatIf(walk.plan, [link], 'converged')),
          );
        }
      }
    }),
    runs(100),
  );
});

test('skipping irrelevant failures gives the same verdict as trying all', () => {
  fc.assert(
    fc.property(
      networks({ rough: true }),
      fc.constantFrom('link', 'node', 'srlg'),
      fc.constantFrom('converged', 'repair'),
      (lines, each, phase) => {
        const { engine, walks } = walksOf(lines);
        for (const walk of walks.filter(candidate => !firstLoss(candidate))) {
          const { finding } = complete(
            checkSurvivesAny(engine, walk, {
              kind: 'survives-any',
              each,
              phase,
              span: walk.plan.path.span,
            }),
          );
          const first = singleFailures(engine.network, walk.plan, each, all).relevant.find(
            element => firstLoss(engine.whatIf(walk.plan, [element], phase)),
          );
          expect(finding?.witness!.fail).toEqual(first && [first.text]);
        }
      },
    ),
    runs(300),
  );
});
