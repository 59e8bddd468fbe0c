/** The IGP on one small network that has every corner, with values worked out by hand. */
import { describe, expect, test } from 'vitest';
import { Failure } from '../../../../language/routing/failure.js';
import { RouteConstraint, type Crossing } from '../../../../language/routing/route-constraint.js';
import { everySingleFailure } from '../../../support/failures.js';
import { analyse, links, routers } from '../../../support/lab.js';
import { hopsText } from '../../../support/twins/routes.js';

/**
 *   A -- Busy -- B == East == C      Busy is overloaded, and H is a host on A and on C.
 *   A == West == B, D                G is on B with a prefix metric, and on C.
 */
const text = `${routers('A B C D')}
node Busy { overload  loopback 10.0.1.1/32 sid 20 metric 3 }
node H { host }
link A -- Busy as a { metric 1 }
link Busy -- B as b { metric 1 }
link A -- H as h { metric 1 }
link H -- C as i { metric 1 }
lan West { members A, B, D metric 30 }
lan East { members B, C }
anycast G { prefix 10.9.9.9/32 sid 9  members B metric 50, C }
`;

function setUp(failed: string[] = []) {
  const { network, engine } = analyse(text);
  const failures = everySingleFailure(network).filter(failure => failed.includes(failure.text));
  expect(failures).toHaveLength(failed.length);
  const node = (name: string) => network.nodes.find(candidate => candidate.name === name)!;
  const sid = (name: string) => engine.sids.inForce.find(({ prefix }) => prefix.name === name)!;
  return { routing: engine.converged(failures).routing, node, sid };
}

test.each([
  ['no route passes an overloaded node or a host', 'A', 'C', [], '20 by B on West'],
  ['an overloaded node is reached, at its prefix metric', 'A', 'Busy', [], '4 by Busy on a'],
  ['a LAN leads to the members that are on the way', 'D', 'Busy', [], '34 by A on West, B on West'],
  ['an owner keeps the packet, though another is cheaper', 'B', 'G', [], '50 by '],
  ['that owner offers the cheaper cost', 'A', 'G', [], '20 by B on West'],
  ['its own metric counts once the other has failed', 'A', 'G', ['C'], '60 by B on West'],
  ['and once the other is cut off', 'A', 'G', ['East'], '60 by B on West'],
  ['a failed LAN carries nothing', 'A', 'B', ['West'], 'Infinity by '],
  ['a failed member of a LAN is no next hop', 'D', 'Busy', ['A'], '34 by B on West'],
  ['no route leads past a failed node', 'D', 'C', ['B'], 'Infinity by '],
  ['a failed link is gone round', 'A', 'Busy', ['A -- Busy on a'], '14 by B on West'],
])('%s', (_, from, to, failed, expected) => {
  const { routing, node, sid } = setUp(failed);
  const routes = [routing.route(node(from), sid(to)), routing.routeInTable(node(from), sid(to))];
  expect(routes.map(route => `${route.cost} by ${hopsText(route)}`)).toEqual([expected, expected]);
});

test('a node needs no next hop to itself', () => {
  const { routing, node } = setUp();
  expect(routing.route(node('A'), node('A'))).toEqual({ cost: 0, nextHops: [] });
});

test('one view does not answer from the trees of another', () => {
  const { routing, node } = setUp();
  const withoutB = routing.without(new Failure([{ text: 'B', nodes: [node('B')], wires: [] }]));
  const costs = [routing, withoutB].map(view => view.routeInTable(node('D'), node('C')).cost);
  expect(costs).toEqual([40, Infinity]);
});

describe('the bounds of a search', () => {
  function reachableFromA(allows: (crossing: Crossing) => boolean) {
    const { routing, node } = setUp();
    const start = { node: node('A'), stage: 0, cost: 100 };
    const reached = routing.distances().reachable(start, new RouteConstraint([], allows));
    return reached.map(reach => `${reach.node.name} ${reach.cost}`);
  }

  test('each node is reachable at the cost of its route', () => {
    const reached = reachableFromA(() => true).sort();
    expect(reached).toEqual(['A 100', 'B 110', 'Busy 101', 'C 120', 'D 110', 'H 101']);
  });

  test('nothing is reachable beyond a hop that is ruled out', () => {
    const reached = reachableFromA(({ to }) => to.name !== 'B').sort();
    expect(reached).toEqual(['A 100', 'Busy 101', 'D 110', 'H 101']);
  });

  test('nor through an overloaded node, though that way is as short', () => {
    const { network, engine } = analyse(
      `node A\nnode B { overload }\nnode C\n${links('A-B B-C A-C:20')}`,
    );
    const start = { node: network.nodes[0]!, stage: 0, cost: 0 };
    const notDirect = new RouteConstraint([], ({ wire }) => wire !== network.links[2]);
    const reached = engine.intact.routing.distances().reachable(start, notDirect);
    expect(reached.map(reach => reach.node.name)).toEqual(['A', 'B']);
  });

  test('a list may pass an overloaded node and end at a host, but not pass one', () => {
    const { routing, node } = setUp();
    const anyRoute = new RouteConstraint([], () => true);
    const costTo = (end: string) =>
      routing.distances().costToFinish([node(end)], anyRoute)(node('A'), 0);
    expect([costTo('C'), costTo('H')]).toEqual([12, 1]);
  });
});
