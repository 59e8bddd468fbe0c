/** The search as a quick fix: another segment list for a path. */
import { msdOn } from '../checks/paths.js';
import { contains, replacement, type Finding, type Fix } from '../model/finding.js';
import type { Element, Path, Segment } from '../model/path.js';
import { ownersOf } from '../model/prefixes.js';
import type { Task } from '../model/task.js';
import { clip } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { hopsOf, type Walk } from '../routing/walk.js';
import { findBest, viaOf, type Wish } from './find.js';

const REROUTABLE = ['msd-exceeded', 'expectation-failed', 'adjacency-after-anycast'];

/** What a segment makes the packet pass. */
function waypoint(segment: Segment): Element[] {
  const { text } = segment;
  if (segment.kind === 'prefix')
    return segment.prefix ? [{ text, nodes: ownersOf(segment.prefix), wires: [] }] : [];
  return segment.kind === 'adjacency' && segment.to
    ? [
        {
          text,
          nodes: [],
          wires: segment.candidates.map(({ port }) => port.link),
          ends: [segment.from, segment.to],
        },
      ]
    : [];
}

function expected({ expectations }: Path, kind: 'visits' | 'avoids'): Element[] {
  return expectations.flatMap(expectation =>
    expectation.kind === kind ? expectation.elements : [],
  );
}

/** What to try, in turn. The path's own waypoints are kept if they can be. */
function attempts(
  { code, span }: Finding,
  walk: Walk,
): { purpose: string; wishes: Pick<Wish, 'through' | 'allows'>[] } | undefined {
  const { path } = walk.plan;
  const own = path.segments.slice(0, -1).flatMap(waypoint);
  const visits = expected(path, 'visits');
  const wishes = [[...own, ...visits], [...visits, ...own], visits, visits.toReversed()].map(
    through => ({ through }),
  );
  if (code === 'adjacency-after-anycast')
    return { purpose: 'over that link', wishes: wishes.slice(0, 2) };
  if (code === 'expectation-failed') {
    const kind = path.expectations.find(expectation => expectation.span.start === span.start)?.kind;
    return kind === 'visits' || kind === 'avoids'
      ? { purpose: `that ${kind} it`, wishes }
      : undefined;
  }
  const hops = hopsOf(walk);
  const allows: Wish['allows'] = ({ from, to, wire }) =>
    hops.some(hop => hop.wire === wire && hop.from.node === from && hop.to.node === to);
  return { purpose: 'over the same links', wishes: [{ through: own, allows }] };
}

export function* rerouteFixes(engine: Engine, finding: Finding): Task<Fix[]> {
  const path = engine.network.paths.find(({ extent }) =>
    contains(extent, finding.span.file, finding.span.start),
  );
  const [first, target] = [path?.segments[0], path?.segments.at(-1)];
  const ingress = (
    path?.ingresses.find(({ value }) => value.name === finding.witness?.ingress) ??
    path?.ingresses[0]
  )?.value;
  if (!path || !first || !target || !ingress || !REROUTABLE.includes(finding.code)) return [];
  const walk = engine.walk(path, ingress);
  const plan = walk.plan.unresolved ? undefined : attempts(finding, walk);
  // The service label takes one place of the MSD.
  const limits = path.service
    ? walk.start.hops.flatMap(hop => msdOn(ingress, hop)?.value ?? [])
    : [];
  const msd = limits.length > 0 ? Math.min(...limits) - 1 : undefined;
  for (const wish of plan?.wishes ?? []) {
    const found = yield* findBest(engine, {
      ingress,
      target,
      avoid: expected(path, 'avoids'),
      msd,
      ...wish,
    });
    if (found)
      return [
        replacement(
          `Use a list ${plan?.purpose ?? ''}: ${clip(viaOf(found), 60)}`,
          { ...first.span, end: target.span.end },
          viaOf(found),
        ),
      ];
  }
  return [];
}
