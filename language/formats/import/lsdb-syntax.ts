/** `show isis database detail` or `verbose`, as IOS XR, IOS XE, EOS and FRRouting print it. */
import type { Range } from '../../model/block.js';
import type { IpPrefix } from '../../model/ip.js';
import { blockOfSize, readPrefix, type Origin, type PrefixFact } from './facts.js';
import { applyRules, LONGEST_STATEMENT, type Rule } from './statements.js';
import type { Line } from './terminal-text.js';

export interface Neighbour {
  /** A host name or a system ID. */
  system: string;
  /** `00` for a router, else the number of a LAN's pseudonode. */
  circuit: string;
  metric: number;
  wide: boolean;
  local?: string | undefined;
  remote?: string | undefined;
  adjSid?: number;
  origin: Origin;
}

export interface Reachable extends PrefixFact {
  /** Another router's, passed on from another level. */
  leaked: boolean;
  origin: Origin;
}

export interface Lsp {
  system: string;
  circuit: string;
  fragment: string;
  level: 1 | 2;
  overload: boolean;
  hostname: string | undefined;
  /** EOS prints it beside the host name. */
  systemId: string | undefined;
  routerIds: string[];
  srgb: Range[];
  srlb: Range[];
  msd: number | undefined;
  neighbours: Neighbour[];
  prefixes: Reachable[];
  /** What it has that is not modelled, by kind. */
  extras: Map<'algorithm' | 'lan-sid' | 'topology' | 'binding', Origin>;
  origin: Origin;
}

export const SYSTEM_ID = /^[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}$/i;
const HEADER = /^(?:[HU]+ )?(\S+)\.([\da-f]{2})-([\da-f]{2}) ?\*? (?:\* )?(?=\d)(.*)/i;

export const looksLikeDump = (lines: readonly Line[]): boolean =>
  lines.some(({ text }) => text.length < 200 && HEADER.test(text));

export interface Dump {
  lsps: Lsp[];
  /** From `show isis hostname`, if that was captured too. */
  hostnames: Map<string, string>;
}

export function readDump(file: string, lines: readonly Line[]): Dump {
  const dump: Dump = { lsps: [], hostnames: new Map() };
  let level: 1 | 2 = 2;
  let rules: Rule[] = [];
  for (const { text, number: line } of lines.filter(
    ({ text: content }) => content.length <= LONGEST_STATEMENT,
  )) {
    const [, system, circuit = '', fragment = '', rest = ''] = HEADER.exec(text) ?? [];
    const section = /\blevel[- ]?([12])\)? link[- ]state database/i.exec(text)?.[1];
    const [, id, hostname] =
      /^(?:(?:L?[12]|1,2|\*) )*([\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}) (\S+)$/i.exec(text) ?? [];
    if (section) [level, rules] = [section === '1' ? 1 : 2, []];
    if (id && hostname) dump.hostnames.set(id, hostname);
    if (system === undefined) {
      applyRules(rules, text, { file, line, text });
      continue;
    }
    const lsp: Lsp = {
      system,
      circuit: circuit.toLowerCase(),
      fragment,
      level,
      overload: /\b\d\/\d\/1\b|<.*overload/i.test(rest),
      systemId: /([\da-f]{4}\.[\da-f]{4}\.[\da-f]{4})\.[\da-f]{2}-/i.exec(rest)?.[1],
      hostname: undefined,
      routerIds: [],
      srgb: [],
      srlb: [],
      msd: undefined,
      neighbours: [],
      prefixes: [],
      extras: new Map(),
      origin: { file, line },
    };
    dump.lsps.push(lsp);
    rules = contentRules(lsp);
  }
  return dump;
}

/** The flags that are set, from `P:1 E:0`, `Flags: [N P]` or `Flags: NODE NO-PHP`. */
function flagsIn(text: string): Set<string> {
  const WORDS: Record<string, string> = {
    'NODE': 'N',
    'NO-PHP': 'P',
    'EXPLICIT-NULL': 'E',
    'READVERTISED': 'R',
    'VALUE': 'V',
  };
  return new Set([
    ...[...text.matchAll(/\b([A-Z]):1/g)].map(match => match[1] ?? ''),
    ...(/flags: ?\[([^\]]*)\]/i.exec(text)?.[1]?.split(/[ ,]+/) ?? []),
    ...Object.entries(WORDS)
      .filter(([word]) => text.includes(word))
      .map(([, letter]) => letter),
  ]);
}

