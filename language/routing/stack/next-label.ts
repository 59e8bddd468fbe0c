/** What one more prefix segment would add to a stack, without building the stack again. */
import type { PrefixSid } from '../../model/topology.js';
import type { Out } from '../data-plane.js';
import type { Forwarding } from '../forwarding.js';
import type { Label } from '../label.js';
import { leadingUse } from './build.js';
import type { SidLabelFault, StackPlan } from './plan.js';
import { pushedLabel } from './segment-label.js';

export type NextLabel =
  /** The ingress owns the segment. */
  | { readonly kind: 'skipped' }
  /** The ingress's own table forwards it, in each of these ways. */
  | { readonly kind: 'first'; readonly outs: readonly Out[] }
  | { readonly kind: 'pushed'; readonly label: Label }
  | { readonly kind: 'fault'; readonly fault: SidLabelFault };

/** Undefined if it is not known where the plan ends. It is cheap to ask of many SIDs. */
export function nextLabel(
  intact: Forwarding,
  { ingress, placements, end }: StackPlan,
  sid: PrefixSid,
): NextLabel | undefined {
  if (!end) return undefined;
  const isAtIngress = placements.every(placement => placement.use === 'skipped');
  if (isAtIngress) {
    if (leadingUse(sid, ingress) === 'skipped') return { kind: 'skipped' };
    return { kind: 'first', outs: intact.forwardInTable(ingress, sid).outs };
  }
  const pushed = pushedLabel(intact.tables.network, sid, { from: end, ingress });
  return 'fault' in pushed ? { kind: 'fault', ...pushed } : { kind: 'pushed', ...pushed };
}
