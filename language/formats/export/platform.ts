/** What a router's config is written from, in no vendor's words, and what each vendor's writer must say of itself. */
import type { Range } from '../../model/block.js';
import { unique } from '../../model/collections.js';
import type { IpPrefix } from '../../model/ip.js';
import type { Flag, Node, Port } from '../../model/topology.js';

export interface InterfacePlan {
  port: Port;
  name: string;
  /** With its length. */
  addresses: IpPrefix[];
  description: string;
  /** It faces hosts alone. */
  passive: boolean;
  adjSid: number | undefined;
}

export interface LoopbackPlan {
  ip: IpPrefix;
  index: number | undefined;
  flag: Flag;
  /** It stands for the router itself, so it has the N flag. */
  isNode: boolean;
  metric: number;
}

export interface LoopbackWithSid extends LoopbackPlan {
  index: number;
}

export interface PolicyPlan {
  name: string;
  color: number;
  endpoint: IpPrefix;
  /** As the ingress itself reads them, top first. */
  labels: number[];
  destination: IpPrefix | undefined;
}

export interface RouterPlan {
  node: Node;
  /** Safe in a config line and as a file's name. */
  hostname: string;
  net: string;
  /** Undefined on a router with no SR. */
  srgb: Range | undefined;
  srlb: Range | undefined;
  /** Some router in the network has an IPv6 prefix. */
  ipv6: boolean;
  loopbacks: LoopbackPlan[];
  interfaces: InterfacePlan[];
  policies: PolicyPlan[];
}

export interface Platform {
  name: string;
  extension: string;
  commentMark: string;
  /** Which stated interface names it takes, and the names for the others, from 0. */
  interfaceName: RegExp;
  newInterface(index: number): string;
  /** Where a stated adjacency label must lie if the node states no SRLB. Undefined if it takes none at all. */
  defaultSrlb: Range | undefined;
  /** Whether its writer also steers a policy's destination into it. */
  steers: boolean;
  /** Why it cannot be this router, if it cannot. */
  objection(plan: RouterPlan): string | undefined;
  /** What the user must see to by hand. */
  caution?(plan: RouterPlan): string | undefined;
  write(plan: RouterPlan): string[];
}

export function hasSid(loopback: LoopbackPlan): loopback is LoopbackWithSid {
  return loopback.index !== undefined;
}

export function isPointToPoint({ port }: InterfacePlan): boolean {
  return port.link.kind === 'link';
}

export function rangeSize([low, high]: Range): number {
  return high - low + 1;
}

/** A loopback interface has one metric, which counts only for a prefix that others own too. */
export function sharedMetrics({ loopbacks }: RouterPlan): number[] {
  return unique(loopbacks.filter(({ isNode }) => !isNode).map(({ metric }) => metric));
}
