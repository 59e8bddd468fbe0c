/** The least that it can cost to finish a course from each node, whatever segments are used. */
import type { Network } from '../model/network.js';
import type { Node } from '../model/topology.js';
import { crossingBy, stageAfter, type Course } from '../routing/course.js';
import { Heap } from '../routing/heap.js';

/** Dijkstra backwards from `ends`, over pairs of a node and a stage. Overload is no bar here, as a segment can pass it. */
export function costsToFinish(
  { nodes }: Network,
  course: Course,
  ends: readonly Node[],
): (node: Node, stage: number) => number {
  const stages = course.through.length + 1;
  const costs = new Float64Array(nodes.length * stages).fill(Infinity);
  const heap = new Heap();
  const offer = (state: number, cost: number): void => {
    if (cost >= (costs[state] as number)) return;
    costs[state] = cost;
    heap.push(cost, state);
  };
  for (const { id } of ends) offer((id + 1) * stages - 1, 0);
  while (heap.size > 0) {
    const cost = heap.lowestKey;
    const state = heap.pop();
    const to = nodes[Math.floor(state / stages)] as Node;
    if (cost > (costs[state] as number) || (to.role === 'host' && cost > 0)) continue;
    for (const port of to.ports.flatMap(({ link }) => link.ports)) {
      const crossing = crossingBy({ kind: 'adjacency', port, to });
      if (port.node === to || !course.allows(crossing)) continue;
      for (let stage = 0; stage <= state % stages; stage++) {
        if (stageAfter(course.through, stage, crossing) === state % stages)
          offer(port.node.id * stages + stage, cost + port.metric);
      }
    }
  }
  return (node, stage) => costs[node.id * stages + stage] ?? Infinity;
}
