/** What a router's config is written from, in no vendor's words. */
import type { Range } from '../../../model/block.js';
import { unique } from '../../../model/collections.js';
import type { IpPrefix } from '../../../model/ip.js';
import type { Flag, Node, Port } from '../../../model/topology.js';

export interface InterfacePlan {
  port: Port;
  name: string;
  /** With its length. */
  addresses: IpPrefix[];
  description: string;
  /** It faces hosts alone. */
  passive: boolean;
  adjSid: number | undefined;
  srlgs: SrlgPlan[];
}

export interface SrlgPlan {
  name: string;
  /** The same on every router. */
  value: number;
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
  /** Among all the policies of its head-end, exported or not, from 0. */
  place: number;
  color: number;
  endpoint: IpPrefix;
  /** As the ingress itself reads them, top first. */
  labels: number[];
  /** The most labels that the ingress pushes, a service's included. */
  depth: number;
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

export function hasSid(loopback: LoopbackPlan): loopback is LoopbackWithSid {
  return loopback.index !== undefined;
}

export function isPointToPoint({ port }: InterfacePlan): boolean {
  return port.link.kind === 'link';
}

/** Whether TI-LFA is to guard the next hops on the interface. */
export function isProtected({ passive }: InterfacePlan, { srgb }: RouterPlan): boolean {
  return srgb !== undefined && !passive;
}

export function srlgsOf({ interfaces }: RouterPlan): SrlgPlan[] {
  return unique(interfaces.flatMap(({ srlgs }) => srlgs));
}

export function routerIdOf({ loopbacks }: RouterPlan): string | undefined {
  return loopbacks.find(({ ip, isNode }) => isNode && ip.family === 'ipv4')?.ip.address;
}

export function rangeSize([low, high]: Range): number {
  return high - low + 1;
}

/** A loopback interface has one metric, which counts only for a prefix that others own too. */
export function sharedMetrics({ loopbacks }: RouterPlan): number[] {
  return unique(loopbacks.filter(({ isNode }) => !isNode).map(({ metric }) => metric));
}
