/** The best segment lists for a request: lowest cost of the dearest route, then fewest labels. */
import { checkPath } from '../../checks/paths.js';
import { getOrAdd, maxOf } from '../../model/collections.js';
import { listPath, segmentsText, type Segment } from '../../model/path.js';
import type { Task } from '../../model/task.js';
import type { Node } from '../../model/topology.js';
import type { Engine } from '../../routing/engine.js';
import type { FoundList, ListQuestion } from '../../routing/search/question.js';
import { searchLists } from '../../routing/search/search.js';
import { hopsOf, type Walk } from '../../routing/walk/walk.js';
import {
  avoidsItsIngress,
  constraintOf,
  goalOf,
  mostLabelsAfter,
  mostLabelsOf,
  type Goal,
  type ListRequest,
} from './request.js';

/** How long the search goes on for runners-up. */
const STEPS_AFTER_BEST = 150;

export const viaOf = ({ walk }: FoundList): string => segmentsText(walk.plan.path.segments);

export function* bestList(engine: Engine, request: ListRequest): Task<FoundList | undefined> {
  const [best] = yield* bestLists(engine, request, 1);
  return best;
}

/** At most `count`, each over other links. */
export function* bestLists(engine: Engine, request: ListRequest, count: number): Task<FoundList[]> {
  if (avoidsItsIngress(request)) return [];
  const goal = goalOf(engine, request);
  const byLinks = new Map<string, FoundList>();
  let steps = 0;
  let stepsSinceBest = 0;
  for (const list of searchLists(questionFor(engine, request, goal))) {
    // A longer list over the very same links is no alternative.
    if (list) getOrAdd(byLinks, linksOf(list.walk), () => list);
    if (byLinks.size > 0) stepsSinceBest++;
    if (byLinks.size >= count || stepsSinceBest > STEPS_AFTER_BEST) break;
    steps++;
    yield { what: 'Trying segment lists', done: steps };
  }
  return [...byLinks.values()].flatMap(list => {
    const isEmpty = list.walk.plan.path.segments.length === 0;
    return isEmpty ? goal.finals.map(final => skippedList(engine, request.ingress, final)) : [list];
  });
}

function questionFor(engine: Engine, request: ListRequest, goal: Goal): ListQuestion {
  const { intact } = engine;
  const constraint = constraintOf(request, goal);
  return {
    intact,
    ingress: request.ingress,
    constraint,
    algorithm: request.algorithm,
    metricType: request.metricType,
    family: request.family,
    isGoal: place => goal.places.includes(place),
    finals: goal.finals,
    costToFinish: intact.routing.distances(request).costToFinish(goal.ends, constraint),
    labelsSoFar: labelsPushed,
    labelsWhenFinished: walk => (isSound(engine, walk, request) ? labelsPushed(walk) : undefined),
    mostLabels: mostLabelsOf(request),
    mostLabelsAfter: walk => mostLabelsAfter(request, walk),

    usesAnycast: true,
    prefersStatedLabels: true,
  };
}

function labelsPushed({ plan, start }: Walk): number {
  const forFirstSegment = maxOf(start.hops, hop => hop.out?.labels.length ?? 0);
  return plan.labels.length + Math.max(0, forFirstSegment);
}

/** Whether the list would check clean as a path. A stated MSD takes the place of the network's. */
function isSound(engine: Engine, { plan, start }: Walk, { msd }: ListRequest): boolean {
  if (msd === undefined) return checkPath(engine, plan.path).length === 0;
  if (start.hops.some(hop => hop.to.stack.length > msd)) return false;
  return checkPath(engine, plan.path).every(({ code }) => code === 'msd-exceeded');
}

function linksOf(walk: Walk): string {
  const hops = hopsOf(walk).map(({ from, to, wire }) => [from.node.name, to.node.name, wire.name]);
  return hops
    .map(hop => hop.join())
    .sort()
    .join('\n');
}

/** A list cannot be empty, so a packet that starts at its target gets the target's own segment. */
function skippedList(engine: Engine, ingress: Node, target: Segment): FoundList {
  return { walk: engine.walk(listPath(ingress, [target]), ingress), cost: 0, labels: 0 };
}
