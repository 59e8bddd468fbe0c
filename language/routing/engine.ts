import { getOrAdd } from '../model/collections.js';
import type { Network } from '../model/network.js';
import type { Element, Path, Phase } from '../model/path.js';
import { labelledPrefixes, type LabelledPrefix } from '../model/prefixes.js';
import type { Node } from '../model/topology.js';
import { Forwarding } from './forwarding.js';
import { Repairing } from './repair.js';
import { planStack, type Plan } from './stack.js';
import { failureOf, View } from './view.js';
import { walk, type Walk } from './walk.js';

/** One network's tables and walks, each worked out when it is first asked for. */
export class Engine {
  readonly intact: Forwarding;
  private readonly walks = new WeakMap<Path, Map<Node, Walk>>();
  private sortedPrefixes: LabelledPrefix[] | undefined;

  /** `previous` is the engine before an edit. */
  constructor(
    readonly network: Network,
    previous?: Engine,
  ) {
    this.intact = new Forwarding(View.of(network, previous?.intact.view));
  }

  /** The prefixes that hold an index, lowest first. */
  get prefixes(): readonly LabelledPrefix[] {
    return (this.sortedPrefixes ??= labelledPrefixes(this.network));
  }

  walk(path: Path, ingress: Node): Walk {
    const byIngress = getOrAdd(this.walks, path, () => new Map<Node, Walk>());
    return getOrAdd(byIngress, ingress, () =>
      walk(this.intact, planStack(this.intact, path, ingress)),
    );
  }

  /** The tables once the network has converged without what failed. */
  converged(failed: readonly Element[]): Forwarding {
    return failed.length === 0
      ? this.intact
      : new Forwarding(this.intact.view.without(failureOf(failed)));
  }

  /** The labels stay as the intact network gave them, as on a head-end with a static list. */
  whatIf(plan: Plan, failed: readonly Element[], phase: Phase): Walk {
    const converged = this.converged(failed);
    return walk(phase === 'repair' ? new Repairing(this.intact, converged.view) : converged, plan);
  }
}
