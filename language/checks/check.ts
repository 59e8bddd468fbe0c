import type { Finding } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Expectation, Path } from '../model/path.js';
import type { Task } from '../model/task.js';
import type { Engine } from '../routing/engine.js';
import type { Walk } from '../routing/walk.js';
import { checkBlocks } from './blocks.js';
import { checkCaSrgbs } from './ca-srgb.js';
import { checkExpectation } from './expectations.js';
import { checkGroups } from './groups.js';
import { checkLocalLabels } from './local-labels.js';
import { checkPath } from './paths.js';
import { checkSids } from './sids.js';
import { checkSurvives, checkSurvivesAny, type SurvivesAny, type Verdict } from './survival.js';

function pastLimit(path: Path, error: unknown): Finding {
  if (!(error instanceof Refusal)) throw error;
  return {
    code: 'limit-exceeded',
    span: path.span,
    message: `${path.name} is not checked: ${error.message}.`,
  };
}

/** The walks that expectations are judged on. A stack that cannot be built has its own diagnostic. */
export function judgedWalks(engine: Engine, path: Path): Walk[] {
  return path.ingresses
    .map(({ value }) => engine.walk(path, value))
    .filter(walk => !walk.plan.unresolved);
}

function checkExpectations(engine: Engine, path: Path): Finding[] {
  return path.expectations.flatMap(expectation =>
    expectation.kind === 'survives-any'
      ? []
      : judgedWalks(engine, path)
          .flatMap(
            walk =>
              (expectation.kind === 'survives'
                ? checkSurvives(engine, walk, expectation)
                : checkExpectation(walk, expectation)) ?? [],
          )
          .slice(0, 1),
  );
}

/** Every check but `survives any`. */
export function* checkNetwork(engine: Engine): Task<Finding[]> {
  const { network } = engine;
  const findings = [
    ...checkBlocks(engine),
    ...checkSids(network),
    ...checkLocalLabels(network),
    ...checkCaSrgbs(engine),
    ...checkGroups(network),
  ];
  for (const [done, path] of network.paths.entries()) {
    yield { what: 'Walking paths', done, total: network.paths.length };
    try {
      findings.push(...checkPath(engine, path), ...checkExpectations(engine, path));
    } catch (error) {
      findings.push(pastLimit(path, error));
    }
  }
  return findings;
}

/** The `survives any` expectations. Each verdict goes into `verdicts` as it is reached, and is not worked out again. */
export function* checkSurvival(
  engine: Engine,
  verdicts: Map<Expectation, Verdict>,
): Task<Finding[]> {
  const all = engine.network.paths.flatMap(path =>
    path.expectations.flatMap(expectation =>
      expectation.kind === 'survives-any' ? [{ path, expectation }] : [],
    ),
  );
  for (const [done, { path, expectation }] of all.entries()) {
    if (verdicts.has(expectation)) continue;
    const task = verdictOn(engine, path, expectation);
    let step = task.next();
    for (; !step.done; step = task.next())
      yield { what: `Trying failures on ${path.name}`, done, total: all.length };
    verdicts.set(expectation, step.value);
  }
  return [...verdicts.values()].flatMap(verdict => verdict.finding ?? []);
}

function* verdictOn(engine: Engine, path: Path, expectation: SurvivesAny): Task<Verdict> {
  const sum: Verdict = { finding: undefined, tried: 0, skipped: 0 };
  try {
    for (const walk of judgedWalks(engine, path)) {
      const { finding, tried, skipped } = yield* checkSurvivesAny(engine, walk, expectation);
      Object.assign(sum, { finding, tried: sum.tried + tried, skipped: sum.skipped + skipped });
      if (finding) break;
    }
  } catch (error) {
    sum.finding = pastLimit(path, error);
  }
  return sum;
}
