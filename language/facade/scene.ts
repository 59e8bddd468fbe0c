/** The panel's picture of a subject. */
import { judgeOf } from '../checks/verdict/judge.js';
import type { Scene } from '../diagram/scene.js';
import { whatIfScene } from '../diagram/what-if.js';
import { brief } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Network } from '../model/network.js';
import { wireText } from '../model/notation.js';
import type { Element, Phase } from '../model/path.js';
import { sentence, spell } from '../model/words.js';
import type { PathChoice, Problem, SceneAnswer, SceneQuery, Subject } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { changeScene } from './change-scene.js';
import { knownFailures } from './inputs.js';
import { problemsOf } from './problems.js';
import { chooseSubject, startOfSubject } from './subject.js';

const MOST_CHOICES = 2000;
const MOST_ERRORS = 20;

export function sceneAnswer(
  snapshot: Snapshot,
  file: string,
  query: SceneQuery,
  committed: () => Snapshot,
): SceneAnswer {
  const subject = chooseSubject(snapshot, file, query);
  const { fail = [], phase = 'converged' } = query.whatIf ?? {};
  const failed = knownFailures(snapshot.network, fail);
  const answer: SceneAnswer = {
    network: snapshot.root,
    choices: pathChoices(snapshot.network),
    subject,
    failed: failed.map(element => ({ text: element.text, parts: partsOf(element) })),
    errors: errorsOf(snapshot, subject),
  };
  try {
    if (subject.kind === 'change') {
      return { ...answer, failed: [], scene: changeScene(snapshot, committed(), subject) };
    }
    return { ...answer, scene: subjectScene(snapshot, subject, failed, phase) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const map = subjectScene(snapshot, { kind: 'topology' }, failed, phase);
    return { ...answer, problem: sentence(error.message), map };
  }
}

function errorsOf(snapshot: Snapshot, subject: Subject): Problem[] {
  if (subject.kind !== 'path') return [];
  const path = snapshot.network.paths.find(({ name }) => name === subject.name);
  const errors = path ? judgeOf(snapshot).errorsOf(path) : [];
  return problemsOf(snapshot, errors.slice(0, MOST_ERRORS).map(brief));
}

function pathChoices({ paths }: Network): PathChoice[] {
  const choices = paths.flatMap(({ name, ingresses }) =>
    ingresses.map(({ value }): PathChoice => ({ kind: 'path', name, ingress: value.name })),
  );
  return choices.slice(0, MOST_CHOICES);
}

function partsOf({ nodes, wires }: Element): string[] {
  return [...nodes.map(node => spell(node.name)), ...wires.map(wireText)];
}

function subjectScene(
  snapshot: Snapshot,
  subject: Subject,
  failed: readonly Element[],
  phase: Phase,
): Scene {
  const { network, engine, partial } = snapshot;
  const start = startOfSubject(network, subject);
  const intact = start && engine.walk(start.path, start.ingress);
  const walk = intact && failed.length > 0 ? engine.whatIf(intact.plan, failed, phase) : intact;
  const verdict = walk && judgeOf(snapshot).underFailure(failed, phase)(walk);
  return whatIfScene(engine, walk, { failed, phase, partial, verdict });
}
