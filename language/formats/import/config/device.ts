/**
 * A router's configuration in no vendor's words. A config reader fills one in, and
 * `device-facts.ts` applies the defaults.
 */
import type { Range } from '../../../model/block.js';
import type { IpPrefix } from '../../../model/ip.js';
import type { Flag } from '../../../model/topology.js';
import type { VendorDefaults } from '../../vendors/defaults.js';
import type { IndexOrLabel, IsisLevel, Origin } from '../facts.js';
import type { Captures } from '../rules.js';
import { dottedArea } from '../values.js';

export const IGP_PROTOCOLS = ['isis', 'ospf'] as const;
export type IgpProtocol = (typeof IGP_PROTOCOLS)[number];

/** The key of a metric that is for both IS-IS levels, or for OSPF. */
export const ANY_LEVEL = 0;

const LOOPBACK_NAME = /^(?:lo(?:opback)?[\d.]*|dum(?:my)?\d*)$/i;

export interface ConfiguredSid {
  value: IndexOrLabel;
  flag: Flag;
  isNode: boolean;
  origin: Origin;
}

export interface SidForPrefix extends ConfiguredSid {
  ip: IpPrefix;
}

/** An interface's settings for one protocol. */
export class Circuit {
  enabled = false;
  disabled = false;
  passive: boolean | undefined;
  pointToPoint = false;
  levels: IsisLevel[] = [1, 2];
  area: string | undefined;
  /** By level, or for `ANY_LEVEL`. */
  readonly metrics = new Map<number, number>();
  adjSid: IndexOrLabel | undefined;

  /** `area` is as written, and only OSPF has one. */
  enable(area: string | undefined): void {
    this.enabled = true;
    this.area = area === undefined ? undefined : dottedArea(area);
  }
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
  readonly sids = new Map<string, ConfiguredSid>();

  constructor(
    readonly name: string,
    readonly origin: Origin,
  ) {}

  get isLoopback(): boolean {
    return LOOPBACK_NAME.test(this.name);
  }
}

export class IgpProcess {
  /** Undefined if the router does not run it. */
  origin: Origin | undefined;
  readonly instances = new Set<string>();
  sr = false;
  srgb: Range | undefined;
  srlb: Range | undefined;
  overload = false;
  levels: IsisLevel[] = [1, 2];
  passiveByDefault = false;
  /** For interfaces that state none: by level, or for `ANY_LEVEL`. */
  readonly metrics = new Map<number, number>();
  /** In Mbit/s. */
  referenceBandwidth: number | undefined;
}

export class Device {
  readonly interfaces = new Map<string, Interface>();
  readonly isis = new IgpProcess();
  readonly ospf = new IgpProcess();
  /** The blocks that hold where a process states none. */
  srgb: Range | undefined;
  srlb: Range | undefined;
  msd: number | undefined;
  /** SIDs that are given by prefix and not by interface. */
  readonly sids: SidForPrefix[] = [];
  /** What could not be carried over as it is. Each message has its first place. */
  readonly warnings = new Map<string, Origin>();

  constructor(readonly defaults: VendorDefaults) {}

  warnOnce(origin: Origin, message: string): void {
    if (!this.warnings.has(message)) this.warnings.set(message, origin);
  }
}

/** The protocol that a pattern's `(?<protocol>isis|ospf)` captured. */
export function protocolIn({ protocol }: Captures): IgpProtocol {
  return protocol === 'isis' ? 'isis' : 'ospf';
}
