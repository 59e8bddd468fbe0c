/** What a search for segment lists is asked, and what it answers. */
import type { Segment } from '../../model/path.js';
import type { Node, Peer } from '../../model/topology.js';
import type { Forwarding } from '../forwarding.js';
import type { CostToFinish, Reach, Yardstick } from '../igp/routing.js';
import type { RouteConstraint } from '../route-constraint.js';
import type { State, Walk } from '../walk/walk.js';

export interface ListQuestion extends Yardstick {
  readonly intact: Forwarding;
  readonly ingress: Node;
  readonly constraint: RouteConstraint;
  isGoal(place: Node | Peer): boolean;
  /** Whether the list has done its work in this state, so that what follows does not count. */
  readonly handsOver?: (state: State) => boolean;
  /** Segments that may end a list, besides each goal's own SID and the adjacencies to it. */
  readonly finals: readonly Segment[];
  /** Without it, cost does not count, and the list of fewest labels is the best. */
  readonly costToFinish?: CostToFinish;
  /**
   * The labels that the start of a list needs; undefined rules it out. There must be at least one
   * for each segment after the first.
   */
  labelsSoFar(walk: Walk): number | undefined;
  /** The same for a list that has reached the goal. */
  labelsWhenFinished(walk: Walk): number | undefined;
  readonly mostLabels: number;
  /** The limit for a list that starts like this one, where the way out may lower `mostLabels`. */
  readonly mostLabelsAfter?: (walk: Walk) => number;

  /** Whether a list may hold anycast segments on its way. */
  readonly usesAnycast: boolean;
  /** Whether, all else being equal, a stated label beats a provisional one. */
  readonly prefersStatedLabels: boolean;
}

export interface FoundList {
  readonly walk: Walk;
  /** Of its dearest route. */
  readonly cost: number;
  readonly labels: number;
}

/** Whether a route that is at this place and stage has done all that was asked. */
export function isFinish(question: ListQuestion, place: Node | Peer, stage: number): boolean {
  return stage === question.constraint.lastStage && question.isGoal(place);
}

/** The cost as far as it counts for the question. */
export function countedCost(question: ListQuestion, cost: number): number {
  return question.costToFinish ? cost : 0;
}

/** At most what any finished list costs that gets this far. */
export function leastTotalCost(
  { costToFinish }: ListQuestion,
  { node, stage, cost }: Reach,
): number {
  return costToFinish ? cost + costToFinish(node, stage) : 0;
}
