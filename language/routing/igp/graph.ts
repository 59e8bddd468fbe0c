/**
 * The link-state graph on typed arrays. A node's vertex is its id. Each LAN is a further vertex, as
 * a pseudonode is in IS-IS.
 */
import { farEnd } from '../../model/adjacencies.js';
import type { Network } from '../../model/network.js';
import { MAX_METRIC, type Link, type Port } from '../../model/topology.js';

/** The arcs of vertex `v` are those from `first[v]` up to `first[v + 1]`. */
interface Arcs {
  readonly first: Int32Array;
  /** The vertex at the arc's other end. */
  readonly far: Int32Array;
  readonly metric: Int32Array;
  /** The id of the arc's link. */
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

/** The arcs in the order declared. Each array has an item for each arc. */
class ArcList {
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly metrics: number[] = [];
  readonly links: number[] = [];

  add(tail: number, head: number, metric: number, link: Link): void {
    this.tails.push(tail);
    this.heads.push(head);
    this.metrics.push(metric);
    this.links.push(link.id);
  }
}

/** A direction with the highest metric is on no shortest path (RFC 5305, 3). */
export const carriesRoutes = (port: Port): boolean => port.metric < MAX_METRIC;

export function buildGraph({ nodes, links }: Network): Graph {
  const lans = links.filter(link => link.kind === 'lan');
  const lanVertex = new Map(lans.map((lan, i) => [lan, nodes.length + i]));
  const size = nodes.length + lans.length;

  const list = new ArcList();
  for (const link of links) {
    const lan = lanVertex.get(link);
    for (const port of link.ports) {
      if (carriesRoutes(port)) list.add(port.node.id, lan ?? farEnd(port).id, port.metric, link);
      if (lan !== undefined) list.add(lan, port.node.id, 0, link);
    }
  }

  const transit = new Uint8Array(size).fill(1);
  for (const node of nodes) {
    if (node.overload || node.role === 'host') transit[node.id] = 0;
  }
  const outgoing = sortArcs(list, size, { near: list.tails, far: list.heads });
  const incoming = sortArcs(list, size, { near: list.heads, far: list.tails });
  return { size, transit, outgoing, incoming, lanVertex };
}

/** A counting sort by each arc's `near` end. */
function sortArcs(list: ArcList, size: number, ends: { near: number[]; far: number[] }): Arcs {
  const first = new Int32Array(size + 1);
  for (const vertex of ends.near) (first[vertex + 1] as number)++;
  for (let vertex = 0; vertex < size; vertex++) {
    (first[vertex + 1] as number) += first[vertex] as number;
  }

  const count = ends.near.length;
  const far = new Int32Array(count);
  const metric = new Int32Array(count);
  const link = new Int32Array(count);
  const nextFree = first.slice();
  for (let arc = 0; arc < count; arc++) {
    const vertex = ends.near[arc] as number;
    const place = nextFree[vertex] as number;
    nextFree[vertex] = place + 1;
    far[place] = ends.far[arc] as number;
    metric[place] = list.metrics[arc] as number;
    link[place] = list.links[arc] as number;
  }
  return { first, far, metric, link };
}

/** Whether every tree of one holds for the other, intact and under each outage. */
export function sameGraph(a: Graph, b: Graph): boolean {
  const parts = Object.keys(a.outgoing) as (keyof Arcs)[];
  return (
    sameValues(a.transit, b.transit) &&
    parts.every(part => sameValues(a.outgoing[part], b.outgoing[part]))
  );
}

function sameValues(a: Int32Array | Uint8Array, b: Int32Array | Uint8Array): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}
