import { getOrAdd } from '../model/collections.js';
import type { Network } from '../model/network.js';
import type { Element, Path, Phase, Segment } from '../model/path.js';
import type { Node, PrefixSid } from '../model/topology.js';
import { Failure } from './failure.js';
import { Forwarding } from './forwarding.js';
import { Routing } from './igp/routing.js';
import { Repairing } from './repair/repairing.js';
import { SettledSids } from './sids.js';
import { planStack } from './stack/build.js';
import { nextLabel, type NextLabel } from './stack/next-label.js';
import { plannedSegments, type StackPlan } from './stack/plan.js';
import { LabelTables } from './tables.js';
import type { Walk } from './walk/walk.js';
import { walkPlan } from './walk/walker.js';

/** One network's tables and walks, each worked out when it is first asked for. */
export class Engine {
  readonly sids: SettledSids;
  readonly tables: LabelTables;
  readonly intact: Forwarding;
  private readonly walks = new WeakMap<Path, Map<Node, Walk>>();

  /** `previous` is the engine before an edit. What the edit left alone is not worked out again. */
  constructor(
    readonly network: Network,
    previous?: Engine,
  ) {
    this.sids = new SettledSids(network);
    this.tables = new LabelTables(network, this.sids);
    this.intact = new Forwarding(this.tables, Routing.of(network, previous?.intact.routing));
  }

  /** The stack that `ingress` pushes for a path. */
  plan(path: Path, ingress: Node): StackPlan {
    return planStack(this.intact, path, ingress);
  }

  /**
   * A path's segments with each `sid N` as its reader takes it. If the path cannot be followed, the
   * first node stands in for the readers.
   */
  segmentsAsRead(path: Path, ingress = path.ingresses[0]?.value): readonly Segment[] {
    if (ingress && !path.incomplete) return plannedSegments(this.plan(path, ingress));
    const [reader] = this.network.nodes;
    return path.segments.map(segment => (reader ? this.sids.resolve(segment, reader) : segment));
  }

  /** The label that a segment for `sid` would get if it were added to the plan's list. */
  nextLabel(plan: StackPlan, sid: PrefixSid): NextLabel | undefined {
    return nextLabel(this.intact, plan, sid);
  }

  /** The walk in the intact network. */
  walk(path: Path, ingress: Node): Walk {
    const byIngress = getOrAdd(this.walks, path, () => new Map<Node, Walk>());
    return getOrAdd(byIngress, ingress, () => walkPlan(this.intact, this.plan(path, ingress)));
  }

  /** The tables once the network has converged without what failed. */
  converged(failed: readonly Element[]): Forwarding {
    if (failed.length === 0) return this.intact;
    return new Forwarding(this.tables, this.intact.routing.without(new Failure(failed)));
  }

  /** The labels stay as the intact network gave them, as on a head-end with a static list. */
  whatIf(plan: StackPlan, failed: readonly Element[], phase: Phase): Walk {
    const converged = this.converged(failed);
    const plane = phase === 'repair' ? new Repairing(this.intact, converged.routing) : converged;
    return walkPlan(plane, plan);
  }
}
