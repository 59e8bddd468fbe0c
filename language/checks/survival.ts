/** `expect survives`. */
import type { Finding } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { wireText } from '../model/notation.js';
import type { Element, Expectation, Phase } from '../model/path.js';
import { ownersOf } from '../model/prefixes.js';
import type { Task } from '../model/task.js';
import type { Node, Wire } from '../model/topology.js';
import { listed, sentence, spell } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { dependencies } from '../routing/relevance.js';
import { firstLoss, type Ending, type Walk } from '../routing/walk.js';
import { expectationFailed } from './expectations.js';

type Survives = Expectation & { kind: 'survives' };
export type SurvivesAny = Expectation & { kind: 'survives-any' };

export interface Verdict {
  finding: Finding | undefined;
  tried: number;
  /** Failures that cannot change the walk. */
  skipped: number;
}

const lossUnder = (
  engine: Engine,
  { plan }: Walk,
  elements: readonly Element[],
  phase: Phase,
): Ending | undefined => firstLoss(engine.whatIf(plan, elements, phase));

function lost(
  walk: Walk,
  expectation: Survives | SurvivesAny,
  elements: readonly Element[],
  { node, outcome }: Ending,
): Finding {
  const { phase } = expectation;
  const fail = elements.map(element => element.text);
  const when =
    fail.length === 0
      ? 'Even with nothing failed'
      : `${phase === 'repair' ? 'Just after' : 'If'} ${listed(fail)} ${fail.length > 1 ? 'fail' : 'fails'}`;
  const what =
    outcome.result === 'loop'
      ? 'loops'
      : outcome.result === 'ip-lookup'
        ? 'falls back to an IP lookup'
        : `is ${outcome.result}`;
  const finding = expectationFailed(
    walk,
    expectation,
    `${when}, the packet ${what} at ${node.name}. ${sentence(outcome.reason)}`,
    { fail, phase },
  );
  return { ...finding, related: [{ span: node.span, message: `${node.name}: ${outcome.result}` }] };
}

/** Trying every subset is affordable up to here. */
const MOST_FOR_SUBSETS = 8;

function subsetsBySize(elements: readonly Element[]): (readonly Element[])[] {
  if (elements.length > MOST_FOR_SUBSETS)
    return [[], ...elements.map(element => [element]), elements];
  return Array.from({ length: 2 ** elements.length }, (_, mask) =>
    elements.filter((_element, i) => mask & (1 << i)),
  ).sort((a, b) => a.length - b.length);
}

export function checkSurvives(
  engine: Engine,
  walk: Walk,
  expectation: Survives,
): Finding | undefined {
  const { elements, phase } = expectation;
  if (!lossUnder(engine, walk, elements, phase)) return undefined;
  for (const subset of subsetsBySize(elements)) {
    const loss = lossUnder(engine, walk, subset, phase);
    if (loss) return lost(walk, expectation, subset, loss);
  }
  return undefined;
}

/** The ingress, and the nodes that the segments name: no design survives their loss. */
function indispensable({ plan: { ingress, path } }: Walk): Set<Node> {
  return new Set([
    ingress,
    ...path.segments.flatMap(segment => {
      if (segment.kind === 'adjacency') return [segment.from, segment.to ?? segment.from];
      return segment.kind === 'prefix' && segment.prefix?.owners.size === 1
        ? ownersOf(segment.prefix)
        : [];
    }),
  ]);
}

const wiresOf = ({ links, nodes }: Network): Wire[] => [
  ...links,
  ...nodes.flatMap(node => node.peers).flatMap(peer => peer.links),
];

/** The single failures of one kind for which `matters` holds, in the order declared, and how many there are in all. */
export function singleFailures(
  walk: Walk,
  each: SurvivesAny['each'],
  matters: (part: Node | Wire) => boolean,
): { chosen: Element[]; total: number } {
  const { network } = walk.plane;
  const pick = <T>(
    all: T[],
    test: (item: T) => boolean,
    element: (item: T) => Element,
  ): { chosen: Element[]; total: number } => ({
    chosen: all.filter(test).map(element),
    total: all.length,
  });
  if (each === 'link')
    return pick(wiresOf(network), matters, wire => ({
      text: wireText(wire),
      nodes: [],
      wires: [wire],
    }));
  if (each === 'srlg')
    return pick(
      [...network.srlgs.values()],
      ({ links }) => links.some(matters),
      ({ name, links }) => ({ text: `srlg ${spell(name)}`, nodes: [], wires: links }),
    );
  const spared = indispensable(walk);
  return pick(
    network.nodes.filter(node => !spared.has(node)),
    matters,
    node => ({ text: spell(node.name), nodes: [node], wires: [] }),
  );
}

export function* checkSurvivesAny(
  engine: Engine,
  walk: Walk,
  expectation: SurvivesAny,
): Task<Verdict> {
  const relevant = dependencies(walk);
  const { chosen, total } = singleFailures(walk, expectation.each, part => relevant.has(part));
  const verdict: Verdict = { finding: undefined, tried: 0, skipped: total - chosen.length };
  const already = firstLoss(walk);
  if (already && total > 0) return { ...verdict, finding: lost(walk, expectation, [], already) };
  for (const element of chosen) {
    yield;
    verdict.tried++;
    const loss = lossUnder(engine, walk, [element], expectation.phase);
    if (loss) return { ...verdict, finding: lost(walk, expectation, [element], loss) };
  }
  return verdict;
}
