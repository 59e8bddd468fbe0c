import type { Span } from './finding.js';
import type { Path } from './path.js';
import type { Affinity, Area, FlexAlgo, Named, Peering, Service, Srlg } from './topology.js';

/** Anything that has a name. */
export type Target = Named | Path | Peering | Service | Srlg | Affinity | Area | FlexAlgo;

/** One place where a name is written. */
export interface Mention {
  readonly span: Span;
  readonly target: Target;
  readonly declares: boolean;
}
