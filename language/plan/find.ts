/** "Which list do I need?" */
import { checkPath, msdOn } from '../checks/paths.js';
import { Refusal } from '../model/limits.js';
import { adHocPath, type Element, type Segment } from '../model/path.js';
import { peeringNode, peersOf } from '../model/peerings.js';
import { hasIndex, ownersOf } from '../model/prefixes.js';
import type { Task } from '../model/task.js';
import type { Node, Peer } from '../model/topology.js';
import { counted, listed } from '../model/words.js';
import { stageAt, touches, type Course, type Crossing } from '../routing/course.js';
import type { Engine } from '../routing/engine.js';
import { searchLists, type Found } from '../routing/search.js';
import { hopsOf, type Walk } from '../routing/walk.js';
import { costsToFinish } from './estimate.js';

export interface Wish {
  ingress: Node;
  target: Segment;
  through: readonly Element[];
  avoid: readonly Element[];
  /** By default the ingress's, or its link's. */
  msd?: number | undefined;
  /** A further bound on the hops. */
  allows?: (crossing: Crossing) => boolean;
}

export interface Findings {
  /** Best first. */
  found: Found[];
  /** With none found, the constraint that is in the way. */
  obstacle: string | undefined;
}

export const viaOf = ({ walk }: Found): string =>
  walk.plan.path.segments.map(segment => segment.text).join(', ');

const MOST_LISTS = 3;
/** How long the search goes on for runners-up. */
const STEPS_AFTER_BEST = 150;

interface Goal {
  places: readonly (Node | Peer)[];
  /** The last nodes within the domain. */
  ends: readonly Node[];
  finals: Segment[];
  through: readonly Element[];
}

function goalOf({ target, through }: Wish): Goal {
  if (target.kind === 'peering' && target.peering)
    return {
      places: peersOf(target.peering),
      ends: [peeringNode(target.peering)],
      finals: [target],
      through,
    };
  if (target.kind === 'adjacency' && target.to && target.candidates.length > 0) {
    const link: Element = {
      text: target.text,
      nodes: [],
      wires: target.candidates.map(({ port }) => port.link),
      ends: [target.from, target.to],
    };
    return { places: [target.to], ends: [target.to], finals: [], through: [...through, link] };
  }
  const ends =
    target.kind !== 'prefix'
      ? []
      : target.prefix
        ? ownersOf(target.prefix)
        : target.named?.kind === 'node'
          ? [target.named]
          : [];
  if (ends.length === 0)
    throw new Refusal(`${target.text} leads nowhere: there is no such SID, link or peering`);
  return {
    places: ends,
    ends,
    finals: target.kind === 'prefix' && hasIndex(target.prefix) ? [target] : [],
    through,
  };
}

function courseOf({ avoid, allows }: Wish, { through }: Goal): Course {
  return {
    through,
    allows: crossing =>
      !avoid.some(element => touches(element, crossing)) && (allows?.(crossing) ?? true),
  };
}

function isPossible({ network }: Engine, wish: Wish): boolean {
  const goal = goalOf(wish);
  const reachable =
    costsToFinish(
      network,
      courseOf(wish, goal),
      goal.ends,
    )(wish.ingress, stageAt(goal.through, 0, wish.ingress)) < Infinity;
  return reachable && !wish.avoid.some(({ nodes }) => nodes.includes(wish.ingress));
}

/** The highest MSD by which the ingress can send. */
function mostLabels({ ingress, msd }: Wish): number {
  return (
    msd ??
    ingress.ports.reduce(
      (most, { link }) => Math.max(most, msdOn(ingress, { wire: link })?.value ?? Infinity),
      ingress.msd?.value ?? Infinity,
    )
  );
}

