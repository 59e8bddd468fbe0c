/**
 * Searches for segment lists that keep to a course, best first. TI-LFA and `find` both use it.
 * It is A* over lists. A list is queued on an optimistic estimate, and believed only once it has been walked.
 */
import TinyQueue from 'tinyqueue';
import { getOrAdd } from '../model/collections.js';
import { LIMITS } from '../model/limits.js';
import { adjacencyText } from '../model/notation.js';
import { adHocPath, adjacencySegment, prefixSegment, type Segment } from '../model/path.js';
import { hasIndex, isAnycast, nodeSid } from '../model/prefixes.js';
import { isSr, type Link, type Node, type Peer } from '../model/topology.js';
import { spell } from '../model/words.js';
import {
  adjacenciesOf,
  arrivalsOf,
  crossingBy,
  stageAfter,
  stageAt,
  type Arrival,
  type Course,
} from './course.js';
import type { Forwarding } from './forwarding.js';
import { planStack } from './stack.js';
import { walk, type Walk } from './walk.js';

export interface Search extends Course {
  readonly intact: Forwarding;
  readonly ingress: Node;
  /** Segments that may end a list, besides the SIDs of, and the adjacencies to, the places that `isGoal` accepts. */
  readonly finals: readonly Segment[];
  isGoal(place: Node | Peer): boolean;
  /** At most the cost from there to the goal; `Infinity` if the course allows no way. Without it, cost does not count. */
  readonly estimate?: (node: Node, stage: number) => number;
  /** The labels that a list needs; undefined rules it out. It needs at least one for each segment after the first. */
  countLabels(walked: Walk, finished: boolean): number | undefined;
  readonly mostLabels: number;
  /** Whether lists may hold anycast segments on the way, and stated labels beat provisional ones. */
  readonly forPeople: boolean;
}

export interface Found {
  readonly walk: Walk;
  readonly cost: number;
  readonly labels: number;
}

interface Move {
  readonly segment: Segment;
  /** Its place among moves that tie: nodes, groups and then links, each in the order declared. */
  readonly order: number;
  readonly provisional: boolean;
}

/** `guess`: a list yet to be walked. `open`: a walked list whose moves towards the goal are yet to be queued. `wide`: the same for its other moves. */
interface Item {
  readonly kind: 'guess' | 'open' | 'wide' | 'done';
  readonly moves: readonly Move[];
  /** Lower bounds for any finished list that starts so. */
  readonly cost: number;
  readonly labels: number;
  readonly provisionals: number;
  readonly walked?: Walked;
  /** For a guess: where and how it is thought to arrive. */
  readonly hope?: Mark;
}

interface Walked {
  readonly walk: Walk;
  readonly arrivals: readonly Arrival[];
  readonly cost: number;
  readonly labels: number;
}

interface Mark {
  readonly place: string;
  readonly cost: number;
  readonly labels: number;
  readonly provisionals: number;
}

function compare(a: Item, b: Item): number {
  const difference = a.cost - b.cost || a.labels - b.labels || a.provisionals - b.provisionals;
  if (difference !== 0) return difference;
  const at = a.moves.findIndex((move, i) => move.order !== b.moves[i]?.order);
  return at < 0
    ? a.moves.length - b.moves.length
    : (a.moves[at]?.order ?? 0) - (b.moves[at]?.order ?? -Infinity);
}

/** The segment that leads to a node and to no other. */
function ownSegment(node: Node): Segment | undefined {
  const named = nodeSid(node)?.prefix;
  const prefix = [named, ...node.adverts.map(advert => advert.prefix)].find(
    candidate => hasIndex(candidate) && !isAnycast(candidate),
  );
  return prefix && isSr(node)
    ? prefixSegment(
        prefix === named ? spell(node.name) : `sid ${String(prefix.index)}`,
        prefix,
        node,
      )
    : undefined;
}

/** Yields each list as it is found, and `undefined` after each step of work, so that the caller can stop. */
export function* searchLists(search: Search): Generator<Found | undefined, void, undefined> {
  const searcher = new Searcher(search);
  for (let item = searcher.queue.pop(); item; item = searcher.queue.pop()) {
    if (item.kind === 'guess') searcher.verify(item);
    else if (item.walked && item.kind !== 'done') searcher.expand(item, item.walked);
    yield item.kind === 'done' ? item.walked : undefined;
  }
}

