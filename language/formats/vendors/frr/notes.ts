/** Where a router that runs FRRouting falls short of the model. */
import { LAST_LABEL } from '../../../model/block.js';
import { wireText } from '../../../model/notation.js';
import { MAX_METRIC } from '../../../model/topology.js';
import type { Engine } from '../../../routing/engine.js';
import type { RouterPlan } from '../../export/config/router-plan.js';
import { lastHopFaults } from './last-hop.js';
import { formsAdjacencies, isOutOfRouting } from './max-metric.js';

const KERNEL_NOTE =
  'FRRouting needs MPLS in the kernel: the modules mpls_router and mpls_iptunnel, ' +
  `and net.mpls.platform_labels=${LAST_LABEL}. Policies need pathd.`;

const REPAIR_NOTE =
  "FRRouting works out TI-LFA backups, but Linux's own forwarding does not use them, and a " +
  "policy's head-end has none. They guard a next hop's node or link, and no SRLG. So a " +
  'result "during repair" is not promised.';

export function routerNotes(plan: RouterPlan, engine: Engine): string[] {
  const { node, srgb, interfaces } = plan;
  const unrouted = interfaces.filter(({ port }) => isOutOfRouting(port.link));
  const notes = unrouted.map(
    ({ port }) =>
      `${wireText(port.link)} is passive, and has no adjacency labels: ` +
      `FRRouting would route over its metric of ${MAX_METRIC}.`,
  );
  if (!srgb) return notes;

  notes.push(KERNEL_NOTE);
  if (interfaces.filter(formsAdjacencies).length > 1) notes.push(REPAIR_NOTE);
  for (const fault of lastHopFaults(engine, node)) {
    notes.push(`At ${node.name}, FRRouting ${fault}. A path that needs that entry is refused.`);
  }
  return notes;
}
