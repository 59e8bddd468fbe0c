/** The IGP's shortcuts against its slow twin. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wireText } from '../../../../language/model/notation.js';
import type { Node } from '../../../../language/model/topology.js';
import type { Engine } from '../../../../language/routing/engine.js';
import { Failure } from '../../../../language/routing/failure.js';
import type { Destination, Route } from '../../../../language/routing/igp/routing.js';
import { everySingleFailure, pickFailures } from '../../../support/failures.js';
import { analyse, links, routers } from '../../../support/lab.js';
import { edits, networks, runs } from '../../../support/networks.js';
import { hopsText, slowRoutes } from '../../../support/twins/routes.js';

const rough = networks({ rough: true });
const picks = fc.array(fc.nat(), { maxLength: 3 });

const engineOf = (lines: string[]) => analyse(lines.join('\n')).engine;
const destinationsOf = ({ sids, network }: Engine): Destination[] => [
  ...sids.inForce,
  network.nodes[0]!,
];
const routeText = (route: Route) => `${route.cost} by ${hopsText(route)}`;

test('a route is the cheapest there is, in each of several views that share a cache', () => {
  const property = fc.property(
    rough,
    fc.array(picks, { minLength: 3, maxLength: 3 }),
    (lines, views) => {
      const engine = engineOf(lines);
      // The first view comes again, now from the cache.
      for (const view of [...views, views[0]!]) {
        const { routing, failure } = engine.converged(pickFailures(engine.network, view));
        for (const to of destinationsOf(engine)) {
          const slow = slowRoutes(engine.network, to, failure);
          const nodes = [...slow.keys()];
          const expected = [...slow.values()].map(routeText);
          expect(nodes.map(node => routeText(routing.route(node, to)))).toEqual(expected);
          expect(nodes.map(node => routeText(routing.routeInTable(node, to)))).toEqual(expected);
        }
      }
    },
  );
  fc.assert(property, runs(80));
});

test('a route stays as it is when something fails that it does not depend on', () => {
  const property = fc.property(rough, fc.nat(), (lines, pick) => {
    const engine = engineOf(lines);
    const { network } = engine;
    const { routing } = engine.intact;
    const destinations = destinationsOf(engine);
    const to = destinations[pick % destinations.length]!;
    for (const failed of everySingleFailure(network)) {
      for (const [node, after] of slowRoutes(network, to, new Failure([failed]))) {
        const needed = new Set<unknown>(routing.dependsOn([node], to));
        if ([...failed.nodes, ...failed.wires].some(part => needed.has(part))) continue;
        expect(routeText(routing.route(node, to)), failed.text).toBe(routeText(after));
      }
    }
  });
  fc.assert(property, runs(80));
});

test('a route depends on its shortest paths, and on nothing beyond an owner that keeps the packet', () => {
  const { network, engine } = analyse(routers('A B C D E') + links('A-B B-C A-D:30 D-C C-E'));
  const [a, , c] = network.nodes;
  const parts = [...engine.intact.routing.dependsOn([a!], engine.sids.ownSid(c!)!)];
  const texts = parts.map(part => (part.kind === 'node' ? part.name : wireText(part)));
  expect(texts).toEqual(['A -- B', 'B', 'B -- C', 'C']);
});

function twinsOf(old: Engine, current: Engine) {
  const twins = new Map<Node, Node>();
  for (const node of current.network.nodes) {
    const twin = old.network.nodes.find(({ name }) => name === node.name);
    if (twin) twins.set(node, twin);
  }
  return twins;
}

test('every node whose next hops an edit moves is among those said to have changed', () => {
  const property = fc.property(
    rough,
    fc.array(edits, { minLength: 1, maxLength: 2 }),
    (lines, made) => {
      const old = engineOf(lines);
      const current = engineOf(made.reduce((text, edit) => edit(text), lines));
      const twins = twinsOf(old, current);
      const changesFor = current.intact.routing.changesSince(old.intact.routing, twins);
      for (const sid of current.sids.inForce) {
        const oldSid = old.network.prefixes.get(sid.prefix.ip.text)?.sids[0];
        if (!oldSid) continue;
        const before = slowRoutes(old.network, oldSid);
        const after = slowRoutes(current.network, sid);
        const changed = new Set(changesFor(oldSid, sid));
        const missed = [...twins].filter(
          ([node, twin]) =>
            !changed.has(node) && hopsText(after.get(node)!) !== hopsText(before.get(twin)!),
        );
        expect(missed.map(([node]) => node.name)).toEqual([]);
      }
    },
  );
  fc.assert(property, runs(250));
});

test('an edit that moves no cost makes suspects of its own ends and the owner alone', () => {
  const text = (spare: number) => routers('A B C D E') + links(`A-B B-C C-D D-E A-C:${spare}`);
  const old = analyse(text(50)).engine;
  const current = analyse(text(60)).engine;
  const changesFor = current.intact.routing.changesSince(old.intact.routing, twinsOf(old, current));
  const changed = [...changesFor(old.sids.byIndex.at(-1)!, current.sids.byIndex.at(-1)!)];
  expect(changed.map(node => node.name)).toEqual(['A', 'C', 'E']);
});