class Searcher {
  readonly queue = new TinyQueue<Item>(
    [{ kind: 'guess', moves: [], cost: 0, labels: 0, provisionals: 0 }],
    compare,
  );
  private readonly settled = new Map<string, Mark[]>();
  private readonly ownSegments = new Map<Node, Segment | null>();
  /** No goal has a segment of its own but those among the finals. */
  private readonly finalsSuffice: boolean;

  constructor(private readonly search: Search) {
    this.finalsSuffice =
      search.finals.length > 0 &&
      search.intact.network.nodes
        .filter(node => search.isGoal(node))
        .flatMap(node => ownSegment(node) ?? [])
        .every(segment => this.isFinal(segment));
  }

  verify({ moves, provisionals, hope }: Item): void {
    const { search } = this;
    const { intact, ingress, through, estimate } = search;
    if (hope && this.isBeaten(hope)) return;
    const path = adHocPath('path', moves.map(move => move.segment.text).join(', '));
    path.segments.push(...moves.map(move => move.segment));
    path.ingresses.push({ value: ingress, span: path.span });
    const walked = walk(intact, planStack(intact, path, ingress));
    const arrivals = arrivalsOf(walked, search);
    if (!arrivals) return;
    const finished = arrivals.every(
      ({ node, stage }) => stage === through.length && search.isGoal(node),
    );
    const labels = search.countLabels(walked, finished);
    const cost = estimate ? Math.max(...arrivals.map(arrival => arrival.cost)) : 0;
    if (labels === undefined) return;
    const result = { moves, provisionals, walked: { walk: walked, arrivals, cost, labels } };
    if (finished) {
      this.push({ ...result, kind: 'done', cost, labels });
      return;
    }
    const place = arrivals
      .map(
        ({ node, stage, cost: own }) =>
          `${node.kind === 'node' ? String(node.id) : ''}/${stage}/${estimate ? cost - own : 0}`,
      )
      .sort()
      .join();
    const mark = {
      place: place + (walked.plan.end?.anycast ? '*' : ''),
      cost,
      labels,
      provisionals,
    };
    if (this.isBeaten(mark) || arrivals.some(({ node }) => node.kind === 'peer')) return;
    getOrAdd(this.settled, mark.place, () => []).push(mark);
    const bound = estimate
      ? Math.max(
          ...arrivals.map(({ node, stage, cost: own }) => own + estimate(node as Node, stage)),
        )
      : 0;
    this.push({ ...result, kind: 'open', cost: bound, labels: labels + Number(moves.length > 0) });
  }

  /** The moves that may finish a list come first. The others need a label more, and most searches end before they are due. */
  expand(item: Item, { walk: { plan }, arrivals, cost, labels }: Walked): void {
    const { search } = this;
    const { network } = search.intact;
    const wide = item.kind === 'wide';
    const used = labels + Number(item.moves.length > 0);
    const queue = (move: Move, guess?: { node: Node; cost: number; stage: number }): void => {
      const provisionals =
        item.provisionals + Number(move.provisional && search.forPeople && item.moves.length > 0);
      const arrives = guess && search.estimate ? guess.cost : cost;
      const hope =
        guess && wide && arrivals.length === 1
          ? {
              place: `${guess.node.id}/${guess.stage}/0`,
              cost: arrives,
              labels: used,
              provisionals,
            }
          : undefined;
      const bound = Math.max(
        item.cost,
        guess && search.estimate ? arrives + search.estimate(guess.node, guess.stage) : 0,
      );
      if (!hope || !this.isBeaten(hope))
        this.push({
          kind: 'guess',
          moves: [...item.moves, move],
          cost: bound,
          labels: item.labels,
          provisionals,
          ...(hope && { hope }),
        });
    };
    const isDue = (node: Node, stage: number): boolean =>
      wide !== (search.isGoal(node) && stage === search.through.length) ||
      (wide && search.through.length > 0);
    const [first] = arrivals as [Arrival & { node: Node }];

    if (!wide)
      for (const segment of search.finals) queue({ segment, order: -1, provisional: false });
    for (const [node, stage, distance] of wide || !this.finalsSuffice
      ? this.reachable(first)
      : []) {
      const segment =
        isDue(node, stage) && getOrAdd(this.ownSegments, node, () => ownSegment(node) ?? null);
      if (segment && (wide || !this.isFinal(segment)) && (node !== first.node || plan.end?.anycast))
        queue(
          { segment, order: node.id, provisional: false },
          { node, stage, cost: first.cost + distance },
        );
    }
    if (wide && search.forPeople) this.queueGroups(item, first);
    for (const adjacency of plan.end?.anycast || first.node.role === 'ip-only'
      ? []
      : adjacenciesOf(first.node)) {
      const { port, to } = adjacency;
      const crossing = crossingBy(adjacency);
      const stage = stageAfter(search.through, first.stage, crossing);
      if (!search.allows(crossing) || !isDue(to, stage)) continue;
      const order = network.nodes.length * (2 + port.link.id) + network.groups.length + to.id;
      queue(
        {
          segment: adjacencySegment(adjacencyText(adjacency), adjacency),
          order,
          provisional: !port.adjSid,
        },
        { node: to, stage, cost: first.cost + port.metric },
      );
    }
    if (!wide) this.push({ ...item, kind: 'wide', labels: item.labels + 1 });
  }

