/** The bounds that steer a search, against plain enumerations. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adjacenciesOf } from '../../../../language/model/adjacencies.js';
import type { Adjacency, Node } from '../../../../language/model/topology.js';
import {
  crossingBy,
  RouteConstraint,
  touches,
  type Crossing,
} from '../../../../language/routing/route-constraint.js';
import { pickFailures } from '../../../support/failures.js';
import { analyse } from '../../../support/lab.js';
import { networks, runs } from '../../../support/networks.js';
import { slowRoutes } from '../../../support/twins/routes.js';

/** A network, and a constraint on routes in it. */
const constrained = fc
  .record({
    lines: networks({ rough: true, mostNodes: 7 }),
    through: fc.array(fc.nat(), { maxLength: 2 }),
    avoid: fc.array(fc.nat(), { maxLength: 1 }),
  })
  .map(({ lines, through, avoid }) => {
    const { network, engine } = analyse(lines.join('\n'));
    const avoided = pickFailures(network, avoid);
    const allows = (crossing: Crossing) => !avoided.some(element => touches(element, crossing));
    const constraint = new RouteConstraint(pickFailures(network, through), allows);
    const stages = Array.from({ length: constraint.lastStage + 1 }, (_, stage) => stage);
    return { network, distances: engine.intact.routing.distances(), constraint, stages };
  });

test('the cost to finish is that of the cheapest chain of links that keeps to the constraint', () => {
  const property = fc.property(constrained, ({ network, distances, constraint, stages }) => {
    const ends = network.nodes.slice(0, 2);
    const states = network.nodes.flatMap(node => stages.map(stage => ({ node, stage })));
    const slow = network.nodes.map(() => stages.map(() => Infinity));
    for (const end of ends) slow[end.id]![constraint.lastStage] = 0;

    function costBy(hop: Adjacency, stage: number) {
      const crossing = crossingBy(hop);
      const onward = slow[hop.to.id]![constraint.stageAfter(crossing, stage)]!;
      const passesHost = hop.to.role === 'host' && onward > 0;
      return passesHost || !constraint.allows(crossing) ? Infinity : hop.port.metric + onward;
    }
    for (let round = 0; round < states.length; round++) {
      for (const { node, stage } of states) {
        const costs = adjacenciesOf(node).map(hop => costBy(hop, stage));
        slow[node.id]![stage] = Math.min(slow[node.id]![stage]!, ...costs);
      }
    }

    const costToFinish = distances.costToFinish(ends, constraint);
    expect(network.nodes.map(node => stages.map(stage => costToFinish(node, stage)))).toEqual(slow);
  });
  fc.assert(property, runs(100));
});

test('a node is reachable at the highest stage of any of its routes that keeps to the constraint', () => {
  const property = fc.property(constrained, ({ network, distances, constraint }) => {
    const from = network.nodes[0]!;
    const expected = [];
    for (const to of network.nodes) {
      const routes = slowRoutes(network, to);
      const bestStage = (node: Node, stage: number): number => {
        if (node === to) return stage;
        const allowed = routes.get(node)!.nextHops.map(crossingBy).filter(constraint.allows);
        const onward = allowed.map(hop =>
          bestStage(hop.to as Node, constraint.stageAfter(hop, stage)),
        );
        return Math.max(...onward);
      };
      const { cost } = routes.get(from)!;
      expect(distances.leastCost(from, to)).toBe(cost);
      const stage = bestStage(from, constraint.stageAt(from, 0));
      if (stage >= 0) expected.push(`${to.name} at stage ${stage} for ${5 + cost}`);
    }

    const reached = distances.reachable({ node: from, stage: 0, cost: 5 }, constraint);
    const texts = reached.map(
      ({ node, stage, cost }) => `${node.name} at stage ${stage} for ${cost}`,
    );
    expect(texts.sort()).toEqual(expected.sort());
  });
  fc.assert(property, runs(200));
});
