import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPath } from '../../../language/checks/paths.js';
import { nodeNamed } from '../../../language/lower/find-by-name.js';
import { pathVia, placesNamed, segmentNamed } from '../../../language/lower/fragments.js';
import { adjacenciesOf } from '../../../language/model/adjacencies.js';
import { adjacencyText } from '../../../language/model/notation.js';
import { complete } from '../../../language/model/task.js';
import { diff } from '../../../language/plan/diff/diff.js';
import { changeBetween, pairWalk } from '../../../language/plan/diff/walk-diff.js';
import { viaOf } from '../../../language/plan/find/best-lists.js';
import { findLists } from '../../../language/plan/find/find.js';
import { summarise } from '../../../language/plan/summary.js';
import { RouteConstraint, touches } from '../../../language/routing/route-constraint.js';
import { arrivalsOf } from '../../../language/routing/search/arrivals.js';
import { analyse, example, links, routers } from '../../support/lab.js';
import { networks, runs } from '../../support/networks.js';

function find(
  text: string,
  from: string,
  to: string,
  { through = [], avoid = [], msd }: { through?: string[]; avoid?: string[]; msd?: number } = {},
) {
  const { network, engine } = analyse(text);
  const ingress = nodeNamed(network, '', from);
  const wish = {
    ingress,
    target: segmentNamed(network, ingress, to, ''),
    msd,
    through: placesNamed(network, '', through),
    avoid: placesNamed(network, '', avoid),
  };
  const { found, obstacle } = complete(findLists(engine, wish));
  return {
    network,
    engine,
    wish,
    found,
    best: found[0] ? `${viaOf(found[0])} at ${found[0].cost}` : obstacle,
  };
}

describe('find', () => {
  const ring = example('failures');
  test.each([
    [ring, 'S', 'T', { avoid: ['S -- T'] }, 'Y, T at 40'],
    [ring, 'S', 'S', {}, 'S at 0'],
    [ring, 'S', 'T', { through: ['Y', 'Z'] }, 'Y, S, T at 50'],
    [ring, 'S', 'T', { avoid: ['S -- T'], msd: 1 }, 'it needs 2 labels; the MSD is 1'],
    [ring, 'S', 'T', { avoid: ['Y', 'srlg duct', 'Z'] }, 'no route from S to T avoids srlg duct'],
    [example('dual-plane'), 'PE1', 'PE3', { avoid: ['GroupA'] }, 'PE1 -> R2, PE3 at 50'],
    [
      example('dual-plane')
        .replace(/link PE1 -- R2/, 'link R1 -- R2')
        .replace('link PE2 -- R2\n', ''),
      'PE1',
      'PE3',
      { avoid: ['GroupA'] },
      'GroupB, PE3 at 60',
    ],
    [example('peering'), 'H', 'C -> F on lower', { avoid: ['P'] }, 'B, C, C -> F on lower at 40'],
    [
      `${routers('A B')}node C\n${links('A-B')}link B -- C as x\nlink B -- C as y { from B { adj-sid 900 } }`,
      'A',
      'C',
      {},
      'B, B -> C on y at 20',
    ],
    [`${routers('A B')}`, 'A', 'B', {}, 'there is no route from A to B'],
  ])('%#', (text, from, to, constraints, best) => {
    expect(find(text, from, to, constraints).best).toBe(best);
  });

  test('no list of up to three segments beats the best', () => {
    fc.assert(
      fc.property(
        networks({ rough: true, mostNodes: 6 }),
        fc.constantFrom([], ['R2'], ['G0']),
        fc.constantFrom(['R3'], ['srlg s0'], ['srlg s1']),
        (lines, through, avoid) => {
          const {
            network,
            engine,
            wish,
            found: [best],
          } = find(lines.join('\n'), 'R0', 'R1', { through, avoid });
          const constraint = new RouteConstraint(
            wish.through,
            crossing => !wish.avoid.some(element => touches(element, crossing)),
          );
          const moves = [...network.nodes, ...network.groups]
            .map(({ name }) => name)
            .concat(network.nodes.flatMap(adjacenciesOf).map(adjacencyText));
          const segments = pathVia(network, wish.ingress, moves.join(', ')).segments;
          const template = pathVia(network, wish.ingress, 'R1');
          for (let lists = [[]] as (typeof segments)[], length = 1; length <= 3; length++) {
            lists = lists
              .flatMap(list => segments.map(segment => [...list, segment]))
              .filter(list => {
                const path = { ...template, segments: list };
                const walk = engine.walk(path, wish.ingress);
                const arrivals =
                  checkPath(engine, path).every(({ code }) => code === 'path-broken') &&
                  arrivalsOf(walk, constraint, engine.intact.routing.distances);
                if (
                  arrivals &&
                  arrivals.every(
                    ({ node, stage }) => node.name === 'R1' && stage === through.length,
                  )
                ) {
                  const cost = Math.max(...arrivals.map(arrival => arrival.cost));
                  const labels =
                    walk.plan.labels.length +
                    Math.max(...walk.start.hops.map(hop => hop.out!.labels.length));
                  expect(
                    best && (best.cost < cost || (best.cost === cost && best.labels <= labels)),
                    list.map(({ text }) => text).join(', '),
                  ).toBe(true);
                }
                return arrivals;
              });
          }
        },
      ),
      runs(12),
    );
  });
});