  private queueGroups(item: Item, from: Arrival & { node: Node }): void {
    const {
      intact: { network, view },
      estimate,
      through,
    } = this.search;
    const distances = view.costsFrom(from.node);
    network.groups.forEach((group, i) => {
      const { prefix } = group;
      if (!hasIndex(prefix) || (item.moves.length === 0 && prefix.owners.has(from.node))) return;
      const least = Math.min(
        ...Array.from(
          prefix.owners.keys(),
          owner => (distances[owner.id] as number) + (estimate?.(owner, through.length) ?? 0),
        ),
      );
      const move = {
        segment: prefixSegment(spell(group.name), prefix, group),
        order: network.nodes.length + i,
        provisional: false,
      };
      this.push({
        kind: 'guess',
        moves: [...item.moves, move],
        cost: Math.max(item.cost, from.cost + least),
        labels: item.labels,
        provisionals: item.provisionals,
      });
    });
  }

  /** Each node to which some shortest path keeps to the course, with the highest stage of such a path and its cost. */
  private reachable(from: Arrival & { node: Node }): [Node, number, number][] {
    const { search } = this;
    const distances = search.intact.view.costsFrom(from.node);
    const stages = new Map([[from.node, stageAt(search.through, from.stage, from.node)]]);
    const pending = [from.node];
    const reach = new Map<Link, number>();
    for (const node of pending) {
      if (node !== from.node && (node.overload || node.role === 'host')) continue;
      for (const { link, metric } of node.ports) {
        // Most members of a LAN lead on to none, which need not take a look at each.
        const farthest =
          link.kind === 'lan'
            ? getOrAdd(reach, link, () =>
                link.ports.reduce(
                  (most, port) => Math.max(most, distances[port.node.id] as number),
                  0,
                ),
              )
            : Infinity;
        for (const { node: to } of (distances[node.id] as number) + metric > farthest
          ? []
          : link.ports) {
          if (to === node || (distances[node.id] as number) + metric !== distances[to.id]) continue;
          const crossing = { from: node, wire: link, to };
          const stage = stageAfter(search.through, stages.get(node) ?? 0, crossing);
          if (stage <= (stages.get(to) ?? -1) || !search.allows(crossing)) continue;
          stages.set(to, stage);
          pending.push(to);
        }
      }
    }
    return Array.from(stages, ([node, stage]) => [node, stage, distances[node.id] as number]);
  }

  private isFinal(segment: Segment): boolean {
    return (
      segment.kind === 'prefix' &&
      this.search.finals.some(final => final.kind === 'prefix' && final.prefix === segment.prefix)
    );
  }

  private isBeaten(mark: Mark): boolean {
    return (
      this.settled
        .get(mark.place)
        ?.some(
          ({ cost, labels, provisionals }) =>
            cost <= mark.cost &&
            labels <= mark.labels &&
            (provisionals <= mark.provisionals || cost < mark.cost || labels < mark.labels),
        ) ?? false
    );
  }

  private push(item: Item): void {
    if (item.cost < Infinity && item.labels <= Math.min(this.search.mostLabels, LIMITS.stackDepth))
      this.queue.push(item);
  }
}
