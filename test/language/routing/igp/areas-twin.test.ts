/** Routing with areas, leaks and algorithms against its slow twin. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure } from '../../../../language/routing/failure.js';
import type { Route } from '../../../../language/routing/igp/routing.js';
import { backbones } from '../../../support/backbones.js';
import { everySingleFailure, pickFailures } from '../../../support/failures.js';
import { analyse } from '../../../support/lab.js';
import { runs } from '../../../support/networks.js';
import { slowAreaRoutes } from '../../../support/twins/areas.js';
import { hopsText } from '../../../support/twins/routes.js';

const anyBackbone = fc.oneof(backbones({ rough: true }), backbones({ rough: false }));
const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
const routeText = (route: Route) => `${route.cost} by ${hopsText(route)}`;

test('each router has the route that the rules give it, intact and after failures', () => {
  const seen = new Set<string>();
  const property = fc.property(anyBackbone, picks, (lines, picked) => {
    const { engine, network } = analyse(lines.join('\n'));
    for (const failed of [[], pickFailures(network, picked)]) {
      const { routing, failure } = engine.converged(failed);
      for (const sid of engine.sids.inForce) {
        for (const [node, expected] of slowAreaRoutes(network, sid, failure)) {
          const route = routing.route(node, sid);
          const place = `${node.name} to index ${sid.index}`;
          expect(routeText(route), place).toBe(routeText(expected));
          expect(routeText(routing.routeInTable(node, sid)), place).toBe(routeText(expected));
          const [offer] = route.learning?.().taken ?? [];
          if (offer) seen.add(`class ${offer.class}`).add(`round ${offer.round}`);
          if (offer && sid.algorithm) seen.add(`algorithm, class ${offer.class}`);
        }
      }
    }
  });
  fc.assert(property, runs(200));
  expect([...seen]).toEqual(
    expect.arrayContaining(['class 2', 'class 3', 'round 1', 'round 2', 'algorithm, class 3']),
  );
});

test('a route stays as it is when something fails that it does not depend on', () => {
  const property = fc.property(anyBackbone, fc.nat(), (lines, pick) => {
    const { engine, network } = analyse(lines.join('\n'));
    const { routing } = engine.intact;
    const sid = engine.sids.inForce[pick % engine.sids.inForce.length]!;
    for (const failed of everySingleFailure(network)) {
      for (const [node, after] of slowAreaRoutes(network, sid, new Failure([failed]))) {
        const needed = new Set<unknown>(routing.dependsOn([node], sid));
        if ([...failed.nodes, ...failed.wires].some(part => needed.has(part))) continue;
        const place = `${node.name} without ${failed.text}`;
        expect(routeText(routing.route(node, sid)), place).toBe(routeText(after));
      }
    }
  });
  fc.assert(property, runs(100));
});

test('a router that has a route to a SID is in its scope', () => {
  const property = fc.property(anyBackbone, picks, (lines, picked) => {
    const { engine, network } = analyse(lines.join('\n'));
    const failure = new Failure(pickFailures(network, picked.slice(1)));
    for (const sid of engine.sids.inForce) {
      const routed = [...slowAreaRoutes(network, sid, failure)].filter(
        ([, { cost }]) => cost < Infinity,
      );
      const outside = routed.filter(([node]) => !engine.sids.scopes.holds(sid.prefix, node));
      expect(outside.map(([node]) => node.name)).toEqual([]);
    }
  });
  fc.assert(property, runs(100));
});
