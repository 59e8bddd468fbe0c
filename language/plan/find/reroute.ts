/** The search as a quick fix: another segment list for a path. */
import { msdOver } from '../../model/adjacencies.js';
import { defined, minOf } from '../../model/collections.js';
import { contains, replacement, type Code, type Finding, type Fix } from '../../model/finding.js';
import {
  adjacencyElement,
  ingressesOf,
  type Element,
  type Path,
  type Segment,
} from '../../model/path.js';
import { ownersOf } from '../../model/prefixes.js';
import type { Task } from '../../model/task.js';
import { clip } from '../../model/words.js';
import type { Engine } from '../../routing/engine.js';
import type { Crossing } from '../../routing/route-constraint.js';
import { plannedSegments } from '../../routing/stack/plan.js';
import { crossingOf, hopsOf, type Walk } from '../../routing/walk/walk.js';
import { bestList, viaOf } from './best-lists.js';

const LONGEST_LIST_IN_TITLE = 60;
const REROUTABLE: readonly Code[] = [
  'msd-exceeded',
  'expectation-failed',
  'adjacency-after-anycast',
];

interface Remedy {
  /** It ends the fix's title: "Use a list ...". */
  readonly purpose: string;
  /** The waypoints to try, in turn. */
  readonly waypointChoices: readonly (readonly Element[])[];
  readonly allows?: (crossing: Crossing) => boolean;
}

export function* rerouteFixes(engine: Engine, finding: Finding): Task<Fix[]> {
  const walk = REROUTABLE.includes(finding.code) ? walkBehind(engine, finding) : undefined;
  const remedy = walk && remedyFor(finding, walk);
  if (!remedy) return [];
  const { path, ingress } = walk.plan;
  const first = path.segments[0];
  const target = plannedSegments(walk.plan).at(-1);
  if (!first || !target) return [];

  const avoid = expectedTo(path, 'avoids');
  const request = { ingress, target, avoid, msd: msdForSegments(walk), allows: remedy.allows };
  for (const through of remedy.waypointChoices) {
    const list = yield* bestList(engine, { ...request, through });
    if (!list) continue;
    const via = viaOf(list);
    const title = `Use a list ${remedy.purpose}: ${clip(via, LONGEST_LIST_IN_TITLE)}`;
    return [replacement(title, { ...first.span, end: target.span.end }, via)];
  }
  return [];
}

/** The walk that a diagnostic in a path is about, if its stack can be built. */
function walkBehind(engine: Engine, { span, witness }: Finding): Walk | undefined {
  const path = engine.network.paths.find(({ extent }) => contains(extent, span.file, span.start));
  if (!path) return undefined;
  const ingresses = ingressesOf(path);
  const ingress = ingresses.find(({ name }) => name === witness?.ingress) ?? ingresses[0];
  const walk = ingress && engine.walk(path, ingress);
  return walk?.plan.unresolved ? undefined : walk;
}

/** The path's own waypoints are kept if they can be. */
function remedyFor({ code, span }: Finding, walk: Walk): Remedy | undefined {
  const { path } = walk.plan;
  const own = defined(plannedSegments(walk.plan).slice(0, -1).map(waypointOf));
  if (code === 'msd-exceeded') {
    return { purpose: 'over the same links', waypointChoices: [own], allows: hopsTakenBy(walk) };
  }
  const visits = expectedTo(path, 'visits');
  const withOwn = [
    [...own, ...visits],
    [...visits, ...own],
  ];
  if (code === 'adjacency-after-anycast') {
    return { purpose: 'over that link', waypointChoices: withOwn };
  }
  const kind = path.expectations.find(failed => failed.span.start === span.start)?.kind;
  if (kind !== 'visits' && kind !== 'avoids') return undefined;
  return { purpose: `that ${kind} it`, waypointChoices: [...withOwn, visits, visits.toReversed()] };
}

/** What a segment makes the packet pass. */
function waypointOf(segment: Segment): Element | undefined {
  if (segment.kind === 'adjacency') return adjacencyElement(segment);
  if (segment.kind !== 'prefix' || !segment.prefix) return undefined;
  return { text: segment.text, nodes: ownersOf(segment.prefix), wires: [] };
}

function expectedTo({ expectations }: Path, kind: 'visits' | 'avoids'): Element[] {
  return expectations.flatMap(expected => (expected.kind === kind ? expected.elements : []));
}

function hopsTakenBy(walk: Walk): (crossing: Crossing) => boolean {
  const taken = hopsOf(walk).map(crossingOf);
  return ({ from, wire, to }) =>
    taken.some(hop => hop.from === from && hop.wire === wire && hop.to === to);
}

/** A service label takes one place of the MSD. Without one, the search minds the MSD by itself. */
function msdForSegments({ plan, start }: Walk): number | undefined {
  if (!plan.path.service) return undefined;
  const lowest = minOf(start.hops, hop => msdOver(hop.wire, plan.ingress)?.value ?? Infinity);
  return lowest < Infinity ? lowest - 1 : undefined;
}
