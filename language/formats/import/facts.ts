/**
 * What the readers find out about routers. `assemble.ts` makes one network of it, whichever reader
 * it came from.
 */
import type { Range } from '../../model/block.js';
import type { IpPrefix } from '../../model/ip.js';
import type { Flag } from '../../model/topology.js';

export interface Origin {
  file: string;
  /** Counted from 1. */
  line: number;
}

/** The place of what concerns a whole file. */
export function startOfFile(file: string): Origin {
  return { file, line: 1 };
}

/** An assumption, or something left out. It never quotes the input, which may hold a key. */
export interface Warning extends Origin {
  message: string;
  /** The router whose declaration gets the comment; with none, the top of the file does. */
  router?: Router | undefined;
}

export type IndexOrLabel = { index: number } | { label: number };

export interface PrefixFact {
  ip: IpPrefix;
  sid: IndexOrLabel | undefined;
  flag: Flag;
  /** It stands for the router itself. */
  isNode: boolean;
  metric: number;
}

export type IsisLevel = 1 | 2;

/** The name of a level as a region. */
export function levelName(level: IsisLevel): string {
  return `IS-IS level ${level}`;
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

export type InputKind = 'config' | 'dump' | 'graph';

export interface Router {
  name: string;
  origin: Origin;
  source: InputKind;
  sr: boolean;
  srgb: Range[] | undefined;
  srlb: Range[] | undefined;
  msd: number | undefined;
  overload: boolean;
  prefixes: PrefixFact[];
  attachments: Attachment[];
}

export interface ConnectionEnd {
  router: Router;
  metric: number;
  adjSid?: number | undefined;
  interface?: string | undefined;
  address?: IpPrefix | undefined;
}

/** A link, or with more than two ends a LAN. */
export interface Connection {
  ends: ConnectionEnd[];
  /** Its level or area. */
  region: string | undefined;
  origin: Origin;
}

export function routerNamesOn({ ends }: Connection): string[] {
  return ends.map(end => end.router.name);
}

export class Facts {
  readonly routers: Router[] = [];
  readonly connections: Connection[] = [];
  readonly warnings: Warning[] = [];
  /** Names for anycast prefixes, which srtopo's own exports carry. */
  readonly groupNames = new Map<string, string>();

  addRouter(name: string, source: InputKind, origin: Origin): Router {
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
