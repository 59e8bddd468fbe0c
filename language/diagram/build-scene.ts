/** From a network and a walk to a scene. */
import { derivation, labelText } from '../explain/labels.js';
import { finalOperation, operation, tablesUsed } from '../explain/operations.js';
import { outcomeText } from '../explain/outcomes.js';
import { roleOf } from '../explain/roles.js';
import { hopReasons, stateReasons } from '../explain/steps.js';
import { walkSummary } from '../explain/walk-summary.js';
import { getOrAdd, groupBy, unique, uniqueBy } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { wireText } from '../model/notation.js';
import type { Link, Node, Peer, Wire } from '../model/topology.js';
import { wireKey } from '../model/wire-key.js';
import { clip, counted, spell } from '../model/words.js';
import type { Failure } from '../routing/failure.js';
import type { Label } from '../routing/label.js';
import { isFinal, type Hop, type State, type Walk } from '../routing/walk/walk.js';
import type {
  Leg,
  Scene,
  SceneHop,
  SceneLabel,
  SceneLink,
  SceneNode,
  ScenePacket,
  Step,
} from './scene.js';

/** Past this many nodes a picture is no longer read, and its layout is no longer instant. */
const MOST_NODES = 300;
const MOST_LINKS = 1500;
const MOST_STEPS = 1500;

export interface Subject {
  network: Network;
  walk?: Walk | undefined;
  /** A walk to compare with. It may be of another version of the network. */
  ghost?: { walk: Walk; name: string } | undefined;
  failure?: Failure | undefined;
  /** A syntax error or a missing import may have left something out. */
  partial?: boolean;
}

type Place = Node | Peer | Link;

export const placeId = (place: Place): string =>
  place.kind === 'peer'
    ? `p:${JSON.stringify([place.node.name, place.name])}`
    : `n:${place.name ?? ''}`;

const linkId = (wire: Wire, member?: Node | Peer): string =>
  wire.kind === 'lan' ? `${wireKey(wire)} @ ${member?.name ?? ''}` : wireKey(wire);

function legsOf({ from, to, wire }: Hop): Leg[] {
  const first = { link: linkId(wire, from.node), from: placeId(from.node) };
  return wire.kind === 'lan'
    ? [first, { link: linkId(wire, to.node), from: placeId(wire) }]
    : [first];
}

export function buildScene({ network, walk, ghost, failure, partial }: Subject): Scene {
  const notes = partial
    ? ['The file has syntax errors or a missing import, so the network may be incomplete.']
    : [];
  const states = walk ? shownStates(walk, notes) : [];
  const ghostStates = ghost ? shownStates(ghost.walk, []) : [];
  const places = shownPlaces(network, [...states, ...ghostStates], notes);
  const visits = groupBy(states, state => state.node);
  const tunnelled = states.some(state => state.tunnel);
  const { hops, steps } = walk ? stepsOf(walk, states) : { hops: [], steps: [] };
  const nodes = [...places].map(place => {
    const here = place.kind === 'node' || place.kind === 'peer' ? (visits.get(place) ?? []) : [];
    return sceneNode(place, here, {
      failure,
      roles:
        walk && tunnelled && place.kind === 'node'
          ? unique(here.map(state => roleOf(walk, state)))
          : [],
    });
  });
  const ghostLegs = ghostStates.flatMap(state => state.hops).flatMap(legsOf);
  const used = new Set([...hops.flatMap(hop => hop.legs), ...ghostLegs].map(leg => leg.link));
  const all = linksAmong(places, failure);
  const links =
    all.length > MOST_LINKS ? all.filter((link, i) => i < MOST_LINKS || used.has(link.id)) : all;
  if (links.length < all.length)
    notes.push(`Only ${counted(links.length, 'link')} of ${all.length} are drawn.`);
  return {
    key: walk ? JSON.stringify([walk.plan.path.name, walk.plan.ingress.name]) : '',
    title: walk
      ? `${walk.plan.path.name} ${walk.plan.path.kind === 'packet' ? 'at' : 'from'} ${walk.plan.ingress.name}`
      : (network.name ?? 'Topology'),
    summary: walk
      ? walkSummary(walk)
      : `${counted(network.nodes.length, 'node')}, ${counted(network.links.length, 'link')}`,
    nodes,
    links,
    hops,
    steps,
    ghost: ghostLegs,
    ghostName: ghost?.name ?? '',
    notes,
  };
}

