/** Puts a walk's states in order, finds its loops and counts its routes without listing them. */
import type { State } from './walk.js';

/** `states` starts with the ingress's. */
export function orderStates(states: State[]): { states: State[]; routes: bigint } {
  const [start] = states as [State];
  const routes = new Map<State, bigint>();
  const finished: State[] = [];
  const open = new Set([start]);
  const trail = [{ state: start, next: 0, sum: 0n }];
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const to = top.state.hops[top.next]?.to;
    if (!to) {
      routes.set(top.state, top.state.hops.length === 0 ? 1n : top.sum);
      finished.push(top.state);
      open.delete(top.state);
      trail.pop();
    } else if (open.has(to) || routes.has(to)) {
      if (open.has(to))
        to.outcome = {
          result: 'loop',
          reason: `the packet comes back to ${to.node.name} with the same labels`,
        };
      top.sum += routes.get(to) ?? 1n;
      top.next++;
    } else {
      open.add(to);
      trail.push({ state: to, next: 0, sum: 0n });
    }
  }
  const placed = new Set<State>();
  for (const state of finished.reverse()) {
    placed.add(state);
    for (const { to } of state.hops)
      if (!placed.has(to)) to.depth = Math.max(to.depth, state.depth + 1);
  }
  return { states: states.sort((a, b) => a.depth - b.depth), routes: routes.get(start) ?? 1n };
}
