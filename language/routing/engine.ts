import { getOrAdd } from '../model/collections.js';
import type { Network, Node } from '../model/network.js';
import type { Path } from '../model/path.js';
import { labelledPrefixes, type LabelledPrefix } from '../model/queries.js';
import { Forwarding } from './forwarding.js';
import { planStack } from './stack.js';
import { View } from './view.js';
import { walk, type Walk } from './walk.js';

/** One network's tables and walks, each worked out when it is first asked for. */
export class Engine {
  readonly intact: Forwarding;
  private readonly walks = new WeakMap<Path, Map<Node, Walk>>();
  private sortedPrefixes: LabelledPrefix[] | undefined;

  /** `previous` is the engine before an edit. */
  constructor(readonly network: Network, previous?: Engine) {
    this.intact = new Forwarding(View.of(network, previous?.intact.view));
  }

  /** The prefixes that hold an index, lowest first. */
  get prefixes(): readonly LabelledPrefix[] {
    return this.sortedPrefixes ??= labelledPrefixes(this.network);
  }

  walk(path: Path, ingress: Node): Walk {
    const byIngress = getOrAdd(this.walks, path, () => new Map<Node, Walk>());
    return getOrAdd(byIngress, ingress, () => walk(this.intact, planStack(this.intact, path, ingress)));
  }
}