function shownStates({ states }: Walk, notes: string[]): State[] {
  const nodes = new Set<Node | Peer>();
  const cut = states.findIndex(
    (state, i) => nodes.add(state.node).size > MOST_NODES || i >= MOST_STEPS,
  );
  if (cut >= 0)
    notes.push(
      `The walk has ${counted(states.length, 'step')}, and only the first ${cut} are shown. "srtopo walk" prints them all.`,
    );
  return states.slice(0, cut < 0 ? undefined : cut);
}

function shownPlaces(network: Network, states: readonly State[], notes: string[]): Set<Place> {
  const total = network.nodes.reduce((sum, node) => sum + 1 + node.peers.length, 0);
  let ends = new Set<Node | Peer>(
    total <= MOST_NODES ? network.nodes.flatMap(node => [node, ...node.peers]) : [],
  );
  if (total > MOST_NODES) {
    // By name, as some of the states may be those of another version of the network.
    const local = (node: Node | Peer): (Node | Peer)[] => {
      const named = network.names.get((node.kind === 'peer' ? node.node : node).name);
      return named?.kind !== 'node'
        ? []
        : node.kind === 'peer'
          ? named.peers.filter(peer => peer.name === node.name)
          : [named];
    };
    ends = new Set(
      states.length > 0 ? states.flatMap(state => local(state.node)) : network.nodes.slice(0, 1),
    );
    const room = Math.max(ends.size, states.length > 0 ? MOST_NODES / 2 : MOST_NODES / 3);
    // With no walk, the set is its own queue: the picture grows outwards from the first node.
    for (const node of states.length > 0 ? [...ends] : ends) {
      for (const { link } of node.kind === 'node' ? node.ports : [])
        for (const port of link.ports) if (ends.size < room) ends.add(port.node);
    }
    notes.push(
      `The network has ${counted(network.nodes.length, 'node')}, so only ${states.length > 0 ? 'the walk and its neighbours are' : `the ${ends.size} nearest to the first are`} drawn.`,
    );
  }
  const lans = network.links.filter(
    link =>
      link.kind === 'lan' &&
      link.ports.filter(port => ends.has(port.node)).length >= Math.min(2, link.ports.length),
  );
  return new Set([...ends, ...lans]);
}

function sceneNode(
  place: Place,
  visits: readonly State[],
  { failure, roles }: { failure: Failure | undefined; roles: string[] },
): SceneNode {
  const node = place.kind === 'node' ? place : undefined;
  const caption =
    place.kind === 'peer'
      ? `AS ${place.asn ?? '?'}`
      : !node
        ? ''
        : node.role === 'host'
          ? 'host'
          : node.role === 'ip-only'
            ? 'IP only'
            : clip(node.srgb?.text ?? 'no SRGB', 15);
  return {
    id: placeId(place),
    name: place.name ?? '',
    kind: place.kind === 'node' ? place.role : place.kind === 'peer' ? 'peer' : 'lan',
    caption,
    groups: node?.groups.slice(0, 20).map(group => group.name) ?? [],
    vlfib: node?.hasVlfib ?? false,
    roles,
    ...(visits[0] && { depth: visits[0].depth }),
    endings: uniqueBy(
      visits.filter(isFinal).map(state => outcomeText(state.outcome)),
      outcome => outcome.result,
    ),
    failed:
      (place.kind === 'node' || place.kind === 'peer'
        ? failure?.nodes.has(place)
        : failure?.wires.has(place)) ?? false,
    ...(place.kind !== 'peer' && { element: spell(place.name ?? '') }),
  };
}

