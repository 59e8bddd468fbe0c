/** `expect survives`. */
import { reasonText, resultVerb } from '../explain/outcomes.js';
import type { Finding } from '../model/finding.js';
import type { Element, Expectation, Phase } from '../model/path.js';
import type { Task } from '../model/task.js';
import type { Node, Wire } from '../model/topology.js';
import { listed, sentence, sentences } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { walkDependencies } from '../routing/walk/dependencies.js';
import { firstLoss, type FinalState, type Walk } from '../routing/walk/walk.js';
import { expectationFailed } from './expectations.js';
import { endingPlace, witnessOf } from './places.js';
import { singleFailures } from './single-failures.js';

export type Survives = Expectation & { kind: 'survives' };
export type SurvivesAny = Expectation & { kind: 'survives-any' };

export interface Verdict {
  finding: Finding | undefined;
  tried: number;
  /** Failures that cannot change the walk. */
  skipped: number;
}

/** Trying every subset is affordable up to here. */
const MOST_FOR_SUBSETS = 8;

export function isSurvivesAny(expectation: Expectation): expectation is SurvivesAny {
  return expectation.kind === 'survives-any';
}

/** The counter-example is the fewest of the failures that are enough to lose the packet. */
export function checkSurvives(
  engine: Engine,
  walk: Walk,
  expectation: Survives,
): Finding | undefined {
  const withAll = checkUnder(engine, walk, expectation, expectation.elements);
  if (!withAll) return undefined;
  for (const subset of smallerSubsets(expectation.elements)) {
    const finding = checkUnder(engine, walk, expectation, subset);
    if (finding) return finding;
  }
  return withAll;
}

export function* checkSurvivesAny(
  engine: Engine,
  walk: Walk,
  expectation: SurvivesAny,
): Task<Verdict> {
  const dependencies = walkDependencies(engine.intact.routing, walk);
  const matters = (part: Node | Wire): boolean => dependencies.has(part);
  const { relevant, total } = singleFailures(engine.network, walk.plan, expectation.each, matters);
  const skipped = total - relevant.length;

  const loss = total > 0 ? firstLoss(walk) : undefined;
  if (loss) return { finding: lossFinding(walk, expectation, [], loss), tried: 0, skipped };

  for (const [i, element] of relevant.entries()) {
    yield;
    const finding = checkUnder(engine, walk, expectation, [element]);
    if (finding) return { finding, tried: i + 1, skipped };
  }
  return { finding: undefined, tried: relevant.length, skipped };
}

/** Smallest first. */
function smallerSubsets(elements: readonly Element[]): Element[][] {
  if (elements.length > MOST_FOR_SUBSETS) return [[], ...elements.map(element => [element])];
  const subsets: Element[][] = [[]];
  for (const element of elements) subsets.push(...subsets.map(subset => [...subset, element]));
  const smaller = subsets.filter(subset => subset.length < elements.length);
  return smaller.sort((a, b) => a.length - b.length);
}

function checkUnder(
  engine: Engine,
  walk: Walk,
  expectation: Survives | SurvivesAny,
  failed: readonly Element[],
): Finding | undefined {
  const loss = firstLoss(engine.whatIf(walk.plan, failed, expectation.phase));
  return loss && lossFinding(walk, expectation, failed, loss);
}

function lossFinding(
  walk: Walk,
  expectation: Survives | SurvivesAny,
  failed: readonly Element[],
  { node, outcome }: FinalState,
): Finding {
  const { phase } = expectation;
  const fail = failed.map(element => element.text);
  const message = sentences(
    `${failureClause(fail, phase)}, the packet ${resultVerb(outcome.result)} at ${node.name}.`,
    sentence(reasonText(outcome)),
  );
  return {
    ...expectationFailed(walk, expectation, message),
    related: [endingPlace(node, outcome.result)],
    witness: { ...witnessOf(walk), fail, phase },
  };
}

function failureClause(failed: readonly string[], phase: Phase): string {
  if (failed.length === 0) return 'Even with nothing failed';
  const when = phase === 'repair' ? 'Just after' : 'If';
  return `${when} ${listed(failed)} ${failed.length > 1 ? 'fail' : 'fails'}`;
}
