/** A router's configuration in no vendor's words. Both config readers fill one in; `device-facts.ts` applies the defaults. */
import type { Range } from '../../model/block.js';
import type { IpPrefix } from '../../model/ip.js';
import type { Flag } from '../../model/topology.js';
import type { Origin, PrefixFact } from './facts.js';

export type Platform = 'IOS XR' | 'IOS XE' | 'EOS' | 'FRRouting' | 'Junos';
export type Protocol = 'isis' | 'ospf';
export type Level = 1 | 2;

export interface Sid {
  value: NonNullable<PrefixFact['sid']>;
  flag: Flag;
  isNode: boolean;
  origin: Origin;
}

/** An interface's settings for one protocol. */
export class Circuit {
  enabled = false;
  disabled = false;
  passive: boolean | undefined;
  pointToPoint = false;
  levels: Level[] = [1, 2];
  area: string | undefined;
  /** By level; 0 is for both, and for OSPF. */
  readonly metrics = new Map<number, number>();
  adjSid: PrefixFact['sid'];
}

export class Interface {
  addresses: IpPrefix[] = [];
  description = '';
  shutdown = false;
  inVrf = false;
  /** In Mbit/s. */
  bandwidth: number | undefined;
  readonly isis = new Circuit();
  readonly ospf = new Circuit();
  /** The SIDs of its first address of each family. */
  readonly sids = new Map<string, Sid>();

  constructor(
    readonly name: string,
    readonly origin: Origin,
  ) {}

  get isLoopback(): boolean {
    return /^(?:lo(?:opback)?[\d.]*|dum(?:my)?\d*)$/i.test(this.name);
  }
}

export class Process {
  origin: Origin | undefined;
  readonly instances = new Set<string>();
  sr = false;
  srgb: Range | undefined;
  srlb: Range | undefined;
  overload = false;
  levels: Level[] = [1, 2];
  passiveByDefault = false;
  readonly metrics = new Map<number, number>();
  /** In Mbit/s. */
  referenceBandwidth: number | undefined;
}

export class Device {
  readonly interfaces = new Map<string, Interface>();
  readonly isis = new Process();
  readonly ospf = new Process();
  /** The blocks that hold where a process states none. */
  srgb: Range | undefined;
  srlb: Range | undefined;
  msd: number | undefined;
  /** SIDs that are given by prefix and not by interface. */
  readonly sids: (Sid & { ip: IpPrefix })[] = [];
  /** What could not be carried over, each kind once. */
  readonly dropped = new Map<string, Origin>();

  constructor(readonly platform: Platform) {}

  drop(origin: Origin, message: string): void {
    if (!this.dropped.has(message)) this.dropped.set(message, origin);
  }
}

export const DROPPED = {
  flexAlgo: 'Its Flex-Algo and strict-SPF SIDs are left out: only algorithm 0 is modelled.',
  mapping: 'Its mapping-server SIDs are left out: LDP interworking is not modelled.',
  policies: 'Its SR-TE policies are left out. Declare them as paths to check them.',
  lanAdjacency: 'Its adjacency SIDs on a LAN, or by a global index, are left out.',
  vrf: 'An IGP instance in a VRF or a logical system is left out.',
};

export function levelsOf(word: string | undefined): Level[] {
  return word === 'level-1' ? [1] : word?.startsWith('level-2') ? [2] : [1, 2];
}

/** An OSPF area as a dotted quad, however it is written. */
export function areaName(area: string | undefined): string {
  return /^\d+$/.test(area ?? '')
    ? [24, 16, 8, 0].map(shift => (Number(area) >>> shift) & 255).join('.')
    : (area ?? '');
}