function linksAmong(places: ReadonlySet<Place>, failure: Failure | undefined): SceneLink[] {
  const make = (wire: Wire, [a, b]: [Place, Place], detail: string): SceneLink => ({
    id: linkId(wire, wire.kind === 'lan' ? (a as Node) : undefined),
    a: placeId(a),
    b: placeId(b),
    title: `${wireText(wire)}, ${detail}`,
    kind: wire.kind === 'peer-link' ? 'peering' : wire.mpls ? 'mpls' : 'no-mpls',
    failed: failure?.wires.has(wire) ?? false,
    element: wireText(wire),
  });
  return [...places].flatMap(place => {
    if (place.kind === 'peer')
      return places.has(place.node)
        ? place.links.map(link =>
            make(link, [place.node, place], `peering with AS ${place.asn ?? '?'}`),
          )
        : [];
    return place.kind !== 'node'
      ? []
      : place.ports.flatMap(port => {
          const { link, metric } = port;
          if (link.kind === 'lan')
            return places.has(link)
              ? [make(link, [place, link], `metric ${metric} from ${place.name}`)]
              : [];
          const far = link.ports[1];
          if (!far || far === port || !places.has(far.node)) return [];
          return [
            make(
              link,
              [place, far.node],
              `metric ${metric}${far.metric === metric ? '' : `, back ${far.metric}`}${link.mpls ? '' : ', no MPLS'}`,
            ),
          ];
        });
  });
}

function sceneLabel(label: Label): SceneLabel {
  const mark =
    label.role === 'apsl' || label.role === 'capsl' || label.role === 'index'
      ? label.role
      : 'plain';
  const kind = [
    label.repair ? 'Repair label' : '',
    mark === 'apsl' || mark === 'capsl' ? mark.toUpperCase() : '',
  ]
    .filter(part => part !== '')
    .join(', ');
  return {
    text: labelText(label),
    mark,
    repair: label.repair ?? false,
    title: `${kind ? `${kind}: ` : ''}${derivation(label)}`,
  };
}

function packetOf({ stack, tunnel }: State, sourcePort: number): ScenePacket {
  return {
    labels: stack.map(sceneLabel),
    ...(tunnel && {
      tunnel: {
        ip: `IP ${clip(tunnel.from.name, 10)}→${clip(tunnel.to.name, 10)}`,
        udp: `UDP ${tunnel.port}`,
        title: `IP ${tunnel.source} → ${tunnel.destination}, UDP ${sourcePort} → ${tunnel.port}`,
      },
    }),
  };
}

function stepsOf(walk: Walk, states: readonly State[]): { hops: SceneHop[]; steps: Step[] } {
  const stepIndex = new Map(states.map((state, i) => [state, i]));
  const hops: SceneHop[] = [];
  const hopIndex = new Map<string, number>();
  const steps = states.map((state): Step => ({
    node: placeId(state.node),
    name: state.node.name,
    role: roleOf(walk, state),
    table: tablesUsed(state),
    before: packetOf(state, walk.sourcePort),
    why: stateReasons(state),
    operation: finalOperation(state),
    ...(state.outcome && { outcome: outcomeText(state.outcome) }),
    branches: state.hops.flatMap(hop => {
      const step = stepIndex.get(hop.to);
      if (step === undefined) return [];
      const drawn: SceneHop = { legs: legsOf(hop), packet: packetOf(hop.to, walk.sourcePort) };
      const index = getOrAdd(
        hopIndex,
        JSON.stringify([drawn.legs, step]),
        () => hops.push(drawn) - 1,
      );
      return [
        {
          hop: index,
          step,
          to: hop.to.node.name,
          ...(hop.wire.name !== undefined && { link: hop.wire.name }),
          operation: operation(hop),
          why: hopReasons(hop),
        },
      ];
    }),
  }));
  return { hops, steps };
}
