/** What the readers find out about routers. `assemble.ts` makes one network of it, whichever reader it came from. */
import type { Range } from '../../model/block.js';
import { parsePrefix, type IpPrefix } from '../../model/ip.js';
import type { Flag } from '../../model/topology.js';

export interface Origin {
  file: string;
  /** Counted from 1. */
  line: number;
}

/** An assumption, or something left out. It never quotes the input, which may hold a key. */
export interface Warning extends Origin {
  message: string;
  /** The router whose declaration gets the comment; with none, the top of the file does. */
  router?: Router | undefined;
}

export interface PrefixFact {
  ip: IpPrefix;
  sid: { index: number } | { label: number } | undefined;
  flag: Flag;
  /** It stands for the router itself. */
  isNode: boolean;
  metric: number;
}

/** An interface on which the IGP looks for neighbours. */
export interface Attachment {
  name: string;
  addresses: IpPrefix[];
  description: string;
  /** The metric in each level or area that it runs in, the preferred first. */
  regions: Map<string, number>;
  pointToPoint: boolean;
  adjSid: number | undefined;
  origin: Origin;
}

export interface Router {
  name: string;
  origin: Origin;
  source: 'config' | 'dump' | 'graph';
  sr: boolean;
  srgb: Range[] | undefined;
  srlb: Range[] | undefined;
  msd: number | undefined;
  overload: boolean;
  prefixes: PrefixFact[];
  attachments: Attachment[];
}

export interface End {
  router: Router;
  metric: number;
  adjSid?: number | undefined;
  interface?: string | undefined;
  address?: IpPrefix | undefined;
}

/** A link, or with more than two ends a LAN. */
export interface Connection {
  ends: End[];
  /** Its level or area. */
  region: string | undefined;
  origin: Origin;
}

export class Facts {
  readonly routers: Router[] = [];
  readonly connections: Connection[] = [];
  readonly warnings: Warning[] = [];
  /** Names for anycast prefixes, which srtopo's own exports carry. */
  readonly groupNames = new Map<string, string>();

  addRouter(name: string, source: Router['source'], origin: Origin): Router {
    const router: Router = {
      name,
      origin,
      source,
      sr: false,
      srgb: undefined,
      srlb: undefined,
      msd: undefined,
      overload: false,
      prefixes: [],
      attachments: [],
    };
    this.routers.push(router);
    return router;
  }

  warn({ file, line }: Origin, message: string, router?: Router): void {
    this.warnings.push({ file, line, message, router });
  }
}

export const LEVEL = { 1: 'IS-IS level 1', 2: 'IS-IS level 2' } as const;

/** An address with a length or a dotted mask. Undefined if it is none. */
export function readPrefix(address: string | undefined, mask?: string): IpPrefix | undefined {
  const bits = mask
    ?.split('.')
    .map(octet => Number(octet).toString(2).replaceAll('0', '').length)
    .reduce((sum, ones) => sum + ones);
  const parsed = parsePrefix(bits === undefined ? (address ?? '') : `${address ?? ''}/${bits}`);
  return typeof parsed === 'string' ? undefined : parsed;
}

export const blockOfSize = (base: string | undefined, size: string | undefined): Range => [
  Number(base),
  Number(base) + Number(size) - 1,
];
