/** Cuts a scene into its connected parts, and counts the hops between the nodes of each. */
import { groupBy } from '../../model/collections.js';
import type { Scene, SceneNode } from '../scene.js';

/** The hops from each node to each other, by their indexes. */
export type HopCounts = readonly Float64Array[];

/** A link, as two indexes into a list of nodes. */
interface IndexedLink {
  a: number;
  b: number;
}

export interface ConnectedPart {
  nodes: SceneNode[];
  links: IndexedLink[];
  hopCounts: HopCounts;
}

export function isIngress(node: SceneNode): boolean {
  return node.depth === 0;
}

/** The part with the walk comes first, and then the others, largest first. */
export function connectedParts(scene: Scene): ConnectedPart[] {
  const links = indexedLinks(scene);
  const neighbours = scene.nodes.map((): number[] => []);
  for (const { a, b } of links) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }

  const vertices = scene.nodes.map((node, index) => ({
    node,
    index,
    hops: hopsFrom(index, neighbours),
  }));
  const byFirstReached = groupBy(vertices, ({ hops }) => hops.findIndex(Number.isFinite));
  const parts = Array.from(byFirstReached.values(), (members): ConnectedPart => {
    const indexes = members.map(member => member.index);
    return {
      nodes: members.map(member => member.node),
      links: linksWithin(indexes, links),
      hopCounts: members.map(({ hops }) => Float64Array.from(indexes, i => hops[i] ?? 0)),
    };
  });
  return parts.sort((a, b) => walkFirst(a) - walkFirst(b) || b.nodes.length - a.nodes.length);
}

function walkFirst(part: ConnectedPart): number {
  return part.nodes.some(isIngress) ? 0 : 1;
}

function indexedLinks({ nodes, links }: Scene): IndexedLink[] {
  const indexOf = new Map(nodes.map((node, i) => [node.id, i]));
  return links.map(link => ({ a: indexOf.get(link.a) ?? 0, b: indexOf.get(link.b) ?? 0 }));
}

/** The links of one part, with its own indexes in place of the scene's. */
function linksWithin(members: readonly number[], links: readonly IndexedLink[]): IndexedLink[] {
  return links
    .filter(({ a }) => members.includes(a))
    .map(({ a, b }) => ({ a: members.indexOf(a), b: members.indexOf(b) }));
}

/** Breadth first. A node of another part is `Infinity` away. */
function hopsFrom(source: number, neighbours: readonly (readonly number[])[]): Float64Array {
  const hops = new Float64Array(neighbours.length).fill(Infinity);
  hops[source] = 0;
  const queue = [source];
  for (const vertex of queue) {
    const onward = (hops[vertex] ?? 0) + 1;
    for (const next of neighbours[vertex] ?? []) {
      if (hops[next] !== Infinity) continue;
      hops[next] = onward;
      queue.push(next);
    }
  }
  return hops;
}
