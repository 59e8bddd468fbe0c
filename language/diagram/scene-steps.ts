/** A walk as a scene's steps, and the hops that lead from one to the next. */
import { derivation, labelText } from '../explain/labels.js';
import {
  finalOperation,
  hopOperations,
  operation,
  ownOperations,
  tablesUsed,
} from '../explain/operations.js';
import { outcomeText } from '../explain/outcomes.js';
import { roleOf } from '../explain/roles.js';
import { hopReasons, stateReasons } from '../explain/steps.js';
import { getOrAdd } from '../model/collections.js';
import type { FlexAlgo } from '../model/topology.js';
import { clip } from '../model/words.js';
import type { Label } from '../routing/label.js';
import type { Hop, State, Walk } from '../routing/walk/walk.js';
import { legsOf, placeId } from './scene-ids.js';
import type { Branch, Scene, SceneHop, SceneLabel, ScenePacket, Step } from './scene.js';

const LONGEST_TUNNEL_END = 10;

type Stepped = Pick<Scene, 'hops' | 'steps'>;

/** A hop to a state that is not among `states` is left out. */
export function sceneSteps(walk: Walk, states: readonly State[]): Stepped {
  const stepIndexes = new Map(states.map((state, i) => [state, i]));
  const hops: SceneHop[] = [];
  const hopIndexes = new Map<string, number>();

  /** Hops that reach one step over the same legs are drawn as one. */
  function addHop(hop: Hop, step: number): number {
    const legs = legsOf(hop);
    return getOrAdd(hopIndexes, JSON.stringify([legs, step]), () => {
      const algorithm = algorithmAt(hop.from)?.number;
      hops.push({ legs, packet: packetOf(walk, hop.to), algorithm });
      return hops.length - 1;
    });
  }

  const steps: Step[] = [];
  for (const state of states) {
    const branches: Branch[] = [];
    for (const hop of state.hops) {
      const step = stepIndexes.get(hop.to);
      if (step === undefined) continue;
      branches.push(branchOf(hop, { hop: addHop(hop, step), step }));
    }
    steps.push(stepOf(walk, state, branches));
  }
  return { hops, steps };
}

/** The Flex-Algo of the last label that the node reads. */
export function algorithmAt({ lookups }: State): FlexAlgo | undefined {
  const entry = lookups.at(-1)?.entry;
  return entry?.kind === 'prefix' ? entry.sid.algorithm : undefined;
}

function stepOf(walk: Walk, state: State, branches: Branch[]): Step {
  return {
    node: placeId(state.node),
    name: state.node.name,
    role: roleOf(walk, state),
    table: tablesUsed(state),
    before: packetOf(walk, state),
    why: stateReasons(state),
    operation: finalOperation(state),
    actions: ownOperations(state).map(({ action }) => action),
    outcome: state.outcome && outcomeText(state.outcome),
    branches,
  };
}

function branchOf(hop: Hop, indexes: Pick<Branch, 'hop' | 'step'>): Branch {
  const operations = hopOperations(hop);
  const actions = operations.map(({ action }) => action);
  const writer = operations.findIndex(({ written }) => written.length > 0);
  const upToWriter = writer < 0 ? actions.length : writer + 1;
  return {
    ...indexes,
    to: hop.to.node.name,
    link: hop.wire.name,
    operation: operation(hop),
    actions: actions.slice(0, upToWriter),
    laterActions: actions.slice(upToWriter),
    written: operations.flatMap(({ written }) => written).length,
    why: hopReasons(hop),
  };
}

function packetOf({ sourcePort }: Walk, { stack, tunnel }: State): ScenePacket {
  const labels = stack.map(sceneLabel);
  if (!tunnel) return { labels };
  const from = clip(tunnel.from.name, LONGEST_TUNNEL_END);
  const to = clip(tunnel.to.name, LONGEST_TUNNEL_END);
  const title = `IP ${tunnel.source} → ${tunnel.destination}, UDP ${sourcePort} → ${tunnel.port}`;
  return { labels, tunnel: { ip: `IP ${from}→${to}`, udp: `UDP ${tunnel.port}`, title } };
}

function sceneLabel(label: Label): SceneLabel {
  const mark = markOf(label);
  const repair = label.repair ?? false;
  const kinds: string[] = [];
  if (repair) kinds.push('Repair label');
  if (mark === 'apsl' || mark === 'capsl') kinds.push(mark.toUpperCase());
  const heading = kinds.length > 0 ? `${kinds.join(', ')}: ` : '';
  return { text: labelText(label), mark, repair, title: heading + derivation(label) };
}

function markOf({ role }: Label): SceneLabel['mark'] {
  return role === 'apsl' || role === 'capsl' || role === 'index' ? role : 'plain';
}
