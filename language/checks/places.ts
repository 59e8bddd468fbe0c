/** The other places that several diagnostics link to. */
import type { Related, Witness } from '../model/finding.js';
import type { Node, Peer } from '../model/topology.js';
import type { WalkResult } from '../routing/walk/outcome.js';
import type { Walk } from '../routing/walk/walk.js';

export function srgbPlace(node: Node): Related {
  const message = `${node.name}'s SRGB is ${node.srgb?.text ?? 'not valid'}`;
  return { span: node.stated.srgb?.span ?? node.span, message };
}

/** The place where a branch of a walk ends. */
export function endingPlace(node: Node | Peer, result: WalkResult): Related {
  return { span: node.span, message: `${node.name}: ${result}` };
}

/** The walk in the intact network that the panel opens for a diagnostic. */
export function witnessOf({ plan }: Walk): Witness {
  return { path: plan.path.name, ingress: plan.ingress.name, fail: [], phase: 'converged' };
}
