/** What the map brings out. None of it moves anything. */
import type { MetricType } from '../model/topology.js';
import type { Scene, SceneLink } from './scene.js';

export interface MapFocus {
  /** The one under way, as an index into the scene's `hops`. */
  hop?: number | undefined;
  /** To write on the links. */
  metric?: MetricType | undefined;
}

/** That of the hop under way, and until there is one, the walk's first. */
export function algorithmShown({ hops, algorithms }: Scene, { hop }: MapFocus): number | undefined {
  return hop === undefined ? algorithms[0] : hops[hop]?.algorithm;
}

export function isLeftOut({ leftOutOf }: SceneLink, algorithm: number | undefined): boolean {
  return algorithm !== undefined && leftOutOf.includes(algorithm);
}