function* search(engine: Engine, wish: Wish, count: number): Task<Found[]> {
  const { ingress, msd } = wish;
  if (wish.avoid.some(({ nodes }) => nodes.includes(ingress))) return [];
  const goal = goalOf(wish);
  const course = courseOf(wish, goal);
  const isSound = (walked: Walk): boolean =>
    walked.start.hops.every(hop => hop.to.stack.length <= (msd ?? Infinity)) &&
    checkPath(engine, walked.plan.path).every(
      ({ code }) => code === 'msd-exceeded' && msd !== undefined,
    );
  const lists = searchLists({
    ...course,
    intact: engine.intact,
    ingress,
    finals: goal.finals,
    mostLabels: mostLabels(wish),
    forPeople: true,
    isGoal: place => goal.places.includes(place),
    estimate: costsToFinish(engine.network, course, goal.ends),
    countLabels: (walked, finished) =>
      finished && !isSound(walked)
        ? undefined
        : walked.plan.labels.length +
          walked.start.hops.reduce((most, hop) => Math.max(most, hop.out?.labels.length ?? 0), 0),
  });
  const byRoutes = new Map<string, Found>();
  let [steps, stepsLeft] = [0, STEPS_AFTER_BEST];
  for (const list of lists) {
    // A longer list over the very same links is no alternative.
    const routes =
      list &&
      hopsOf(list.walk)
        .map(({ from, to, wire }) => [from.node.name, to.node.name, wire.name].join())
        .sort()
        .join('\n');
    if (list && !byRoutes.has(routes ?? '')) byRoutes.set(routes ?? '', list);
    if (byRoutes.size >= count || (byRoutes.size > 0 && stepsLeft-- <= 0)) break;
    yield { what: 'Trying segment lists', done: ++steps };
  }
  return [...byRoutes.values()].flatMap(list =>
    list.walk.plan.path.segments.length > 0
      ? [list]
      : goal.finals.map(final => alreadyThere(engine, ingress, final)),
  );
}

/** A list cannot be empty, so a packet that starts at its target gets the target's own segment, which is skipped. */
function alreadyThere(engine: Engine, ingress: Node, segment: Segment): Found {
  const path = adHocPath('path', segment.text);
  path.segments.push(segment);
  return { walk: engine.walk(path, ingress), cost: 0, labels: 0 };
}

export function* findBest(engine: Engine, wish: Wish): Task<Found | undefined> {
  return (yield* search(engine, wish, 1))[0];
}

export function* findLists(engine: Engine, wish: Wish): Task<Findings> {
  const found = yield* search(engine, wish, MOST_LISTS);
  return { found, obstacle: found.length > 0 ? undefined : yield* obstacleTo(engine, wish) };
}

function* obstacleTo(engine: Engine, wish: Wish): Task<string> {
  const { ingress, target, through, avoid } = wish;
  const route = `route from ${ingress.name} to ${target.text}`;
  const texts = (elements: readonly Element[]): string =>
    listed(elements.map(element => element.text));
  if (ingress.role === 'ip-only') return `${ingress.name} is IP-only, so it pushes no labels`;
  if (!isPossible(engine, { ...wish, through: [], avoid: [] })) return `there is no ${route}`;
  if (!isPossible(engine, { ...wish, avoid: [] })) return `no ${route} passes ${texts(through)}`;
  if (!isPossible(engine, wish)) {
    const culprits = avoid.reduce(
      (kept, element) =>
        isPossible(engine, { ...wish, avoid: kept.filter(other => other !== element) })
          ? kept
          : kept.filter(other => other !== element),
      avoid,
    );
    return `no ${route}${through.length > 0 ? ` through ${texts(through)}` : ''} avoids ${texts(culprits)}`;
  }
  const limit = mostLabels(wish);
  const isBound = limit < Infinity || ingress.ports.some(port => port.msd);
  const unbounded = isBound ? yield* findBest(engine, { ...wish, msd: Infinity }) : undefined;
  if (!unbounded)
    return `there is a ${route}, but no list holds a packet to it: a SID, a label or a tunnel end that it needs is missing`;
  if (unbounded.labels <= limit)
    return `it needs ${counted(unbounded.labels, 'label')}, more than the MSD of the link that it leaves by`;
  let needed = limit + 1;
  while (needed < unbounded.labels && !(yield* findBest(engine, { ...wish, msd: needed })))
    needed++;
  return `it needs ${counted(needed, 'label')}; the MSD is ${limit}`;
}
