/** What a vendor's writer must say of itself. */
import type { Range } from '../../../model/block.js';
import type { Walk } from '../../../routing/walk/walk.js';
import type { PolicyPlan, RouterPlan } from './router-plan.js';

export interface ConfigWriter {
  /** As messages name it. */
  platform: string;
  extension: string;
  commentMark: string;
  /** The stated interface names that it takes. */
  interfaceName: RegExp;
  /** The names for the other interfaces, from 0. */
  newInterface(index: number): string;
  /**
   * Where a stated adjacency label must lie if the node states no SRLB. Undefined if it takes none
   * at all.
   */
  defaultSrlb: Range | undefined;
  /** Whether it also steers a policy's destination into the policy. */
  steers: boolean;
  /** Why the platform cannot be this router, if it cannot. */
  objection(plan: RouterPlan): string | undefined;
  /** Why this router cannot be the head-end of the policy, if it cannot. */
  policyObjection?(policy: PolicyPlan, router: RouterPlan, walk: Walk): string | undefined;
  /** What the user must see to by hand. */
  caution?(plan: RouterPlan): string | undefined;
  write(plan: RouterPlan): string[];
}
