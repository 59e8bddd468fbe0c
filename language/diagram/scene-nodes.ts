/** The boxes of a scene, with what the walk does at each. */
import { outcomeText } from '../explain/outcomes.js';
import { roleOf } from '../explain/roles.js';
import { groupBy, unique, uniqueBy } from '../model/collections.js';
import type { Node, Peer } from '../model/topology.js';
import { clip, spell } from '../model/words.js';
import type { Failure } from '../routing/failure.js';
import { isFinal, type State, type Walk } from '../routing/walk/walk.js';
import { placeId, type Boxed } from './scene-ids.js';
import type { SceneNode } from './scene.js';

const LONGEST_SRGB = 15;
const MOST_GROUPS = 20;

/** The part of a walk that the scene shows. */
interface ShownWalk {
  walk: Walk | undefined;
  states: readonly State[];
}

export function sceneNodes(
  places: readonly Boxed[],
  { walk, states }: ShownWalk,
  failure: Failure,
): SceneNode[] {
  const visitsTo = groupBy<State, Boxed>(states, state => state.node);
  const hasTunnel = states.some(state => state.tunnel);
  return places.map(place => {
    const visits: readonly State[] = visitsTo.get(place) ?? [];
    const showsRoles = walk && hasTunnel && place.kind === 'node';
    const outcomes = visits.filter(isFinal).map(state => outcomeText(state.outcome));
    return {
      id: placeId(place),
      name: place.name ?? '',
      ...looksOf(place),
      roles: showsRoles ? unique(visits.map(state => roleOf(walk, state))) : [],
      depth: visits[0]?.depth,
      endings: uniqueBy(outcomes, ({ result, left = '' }) => result + left),
      failed: hasFailed(place, failure),
      element: place.kind === 'peer' ? undefined : spell(place.name ?? ''),
    };
  });
}

function looksOf(place: Boxed): Pick<SceneNode, 'kind' | 'caption' | 'groups' | 'vlfib'> {
  if (place.kind === 'node') {
    const groups = place.groups.slice(0, MOST_GROUPS).map(group => group.name);
    return { kind: place.role, caption: captionOf(place), groups, vlfib: place.hasVlfib };
  }
  if (place.kind === 'peer') {
    return { kind: 'peer', caption: autonomousSystemOf(place), groups: [], vlfib: false };
  }
  return { kind: 'lan', caption: '', groups: [], vlfib: false };
}

function captionOf(node: Node): string {
  switch (node.role) {
    case 'host':
      return 'host';
    case 'ip-only':
      return 'IP only';
    case 'router':
      return clip(node.srgb?.text ?? 'no SRGB', LONGEST_SRGB);
  }
}

export function autonomousSystemOf(peer: Peer): string {
  return `AS ${peer.asn ?? '?'}`;
}

function hasFailed(place: Boxed, failure: Failure): boolean {
  if (place.kind === 'node' || place.kind === 'peer') return failure.nodes.has(place);
  return failure.wires.has(place);
}
