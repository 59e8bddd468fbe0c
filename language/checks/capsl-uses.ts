/** The places where a network's paths push and read a CAPSL. */
import { defined, getOrAdd, groupBy, uniqueBy } from '../model/collections.js';
import { ingressesOf, type Path, type Segment } from '../model/path.js';
import { isAnycast } from '../model/prefixes.js';
import type { Node, Prefix, PrefixSid } from '../model/topology.js';
import type { Engine } from '../routing/engine.js';

/** A prefix segment after an anycast one. */
export interface CapslUse {
  readonly path: Path;
  readonly segment: Segment;
  readonly anycast: Prefix;
  readonly sid: PrefixSid;
}

export class CapslUses {
  private readonly byAnycast: Map<Prefix, CapslUse[]>;
  private readonly byIngress = new Map<Node, CapslUse[]>();

  constructor(engine: Engine) {
    const all: CapslUse[] = [];
    for (const path of engine.network.paths) {
      // A path with no ingress pushes nothing yet, but shows what is meant to be read.
      if (path.ingresses.length === 0) all.push(...usesIn(engine, path));
      for (const ingress of ingressesOf(path)) {
        const uses = usesIn(engine, path, ingress);
        getOrAdd(this.byIngress, ingress, () => []).push(...uses);
        all.push(...uses);
      }
    }
    const distinct = uniqueBy(all, use => use.segment.span);
    this.byAnycast = groupBy(distinct, use => use.anycast);
  }

  /** Those that the node may read, as a member of a group. */
  readBy(node: Node): CapslUse[] {
    const prefixes = defined(node.groups.map(group => group.prefix));
    return prefixes.flatMap(prefix => this.byAnycast.get(prefix) ?? []);
  }

  pushedBy(ingress: Node): CapslUse[] {
    return this.byIngress.get(ingress) ?? [];
  }
}

function usesIn(engine: Engine, path: Path, ingress?: Node): CapslUse[] {
  const uses: CapslUse[] = [];
  let anycast: Prefix | undefined;
  for (const segment of engine.segmentsAsRead(path, ingress)) {
    if (segment.kind !== 'prefix') {
      anycast = undefined;
      continue;
    }
    const sid = engine.sids.usable(segment.sid);
    if (anycast && sid) uses.push({ path, segment, anycast, sid });
    const { prefix } = segment;
    anycast = prefix && isAnycast(prefix) ? prefix : undefined;
  }
  return uses;
}
