import type { Finding } from '../model/finding.js';
import type { Task } from '../model/task.js';
import type { Engine } from '../routing/engine.js';
import { checkBlocks } from './blocks.js';
import { checkCaSrgbs } from './ca-srgb.js';
import { checkGroups } from './groups.js';
import { checkLocalLabels } from './local-labels.js';
import { checkPath } from './paths.js';
import { checkSids } from './sids.js';

/** Every check on the intact network. */
export function* checkNetwork(engine: Engine): Task<Finding[]> {
  const { network } = engine;
  const findings = [...checkBlocks(engine), ...checkSids(network), ...checkLocalLabels(network), ...checkCaSrgbs(engine), ...checkGroups(network)];
  for (const [done, path] of network.paths.entries()) {
    yield { what: 'Walking paths', done, total: network.paths.length };
    findings.push(...checkPath(engine, path));
  }
  return findings;
}