describe('diff', () => {
  const changes = (old: string, current: string) =>
    complete(diff(analyse(old).engine, analyse(current).engine));

  test('each pair has the change that its two walks show', () => {
    const edits = [
      (line: string) => line.replace(/metric \d+/, 'metric 15'),
      (line: string) => line.replace(/srgb [\d, -]+/, 'srgb 700-718 '),
      (line: string) => line.replace(/^(link|lan).*/, ''),
      (line: string) => line.replace(/sid \d+( [a-z-]+)?/, 'sid 17 no-php'),
      (line: string) => line.replace('encap udp', 'overload'),
      (line: string) => line.replace(/members R\d+/, 'members R0'),
    ];
    fc.assert(
      fc.property(
        networks({ rough: true }),
        fc.boolean(),
        fc.array(fc.tuple(fc.nat(), fc.constantFrom(...edits)), { minLength: 1, maxLength: 8 }),
        (all, tunnels, picks) => {
          const lines = all.map(line =>
            tunnels ? line : line.replace('  encap udp  ', '  ').replace('ip-only', 'host'),
          );
          const edited = [...lines];
          for (const [at, edit] of picks)
            edited[at % lines.length] = edit(edited[at % lines.length]!);
          const [old, current] = [analyse(lines.join('\n')), analyse(edited.join('\n'))];
          const expected = [...current.network.prefixes.values()].flatMap(prefix =>
            current.network.nodes.flatMap((node, i) => {
              const [twin, oldPrefix] = [
                old.network.nodes[i]!,
                old.network.prefixes.get(prefix.ip.text)!,
              ];
              if (node.role !== 'router' || prefix.owners.has(node) || oldPrefix.owners.has(twin))
                return [];
              const change = changeBetween({
                old: pairWalk(old.engine, twin, oldPrefix.sids[0]!),
                current: pairWalk(current.engine, node, prefix.sids[0]!),
              });
              return change ? [`${node.name} ${prefix.ip.text} ${change}`] : [];
            }),
          );
          expect(
            complete(diff(old.engine, current.engine))
              .pairs.map(({ from, to, change }) => `${from} ${to} ${change}`)
              .sort(),
          ).toEqual(expected.sort());
        },
      ),
      runs(300),
    );
  });

  test('a list goes stale when the node that reads its second label changes its SRGB', () => {
    const text = `${routers('A B C D')}${links('A-B B-C C-D')}path one from A via D\npath two from A via C, D`;
    const moved = text.replace('node C {', 'node C { srgb 30000-37999');
    expect(changes(text, moved).paths.map(({ name, change }) => `${name} ${change}`)).toEqual([
      'one relabelled',
      'two stale',
    ]);
    const { headline, groups } = summarise(changes(text, moved), analyse(moved).network);
    expect([headline, groups[0]!.cause]).toEqual([
      '1 path stale; 1 path and 4 pairs relabelled.',
      'node C: SRGB 16000-23999 → 30000-37999',
    ]);
  });

  test('the order of declarations is no change', () => {
    const text = example('dual-plane').replace(/\/\/.*/g, '');
    expect(changes(text, text.split('\n').reverse().join('\n'))).toMatchObject({
      pairs: [],
      paths: [],
    });
  });
});
