/** The kinds of node in the SR over IP draft, section 5. */
import { isSr } from '../model/topology.js';
import { passingTunnel, type State, type Walk } from '../routing/walk/walk.js';

export type Role =
  'ingress' | 'legacy transit' | 'pass-through' | 'SR transit' | 'penultimate' | 'egress' | 'peer';

export function roleOf(walk: Walk, state: State): Role {
  const { node, hops } = state;
  if (state === walk.start) return 'ingress';
  if (node.kind === 'peer') return 'peer';
  if (passingTunnel(state)) return isSr(node) ? 'pass-through' : 'legacy transit';
  if (isEgress(state)) return 'egress';
  const isLastButOne = hops.length > 0 && hops.every(hop => isEgress(nextReader(hop.to)));
  return isLastButOne ? 'penultimate' : 'SR transit';
}

function isEgress({ outcome, hops }: State): boolean {
  return outcome?.result === 'delivered' || hops.some(hop => hop.wire.kind === 'peer-link');
}

/** Where the labels are next read: here, or at the end of the tunnel. */
function nextReader(arrival: State): State {
  const passed = new Set<State>();
  let state = arrival;
  while (passingTunnel(state)) {
    passed.add(state);
    const next = state.hops[0]?.to;
    if (!next || passed.has(next)) break;
    state = next;
  }
  return state;
}
