/** The failures that `any link`, `any srlg` and `any node` stand for. */
import type { Network } from '../model/network.js';
import { wireText } from '../model/notation.js';
import { segmentOwners, type Element, type Segment } from '../model/path.js';
import type { Node, Srlg, Wire } from '../model/topology.js';
import { spell } from '../model/words.js';
import { plannedSegments, type StackPlan } from '../routing/stack/plan.js';

export interface SingleFailures {
  /** Those that take down something that matters, in the order declared. */
  readonly relevant: Element[];
  readonly total: number;
}

export function singleFailures(
  network: Network,
  plan: StackPlan,
  each: 'link' | 'srlg' | 'node',
  matters: (part: Node | Wire) => boolean,
): SingleFailures {
  switch (each) {
    case 'link': {
      const peers = network.nodes.flatMap(node => node.peers);
      const wires = [...network.links, ...peers.flatMap(peer => peer.links)];
      return { relevant: wires.filter(matters).map(wireFailure), total: wires.length };
    }
    case 'srlg': {
      const srlgs = [...network.srlgs.values()];
      const relevant = srlgs.filter(srlg => srlg.links.some(matters));
      return { relevant: relevant.map(srlgFailure), total: srlgs.length };
    }
    case 'node': {
      const spared = new Set([plan.ingress, ...plannedSegments(plan).flatMap(nodesNamedBy)]);
      const nodes = network.nodes.filter(node => !spared.has(node));
      return { relevant: nodes.filter(matters).map(nodeFailure), total: nodes.length };
    }
  }
}

/** No design survives the loss of these. */
function nodesNamedBy(segment: Segment): Node[] {
  if (segment.kind === 'adjacency') return [segment.from, segment.to];
  const owners = segment.kind === 'prefix' ? segmentOwners(segment) : [];
  return owners.length === 1 ? owners : [];
}

function wireFailure(wire: Wire): Element {
  return { text: wireText(wire), nodes: [], wires: [wire] };
}

function srlgFailure({ name, links }: Srlg): Element {
  return { text: `srlg ${spell(name)}`, nodes: [], wires: links };
}

function nodeFailure(node: Node): Element {
  return { text: spell(node.name), nodes: [node], wires: [] };
}
