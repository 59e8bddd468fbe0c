import { scenarioText } from '../explain/walk-summary.js';
import type { Element, Phase } from '../model/path.js';
import type { Engine } from '../routing/engine.js';
import { Failure } from '../routing/failure.js';
import type { Walk } from '../routing/walk/walk.js';
import { buildScene } from './build-scene.js';
import type { Scene } from './scene.js';

/** `walk` is made under the failure, if there is one, and is drawn over the intact walk. */
export function whatIfScene(
  engine: Engine,
  walk: Walk | undefined,
  { failed, phase, partial }: { failed: readonly Element[]; phase: Phase; partial: boolean },
): Scene {
  const ghost =
    walk && failed.length > 0
      ? { walk: engine.walk(walk.plan.path, walk.plan.ingress), name: 'the intact walk' }
      : undefined;
  const scene = buildScene({
    network: engine.network,
    walk,
    ghost,
    failure: new Failure(failed),
    partial,
  });
  return {
    ...scene,
    title:
      scene.title +
      scenarioText(
        failed.map(element => element.text),
        phase,
      ),
  };
}