function contentRules(lsp: Lsp): Rule[] {
  /** What the indented lines that follow belong to. */
  let neighbour: Neighbour | undefined;
  let prefix: Reachable | undefined;
  const note = (kind: Parameters<Lsp['extras']['set']>[0], origin: Origin): unknown =>
    lsp.extras.has(kind) || lsp.extras.set(kind, origin);
  const addNeighbour = (
    [system = '', circuit = '', metric]: (string | undefined)[],
    origin: Origin & { text: string },
  ): void => {
    const otherTopology = /\bMT\b/.test(origin.text);
    prefix = undefined;
    neighbour = otherTopology
      ? undefined
      : {
          system,
          circuit: circuit.toLowerCase(),
          metric: Number(metric),
          wide: !/\bIS (?:Reachability|\S+\.\w\w$)/.test(origin.text),
          origin,
        };
    if (neighbour) lsp.neighbours.push(neighbour);
    else note('topology', origin);
  };
  const addPrefix = (
    ip: IpPrefix | undefined,
    metric: string | undefined,
    origin: Origin & { text: string },
  ): void => {
    neighbour = undefined;
    prefix = ip && {
      ip,
      sid: undefined,
      flag: 'php',
      isNode: false,
      metric: Number(metric),
      leaked: /interarea|\bdown\b/i.test(origin.text),
      origin,
    };
    if (prefix) lsp.prefixes.push(prefix);
  };
  return [
    [/^Hostname: (\S+)/, ([name]): unknown => (lsp.hostname = name)],
    [
      /^(?:(?:IPv6 )?(?:TE )?Router (?:ID|CAP|Capability)|IP(?:v6)? Address|Router Capabilities: Router Id) ?: ([\da-f.:]+)/i,
      ([address = '']): unknown => lsp.routerIds.push(address),
    ],
    [
      /(?:SRGB|Global Block) Base: (\d+),? Range: (\d+)/,
      ([base, size]): unknown => lsp.srgb.push(blockOfSize(base, size)),
    ],
    [
      /(?:SRLB|Local Block:?) Base: (\d+),? Range: (\d+)/,
      ([base, size]): unknown => lsp.srlb.push(blockOfSize(base, size)),
    ],
    [
      /^(?:MSD|Label Imposition|Base MPLS imposition.*|Node Maximum SID Depth): ?(\d+)$/,
      ([depth]): unknown => neighbour ?? (lsp.msd = Number(depth) || undefined),
    ],
    [/^(?:Router Cap|Node[- ]M)/i, (): unknown => (neighbour = prefix = undefined)],

    [
      /^Metric: (\d+) (?:MT \([^)]*\) )?IS(?:-Extended)?(?: \(MT[^)]*\))? (\S+)\.([\da-f]{2})$/i,
      ([metric, system, circuit], origin): void => {
        addNeighbour([system, circuit, metric], origin);
      },
    ],
    [
      /^(?:(?:Extended|IS|MT) Reachability|IS Neighbor(?: \(MT[^)]*\))?) ?: (\S+)\.([\da-f]{2}) ?\(?Metric: (\d+)/i,
      addNeighbour,
    ],
    [
      /^(?:IPv4 Interface|(?:Local )?Interface IP) Address(?:\(es\))?: ([\d.]+)/,
      ([address]): unknown => neighbour && (neighbour.local ??= address),
    ],
    [
      /^(?:IPv4 Neighbor|Neighbor IP|Remote Interface IP) Address(?:\(es\))?: ([\d.]+)/,
      ([address]): unknown => neighbour && (neighbour.remote ??= address),
    ],
    [/^LAN[- ]Adj/i, (_, origin): unknown => note('lan-sid', origin)],
    [
      /^(?:Adjacency SID Value|Adjacency-SID|Adj-sid|ADJ-SID: .* Adjacency-sid): ?(\d+)/,
      ([label], { text }): void => {
        const flags = flagsIn(text);
        // The IPv4 label, and of two the unprotected one.
        if (
          neighbour &&
          flags.has('V') &&
          !flags.has('F') &&
          (neighbour.adjSid === undefined || !flags.has('B'))
        )
          neighbour.adjSid = Number(label);
      },
    ],

    [
      /^Metric: (\d+) (?:MT \([^)]*\) )?IP\S*(?: \(MT[^)]*\))? ([\da-f.:/]+)(?: ([\d.]+))?$/i,
      ([metric, address, mask], origin): void => {
        addPrefix(readPrefix(address, mask), metric, origin);
      },
    ],
    [
      /^[\w ]*Reachability(?: \(MT[^)]*\))? ?: (\S+\/\d+) \(?Metric: (\d+)/,
      ([address, metric], origin): void => {
        addPrefix(readPrefix(address), metric, origin);
      },
    ],
    [
      /^(?:SR )?Prefix-SID(?: (Index|Label|Value))?: ?(\d+)/,
      ([form, number], origin): void => {
        const flags = flagsIn(origin.text);
        if (!/Algorithm: ?(?:0|SPF)\b/.test(origin.text) && origin.text.includes('Algorithm'))
          note('algorithm', origin);
        else if (prefix) {
          const isLabel = form === 'Label' || flags.has('V');
          prefix.sid = isLabel ? { label: Number(number) } : { index: Number(number) };
          Object.assign(prefix, {
            flag: !flags.has('P') ? 'php' : flags.has('E') ? 'explicit-null' : 'no-php',
            isNode: flags.has('N'),
            leaked: prefix.leaked || flags.has('R'),
          });
        }
      },
    ],
    [
      /^(?:SID Binding|Segment Binding)/i,
      (_, origin): void => {
        neighbour = prefix = undefined;
        note('binding', origin);
      },
    ],
  ];
}
