/** The scene of a walk under a failure, drawn over the intact walk. */
import { scenarioText } from '../explain/walk-summary.js';
import type { Element, Phase } from '../model/path.js';
import type { Verdict } from '../model/verdict.js';
import type { Engine } from '../routing/engine.js';
import { Failure } from '../routing/failure.js';
import type { Walk } from '../routing/walk/walk.js';
import { buildScene } from './build-scene.js';
import type { Scene } from './scene.js';

interface Circumstances {
  failed: readonly Element[];
  phase: Phase;
  /** A syntax error or a missing import may have left something out. */
  partial: boolean;
  verdict?: Verdict | undefined;
}

/** `walk` has been made under the failure, if there is one. */
export function whatIfScene(
  engine: Engine,
  walk: Walk | undefined,
  { failed, phase, partial, verdict }: Circumstances,
): Scene {
  const { network } = engine;
  if (failed.length === 0) return buildScene({ network, walk, partial, verdict });

  const intact = walk && engine.walk(walk.plan.path, walk.plan.ingress);
  const ghost = intact && { walk: intact, name: 'the intact walk' };
  const scene = buildScene({
    network,
    walk,
    ghost,
    failure: new Failure(failed),
    partial,
    verdict,
  });
  const failures = failed.map(element => element.text);
  return { ...scene, title: scene.title + scenarioText(failures, phase) };
}
