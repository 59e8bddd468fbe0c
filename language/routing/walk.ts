/** Executes the tables on the labels, node by node. It never works from what the path meant. */
import { uniqueBy } from '../model/collections.js';
import type { Family } from '../model/ip.js';
import { LIMITS, Refusal } from '../model/limits.js';
import type { Path } from '../model/path.js';
import type { Node, Peer, Wire } from '../model/topology.js';
import { lookUp, type Entry, type Onward, type Table } from './entries.js';
import type { DataPlane, Out } from './forwarding.js';
import { explicitNull, labelKey, type Label } from './label.js';
import {
  arrivalOutcome,
  ipLookupOutcome,
  noEntryReason,
  noNextHopReason,
  type Outcome,
} from './outcome.js';
import { orderStates } from './routes.js';
import type { Plan } from './stack.js';
import { sourcePortOf, type Tunnel } from './tunnel.js';

export interface Lookup {
  readonly table: Table;
  /** Undefined at the ingress, which starts from a segment and not from a label. */
  readonly label: Label | undefined;
  /** Undefined if the table has none. */
  readonly entry: Entry | undefined;
}

/** The packet as it arrives at a node, and what the node does with it. */
export interface State {
  readonly node: Node | Peer;
  readonly stack: readonly Label[];
  readonly tunnel: Tunnel | undefined;
  readonly lookups: Lookup[];
  readonly hops: Hop[];
  /** Why further next hops were left out. */
  refusals: readonly string[];
  outcome: Outcome | undefined;
  /** The most hops that lead here. */
  depth: number;
}

/** One physical link. The labels and the tunnel on it are those of `to`. */
export interface Hop {
  readonly from: State;
  readonly to: State;
  readonly wire: Wire;
  /** Undefined where the packet is only routed within its tunnel. */
  readonly out: Out | undefined;
}

export interface Walk {
  readonly plan: Plan;
  readonly plane: DataPlane;
  readonly start: State;
  /** In walk order, `start` first. */
  readonly states: readonly State[];
  readonly routes: bigint;
  readonly sourcePort: number;
}

export function walk(plane: DataPlane, plan: Plan): Walk {
  const walker = new Walker(plane, plan);
  const { path, ingress } = plan;
  const flow = [
    ingress.name,
    path.destination?.value.text,
    ...path.segments.map(segment => segment.text),
    ...path.labels.map(label => label.value),
  ].join();
  return {
    plan,
    plane,
    start: walker.start,
    ...orderStates(walker.run()),
    sourcePort: sourcePortOf(flow),
  };
}

const newState = (
  node: Node | Peer,
  stack: readonly Label[],
  tunnel: Tunnel | undefined,
): State => ({
  node,
  stack,
  tunnel,
  lookups: [],
  hops: [],
  refusals: [],
  outcome: undefined,
  depth: 0,
});

const placeKey = (node: Node | Peer): string =>
  node.kind === 'node' ? String(node.id) : `${node.node.id}/${node.span.start}`;

function stateKey(node: Node | Peer, stack: readonly Label[], tunnel: Tunnel | undefined): string {
  return `${placeKey(node)} ${stack.map(labelKey).join()}${tunnel ? ` ${placeKey(tunnel.from)}>${placeKey(tunnel.to)}` : ''}`;
}

/** The family of the payload, which picks a tunnel's explicit null. */
export function payloadFamily({ destination, segments }: Path): Family | undefined {
  return (
    destination?.value.family ??
    segments
      .flatMap(segment => (segment.kind === 'prefix' ? (segment.prefix?.ip.family ?? []) : []))
      .at(-1)
  );
}

class Walker {
  readonly start: State;
  private readonly states: State[];
  private readonly known = new Map<string, State>();
  private labelsHeld = 0;

  constructor(
    private readonly plane: DataPlane,
    private readonly plan: Plan,
  ) {
    this.start = newState(plan.ingress, plan.path.kind === 'packet' ? plan.labels : [], undefined);
    this.states = [this.start];
    if (plan.path.kind === 'packet')
      this.known.set(stateKey(plan.ingress, plan.labels, undefined), this.start);
  }

  run(): State[] {
    const { start, states } = this;
    const { ingress, unresolved, first, labels } = this.plan;
    if (unresolved) start.outcome = { result: 'unresolved', reason: unresolved };
    else if (this.plane.view.failure.nodes.has(ingress))
      start.outcome = { result: 'dropped', reason: `${ingress.name} has failed` };
    else if (first)
      this.send(start, ingress, { table: 'LFIB', label: undefined, entry: first }, labels);
    else this.read(start, ingress, labels);
    for (let i = 1; i < states.length; i++) this.receive(states[i] as State);
    return states;
  }

