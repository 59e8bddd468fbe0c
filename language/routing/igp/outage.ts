/** A failure in the graph's own terms. */
import type { Network } from '../../model/network.js';
import { isLink, type Link, type Node } from '../../model/topology.js';
import type { Failure } from '../failure.js';
import { NO_VERTEX } from './dijkstra.js';
import type { Graph } from './graph.js';

export interface Outage {
  /** 1 for each vertex that is down. */
  readonly vertices: Uint8Array;
  /** 1 for each link that is down, by its id. */
  readonly links: Uint8Array;
  /** The vertices that are down, or have a link that is. */
  readonly near: readonly number[];
  /** Equal for equal outages of one graph, and never empty. */
  readonly key: string;
}

/** Undefined if nothing in the graph is down. */
export function outageOf(network: Network, graph: Graph, failure: Failure): Outage | undefined {
  const verticesOf = (nodes: readonly Node[]): number[] =>
    nodes.map(graph.vertexOf).filter(vertex => vertex !== NO_VERTEX);
  const endsOf = ({ ports }: Link): number[] => verticesOf(ports.map(port => port.node));
  const downVertices = verticesOf([...failure.nodes].filter(node => node.kind === 'node'));
  const downLinks = [...failure.wires].filter(isLink).filter(link => endsOf(link).length > 1);
  if (downVertices.length + downLinks.length === 0) return undefined;

  const linkEnds: number[] = [];
  const links = new Uint8Array(network.links.length);
  for (const link of downLinks) {
    links[link.id] = 1;
    const lan = graph.lanVertex.get(link);
    if (lan === undefined) linkEnds.push(...endsOf(link));
    else downVertices.push(lan);
  }
  const vertices = new Uint8Array(graph.size);
  for (const vertex of downVertices) vertices[vertex] = 1;

  const key = `${downVertices.join()}/${downLinks.map(link => link.id).join()}`;
  return { vertices, links, near: [...downVertices, ...linkEnds], key };
}
