/** The link-state graph on typed arrays. Nodes come first; each LAN is a further vertex, as a pseudonode is in IS-IS. */
import type { Network } from '../model/network.js';
import { MAX_METRIC, type Link } from '../model/topology.js';

/** The arcs of vertex `v` are those from `first[v]` up to `first[v + 1]`. */
export interface Arcs {
  readonly first: Int32Array;
  readonly far: Int32Array;
  readonly metric: Int32Array;
  readonly link: Int32Array;
}

export interface Graph {
  readonly size: number;
  /** 0 for an overloaded node or a host, through which no shortest path runs. */
  readonly transit: Uint8Array;
  readonly outgoing: Arcs;
  readonly incoming: Arcs;
  readonly lanVertex: ReadonlyMap<Link, number>;
}

export function buildGraph({ nodes, links }: Network): Graph {
  const lanVertex = new Map(
    links.filter(link => link.kind === 'lan').map((lan, i) => [lan, nodes.length + i]),
  );
  const size = nodes.length + lanVertex.size;
  const flat: number[] = [];
  for (const link of links) {
    const lan = lanVertex.get(link);
    link.ports.forEach(({ node, metric }, i) => {
      if (metric < MAX_METRIC)
        flat.push(node.id, lan ?? link.ports[1 - i]?.node.id ?? node.id, metric, link.id);
      if (lan !== undefined) flat.push(lan, node.id, 0, link.id);
    });
  }
  const transit = new Uint8Array(size).fill(1);
  for (const node of nodes) if (node.overload || node.role === 'host') transit[node.id] = 0;
  return {
    size,
    transit,
    outgoing: indexArcs(flat, size, 0),
    incoming: indexArcs(flat, size, 1),
    lanVertex,
  };
}

/** `flat` holds tail, head, metric and link for each arc; `side` picks the end to index by. */
function indexArcs(flat: number[], size: number, side: 0 | 1): Arcs {
  const count = flat.length / 4;
  const arcs = {
    first: new Int32Array(size + 1),
    far: new Int32Array(count),
    metric: new Int32Array(count),
    link: new Int32Array(count),
  };
  for (let i = 0; i < flat.length; i += 4) (arcs.first[(flat[i + side] as number) + 1] as number)++;
  for (let vertex = 0; vertex < size; vertex++)
    (arcs.first[vertex + 1] as number) += arcs.first[vertex] as number;
  const free = arcs.first.slice();
  for (let i = 0; i < flat.length; i += 4) {
    const at = (free[flat[i + side] as number] as number)++;
    arcs.far[at] = flat[i + 1 - side] as number;
    arcs.metric[at] = flat[i + 2] as number;
    arcs.link[at] = flat[i + 3] as number;
  }
  return arcs;
}

const sameValues = (a: Int32Array | Uint8Array, b: Int32Array | Uint8Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** Whether every shortest-path tree of one holds for the other. */
export function sameGraph(a: Graph, b: Graph): boolean {
  return (
    sameValues(a.transit, b.transit) &&
    (['first', 'far', 'metric'] as const).every(part =>
      sameValues(a.outgoing[part], b.outgoing[part]),
    )
  );
}