  private receive(state: State): void {
    const { node, stack, tunnel } = state;
    if (stack.length > LIMITS.stackDepth + 1) {
      state.outcome = {
        result: 'loop',
        reason: `repairs keep adding labels, past the stack depth limit of ${LIMITS.stackDepth}`,
      };
    } else if (node.kind === 'peer') {
      state.outcome = stack[0]
        ? {
            result: 'dropped',
            reason: `${node.name} is outside the domain, and has no LFIB entry for ${stack[0].value}`,
          }
        : arrivalOutcome(this.plan, node);
    } else if (tunnel && tunnel.to !== node) {
      // Routers on the way, SR-capable or not, leave a tunnel alone (SR over IP draft, 5.2 and 5.3).
      for (const { port, to } of this.plane.route(node, tunnel.to))
        state.hops.push({
          from: state,
          to: this.arrive(to, stack, tunnel),
          wire: port.link,
          out: undefined,
        });
      if (state.hops.length === 0)
        state.outcome = {
          result: 'dropped',
          reason: `${node.name} has no IP route to the tunnel's end, ${tunnel.destination} (${tunnel.to.name})`,
        };
    } else {
      this.read(state, node, stack);
    }
  }

  private read(state: State, node: Node, stack: readonly Label[]): void {
    const { plane } = this;
    let table: Table = 'LFIB';
    for (const [i, label] of stack.entries()) {
      const found = lookUp(plane.network, node, table, label);
      const entry = found && !plane.isWithdrawn(found) ? found : undefined;
      if (entry && entry.kind !== 'local' && entry.kind !== 'service') {
        this.send(state, node, { table, label, entry }, stack.slice(i + 1));
        return;
      }
      state.lookups.push({ table, label, entry });
      if (!entry) {
        state.outcome = {
          result: 'dropped',
          reason: noEntryReason(plane.network, node, {
            table,
            label,
            withdrawn: found !== undefined,
          }),
        };
        return;
      }
      if (entry.kind === 'service') break;
      table = entry.next;
    }
    state.outcome = arrivalOutcome(this.plan, node);
  }

  private send(
    state: State,
    node: Node,
    lookup: Lookup & { entry: Onward },
    below: readonly Label[],
  ): void {
    const { entry } = lookup;
    const choice = this.plane.forward(node, entry);
    state.lookups.push(lookup);
    state.refusals = choice.refusals;
    for (const out of choice.outs) {
      // A repair label stays one from swap to swap.
      const stack = [
        ...(lookup.label?.repair
          ? out.labels.map(label => ({ ...label, repair: true }))
          : out.labels),
        ...below,
      ];
      // A tunnel carries MPLS, so it needs at least one label (RFC 8663, 3.2.1).
      if (out.tunnel && stack.length === 0)
        stack.push(
          explicitNull(
            payloadFamily(this.plan.path) ??
              (entry.kind === 'prefix' ? entry.prefix.ip.family : 'ipv4'),
          ),
        );
      state.hops.push({
        from: state,
        to: this.arrive(out.to, stack, out.tunnel),
        wire: out.wire,
        out,
      });
    }
    if (choice.ipLookup) state.outcome = ipLookupOutcome(this.plane, this.plan, node);
    else if (choice.outs.length === 0)
      state.outcome = { result: 'dropped', reason: noNextHopReason(node, lookup, choice.refusals) };
  }

  private arrive(node: Node | Peer, stack: readonly Label[], tunnel: Tunnel | undefined): State {
    const key = stateKey(node, stack, tunnel);
    let state = this.known.get(key);
    if (!state) {
      if (this.states.length >= LIMITS.walkStates)
        throw new Refusal(`the walk has more states than the limit of ${LIMITS.walkStates}`);
      this.labelsHeld += stack.length;
      if (this.labelsHeld > LIMITS.walkLabels)
        throw new Refusal(
          `the walk's states hold more labels than the limit of ${LIMITS.walkLabels}`,
        );
      this.known.set(key, (state = newState(node, stack, tunnel)));
      this.states.push(state);
    }
    return state;
  }
}

export type Ending = State & { outcome: Outcome };

/** Each distinct way in which the walk ends. */
export function endings({ states }: Walk): Ending[] {
  return uniqueBy(
    states.filter((state): state is Ending => state.outcome !== undefined),
    ({ node, outcome }) => `${placeKey(node)} ${outcome.result} ${outcome.reason}`,
  );
}

/** The first ending that is not a delivery. */
export const firstLoss = ({ states }: Walk): Ending | undefined =>
  states.find(
    (state): state is Ending => state.outcome !== undefined && state.outcome.result !== 'delivered',
  );

/** The hops in walk order. Two branches that put the same packet on the same link count once. */
export function hopsOf({ states }: Walk): Hop[] {
  const wireKey = (wire: Wire): string =>
    wire.kind === 'peer-link' ? `p${wire.span.start}` : String(wire.id);
  return uniqueBy(
    states.flatMap(state => state.hops),
    ({ from, to, wire }) =>
      `${placeKey(from.node)} ${wireKey(wire)} ${stateKey(to.node, to.stack, to.tunnel)}`,
  );
}

/** The distinct stacks that leave the ingress. */
export function leavingStacks({ start }: Walk): State[] {
  return uniqueBy(
    start.hops.map(hop => hop.to),
    ({ node, stack }) => stateKey(node, stack, undefined),
  );
}
