/** Any destination in the same terms: who advertises it where, and how it is routed. */
import { getOrAdd } from '../../model/collections.js';
import type { Area, Node, Prefix } from '../../model/topology.js';
import type { Graphs } from './graphs.js';
import type { Destination, TunnelEnd } from './route.js';
import type { Calculation } from './topology.js';
import type { Advertiser } from './trees.js';

export interface Owner extends Advertiser {
  readonly areas: readonly Area[];
}

export interface Target {
  readonly calculation: Calculation;
  readonly owners: readonly Owner[];
  /** What leaks filter it by. A node has none. */
  readonly prefix: Prefix | undefined;
}

const targets = new WeakMap<Destination, Target>();

export function targetOf(graphs: Graphs, destination: Destination): Target {
  return getOrAdd(targets, destination, () => {
    switch (destination.kind) {
      case 'sid': {
        const { prefix, algorithm } = destination;
        const owners = Array.from(destination.owners, ([router, { metric, areas }]) => {
          return { router, cost: metric, areas };
        });
        return { calculation: graphs.calculationFor(algorithm, prefix.ip.family), owners, prefix };
      }
      case 'tunnel-end':
        return tunnelTarget(graphs, destination);
      case 'node':
        return nodeTarget(graphs.calculationFor(undefined, 'ipv4'), destination);
    }
  });
}

/** It is routed as its loopback is, but to that very node, whoever else has the address. */
function tunnelTarget(graphs: Graphs, { node, family }: TunnelEnd): Target {
  const calculation = graphs.calculationFor(undefined, family);
  const loopbacks = node.adverts.filter(advert => advert.loopback);
  const { prefix } = loopbacks.find(({ ip }) => ip.family === family) ?? loopbacks[0] ?? {};
  const ownership = prefix?.owners.get(node);
  if (!ownership) return nodeTarget(calculation, node);
  const owner = { router: node, cost: ownership.metric, areas: ownership.areas };
  return { calculation, owners: [owner], prefix };
}

function nodeTarget(calculation: Calculation, router: Node): Target {
  return { calculation, owners: [{ router, cost: 0, areas: router.areas }], prefix: undefined };
}

/** Undefined for a node that does not own the destination. */
export function ownCost(node: Node, to: Destination): number | undefined {
  if (to.kind === 'sid') return to.owners.get(node)?.metric;
  const owner = to.kind === 'node' ? to : to.node;
  return owner === node ? 0 : undefined;
}
