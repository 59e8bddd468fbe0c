/** From a network and a walk to a scene. */
import { verdictDetail } from '../explain/verdicts.js';
import { walkSummary } from '../explain/walk-summary.js';
import { defined, unique } from '../model/collections.js';
import type { Network } from '../model/network.js';
import type { Verdict } from '../model/verdict.js';
import { counted } from '../model/words.js';
import { NO_FAILURE, type Failure } from '../routing/failure.js';
import type { Walk } from '../routing/walk/walk.js';
import { legsOf } from './scene-ids.js';
import { shownLinks, shownPlaces, shownStates } from './scene-limits.js';
import { sceneLinks } from './scene-links.js';
import { sceneAreas, sceneNodes } from './scene-nodes.js';
import { algorithmAt, sceneSteps } from './scene-steps.js';
import type { Scene } from './scene.js';

const PARTIAL_NOTE =
  'The file has syntax errors or a missing import, so the network may be incomplete.';

interface SceneSource {
  network: Network;
  walk?: Walk | undefined;
  verdict?: Verdict | undefined;
  /** A walk to compare with. It may be of another version of the network. */
  ghost?: { walk: Walk; name: string } | undefined;
  failure?: Failure | undefined;
  /** A syntax error or a missing import may have left something out. */
  partial?: boolean;
}

type Heading = Pick<Scene, 'key' | 'title' | 'summary'>;

export function buildScene(source: SceneSource): Scene {
  const { network, walk, verdict, ghost, failure = NO_FAILURE, partial } = source;
  const states = shownStates(walk);
  const ghostStates = shownStates(ghost?.walk).items;
  const places = shownPlaces(network, [...states.items, ...ghostStates]);

  const { hops, steps } = walk ? sceneSteps(walk, states.items) : { hops: [], steps: [] };
  const legs = hops.flatMap(hop => hop.legs);
  const ghostLegs = ghostStates.flatMap(state => state.hops).flatMap(legsOf);
  const algorithms = unique(defined(states.items.map(algorithmAt)));
  const allLinks = sceneLinks(places.items, failure, algorithms);
  const links = shownLinks(allLinks, [...legs, ...ghostLegs]);

  const notes = defined([verdict && verdictDetail(verdict), states.note, places.note, links.note]);
  if (partial) notes.unshift(PARTIAL_NOTE);
  return {
    ...(walk ? walkHeading(walk) : topologyHeading(network)),
    verdict,
    nodes: sceneNodes(places.items, { walk, states: states.items }, failure),
    links: links.items,
    areas: sceneAreas(places.items),
    hops,
    algorithms: algorithms.map(({ number }) => number),
    steps,
    ghost: ghostLegs,
    ghostName: ghost?.name ?? '',
    notes,
    coverage: coverageOf(places.note !== undefined, partial),
  };
}

function coverageOf(isCut: boolean, partial: boolean | undefined): Scene['coverage'] {
  if (isCut) return 'cut';
  return partial ? 'in-doubt' : 'whole';
}

function walkHeading(walk: Walk): Heading {
  const { path, ingress } = walk.plan;
  const preposition = path.kind === 'packet' ? 'at' : 'from';
  return {
    key: JSON.stringify([path.name, ingress.name]),
    title: `${path.name} ${preposition} ${ingress.name}`,
    summary: walkSummary(walk),
  };
}

function topologyHeading({ name, nodes, links }: Network): Heading {
  return {
    key: '',
    title: name ?? 'Topology',
    summary: `${counted(nodes.length, 'node')}, ${counted(links.length, 'link')}`,
  };
}
