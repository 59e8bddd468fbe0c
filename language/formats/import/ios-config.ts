/** What the statements of IOS XR, IOS XE, EOS and FRRouting mean. They differ in few words, so one reader serves all. */
import type { Range } from '../../model/block.js';
import { addressBits, addressValue, covers, type Family, type IpPrefix } from '../../model/ip.js';
import { MAX_METRIC, type Flag } from '../../model/topology.js';
import {
  areaName,
  Device,
  DROPPED,
  Interface,
  levelsOf,
  type Circuit,
  type Platform,
  type Protocol,
  type Sid,
} from './device.js';
import { blockOfSize, readPrefix, type Origin } from './facts.js';
import { withXrGroups } from './ios-syntax.js';
import { applyRules, type Rule, type Statement } from './statements.js';

const SIGNS: [Platform, RegExp][] = [
  ['FRRouting', /^frr |^router .* segment-routing (?:on$|prefix \S+\/)/],
  [
    'IOS XR',
    /^interface \S+ ipv4 (?:address|unnumbered) |^router (?:isis \S+|ospf \S+ area \S+) interface /,
  ],
  [
    'EOS',
    /^interface \S+ (?:isis enable|node-segment) |^service routing protocols model|^mpls label range (?:isis|ospf)-sr| segment-routing mpls (?:no shutdown|prefix-segment)|^router ospf \d+ max-lsa /,
  ],
  ['IOS XE', /^interface \S+ ip address [\d.]+ [\d.]+|^segment-routing mpls/],
  ['EOS', /^interface Ethernet\d/],
];

const flagOf = (options: string | undefined): Flag =>
  /explicit-null/.test(options ?? '')
    ? 'explicit-null'
    : /no-php|php-disable/.test(options ?? '')
      ? 'no-php'
      : 'php';
const metricOf = (word: string | undefined): number =>
  word === 'maximum' ? MAX_METRIC : Number(word);
const range = (low: string | undefined, high: string | undefined): Range => [
  Number(low),
  Number(high),
];
const valueOf = (form: string | undefined, number: string | undefined): Sid['value'] =>
  form === 'index' ? { index: Number(number) } : { label: Number(number) };

export function readIos(all: readonly Statement[]): Device {
  const statements = withXrGroups(all);
  const platform =
    SIGNS.find(([, sign]) => statements.some(({ text }) => sign.test(text)))?.[0] ?? 'FRRouting';
  const reader = new IosReader(new Device(platform), processHeaders(statements, platform));
  // Interfaces first: a process may name them in short, or by their addresses.
  for (const statement of statements) reader.readInterface(statement);
  for (const statement of statements) reader.readRest(statement);
  reader.finish();
  return reader.device;
}

interface Headers {
  /** Those that are not `router PROTOCOL TAG`: with no tag, or with a VRF. The shortest come first. */
  special: string[];
  /** Those of processes in a VRF, which are no part of the network. */
  foreign: Set<string>;
}

function processHeaders(statements: readonly Statement[], platform: Platform): Headers {
  const texts = statements
    .map(({ text }) => text)
    .filter(text => /^router (?:isis|ospf)(?: \S+)?(?: vrf \S+)?$/.test(text));
  const inVrf = texts.filter(text => text.includes(' vrf '));
  // IOS XE puts an IS-IS process in a VRF by a line within it.
  const outer =
    platform === 'IOS XE'
      ? inVrf
          .filter(text => text.startsWith('router isis'))
          .map(text => text.replace(/ vrf \S+$/, ''))
      : [];
  const special = [...texts.filter(text => /^router \S+$/.test(text)), ...inVrf].sort(
    (a, b) => a.length - b.length,
  );
  return {
    special: special.slice(0, 100),
    foreign: new Set([...inVrf.filter(text => !text.endsWith(' vrf default')), ...outer]),
  };
}

class IosReader {
  private readonly areaCosts = new Map<string, number>();
  private readonly explicitNull = new Set<string>();
  private readonly mapped: (Sid & { ip: IpPrefix })[] = [];
  /** OSPF `network` statements. */
  private readonly networks: { ip: IpPrefix; area: string }[] = [];

  constructor(
    readonly device: Device,
    private readonly headers: Headers,
  ) {}

  readInterface(statement: Statement): void {
    const [, name, rest = ''] = /^interface (?!preconfigure)(\S+) ?(.*)/.exec(statement.text) ?? [];
    if (name === undefined) return;
    const port = this.interfaceNamed(name, statement);
    const { isis, ospf } = port;
    applyRules(
      [
        [
          /^ip(?:v[46])? add(?:ress)? (?!fe80)(\S+)(?: ([\d.]+)(?= |$))?(.*)/i,
          ([address, mask, options]): void => {
            const ip = readPrefix(address, mask);
            if (ip)
              port.addresses =
                /secondary/.test(options ?? '') || this.device.platform === 'FRRouting'
                  ? [...port.addresses, ip]
                  : primaryFirst(port.addresses, ip);
          },
        ],
        [/^description (.*)/, ([text = '']): unknown => (port.description = text)],
        [/^(no )?shut(?:down)?$/, ([no]): unknown => (port.shutdown = !no)],
        [/^(?:ip )?vrf (?!default\b)\S/, (): unknown => (port.inVrf = true)],
        [
          /^bandwidth (\d+)$/,
          ([rate]): unknown =>
            (port.bandwidth = Number(rate) / (this.device.platform === 'FRRouting' ? 1 : 1000)),
        ],
        [/^(?:ip(?:v6)? router isis|isis enable)\b/, (): unknown => (isis.enabled = true)],
        [
          /^ip ospf (?:\d+ )?area (\S+)/,
          ([area]): unknown => Object.assign(ospf, { enabled: true, area: areaName(area) }),
        ],
        [
          /^node-segment (ipv[46]) (index|label) (\d+)(.*)/,
          ([family = '', form, number, options]): void => {
            this.setSid(port, family, [form, number, options], statement);
          },
        ],
        [
          /^adjacency-segment ipv4 p2p (?:multiple )?label (\d+)$/,
          ([label]): unknown => (isis.adjSid = ospf.adjSid = { label: Number(label) }),
        ],
        [
          /^adjacency-segment .* (?:index|global)\b/,
          (): void => {
            this.device.drop(statement, DROPPED.lanAdjacency);
          },
        ],
        [
          /^isis (.*)/,
          ([text = '']): void => {
            applyRules(this.circuitRules(port, isis, 'ipv4'), text, statement);
          },
        ],
        [
          /^ip ospf (.*)/,
          ([text = '']): void => {
            applyRules(this.circuitRules(port, ospf, 'ipv4'), text, statement);
          },
        ],
      ],
      rest,
      statement,
    );
  }

  /** The settings of an interface in an IGP, whether they stand under the interface or, in IOS XR, under the process. */
  private circuitRules(port: Interface, circuit: Circuit, family: Family): Rule[] {
    return [
      [/^passive( disable)?/, ([off]): unknown => (circuit.passive = !off)],
      [/^(?:protocol )?shutdown$/, (): unknown => (circuit.disabled = true)],
      [/^(?:network )?point-to-point/, (): unknown => (circuit.pointToPoint = true)],
      [/^circuit-type (\S+)/, ([type]): unknown => (circuit.levels = levelsOf(type))],
      [
        /^(?:metric|cost) (?:level-([12]) )?(\d+|maximum)(?: level[- ]([12]))?$/,
        ([before, metric, after]): unknown =>
          family === 'ipv4' && circuit.metrics.set(Number(before ?? after ?? 0), metricOf(metric)),
      ],
      [
        /^prefix-sid (.*?)(index|absolute) (\d+)(.*)/,
        ([algorithm = '', form, number, options = ''], origin): void => {
          this.setSid(port, family, [form, number, algorithm + options], origin);
        },
      ],
      [
        /^adjacency-sid (index|absolute) (\d+)(.*)/,
        ([form, number, options], origin): void => {
          if (/neighbor/.test(options ?? '')) this.device.drop(origin, DROPPED.lanAdjacency);
          else if (family === 'ipv4') circuit.adjSid ??= valueOf(form, number);
        },
      ],
    ];
  }

  private sidOf(
    [form, number, options = '']: (string | undefined)[],
    origin: Origin,
  ): Sid | undefined {
    if (!/algorithm (?!0\b)|flex-algo|strict-spf/.test(options))
      return {
        value: valueOf(form, number),
        flag: flagOf(options),
        isNode: !options.includes('n-flag-clear'),
        origin,
      };
    this.device.drop(origin, DROPPED.flexAlgo);
    return undefined;
  }

  private setSid(
    port: Interface,
    family: string,
    words: (string | undefined)[],
    origin: Origin,
  ): void {
    const sid = this.sidOf(words, origin);
    if (sid) port.sids.set(family, sid);
  }

  /** `Gi0/1` is `GigabitEthernet0/1`. */
  private interfaceNamed(name: string, origin: Origin): Interface {
    const { interfaces, platform } = this.device;
    const key = name.toLowerCase();
    const [, letters = key, number] =
      platform === 'FRRouting' ? [] : (/^([a-z-]{2,})(\d.*)/.exec(key) ?? []);
    const isSame = (other: string): boolean => {
      const kind = other.slice(0, -(number?.length ?? 0));
      return (
        number !== undefined &&
        other.endsWith(number) &&
        /^[a-z-]+$/.test(kind) &&
        (kind.startsWith(letters) || letters.startsWith(kind))
      );
    };
    const port =
      interfaces.get(key) ??
      (letters.length < 5 || interfaces.size < 200
        ? [...interfaces].find(([other]) => isSame(other))?.[1]
        : undefined);
    if (port) return port;
    const added = new Interface(name, origin);
    interfaces.set(key, added);
    return added;
  }

  readRest(statement: Statement): void {
    const { device } = this;
    applyRules(
      [
        [
          /^router (isis|ospf)\b ?(.*)/,
          ([protocol, text = '']): void => {
            this.readProcess(protocol as Protocol, text, statement);
          },
        ],
        [
          /^segment-routing (?:mpls )?global-block (\d+) (\d+)/,
          ([low, high]): unknown => (device.srgb = range(low, high)),
        ],
        [
          /^segment-routing (?:mpls )?local-block (\d+) (\d+)/,
          ([low, high]): unknown => (device.srlb = range(low, high)),
        ],
        [
          /^mpls label range (isis|ospf)-sr (\d+) (\d+)/,
          ([protocol, base, size]): unknown =>
            (device[protocol as Protocol].srgb = blockOfSize(base, size)),
        ],
        [
          /^mpls label range srlb (\d+) (\d+)/,
          ([base, size]): unknown => (device.srlb = blockOfSize(base, size)),
        ],
        [
          /segment-routing .*set-attributes address-family (ipv[46]) explicit-null$/,
          ([family = '']): unknown => this.explicitNull.add(family),
        ],
        [
          /segment-routing .*connected-prefix-sid-map address-family ipv[46] (.*?)(\S+\/\d+) (index|absolute) (\d+)(?: range (\d+))?(.*)/,
          (words): void => {
            this.mapRange(words, statement);
          },
        ],
        [
          /^segment-routing .*mapping-server .*\/\d+ /,
          (): void => {
            device.drop(statement, DROPPED.mapping);
          },
        ],
        [
          /^(?:segment-routing traffic-eng|router traffic-engineering segment-routing) policy /,
          (): void => {
            device.drop(statement, DROPPED.policies);
          },
        ],
        [
          /^segment-routing traffic-eng maximum-sid-depth (\d+)/,
          ([depth]): unknown => (device.msd = Number(depth)),
        ],
        [
          /\bapply-(?:group|template) /,
          (): void => {
            device.drop(
              statement,
              'It inherits from configuration groups. Only those with simple patterns are expanded, so check its metrics.',
            );
          },
        ],
      ],
      statement.text,
      statement,
    );
  }

  /** One line of a SID map covers `range` prefixes in a row. Those that the router has count. */
  private mapRange(
    [mode = '', prefix, form, number, count = '1', options = '']: (string | undefined)[],
    origin: Origin,
  ): void {
    const first = readPrefix(prefix);
    for (const ip of first
      ? [...this.device.interfaces.values()].flatMap(port => port.addresses)
      : []) {
      const offset =
        first?.family === ip.family && first.length === ip.length
          ? Number((ip.value - first.value) >> BigInt(addressBits(ip.family) - ip.length))
          : -1;
      const sid =
        offset >= 0 && offset < Number(count)
          ? this.sidOf([form, String(Number(number) + offset), mode + options], origin)
          : undefined;
      if (sid) this.mapped.push({ ...sid, ip });
    }
    const alone =
      first && !this.mapped.some(sid => sid.origin === origin)
        ? this.sidOf([form, number, mode + options], origin)
        : undefined;
    if (first && alone) this.mapped.push({ ...alone, ip: first });
  }

  private readProcess(protocol: Protocol, text: string, statement: Statement): void {
    const { device } = this;
    const process = device[protocol];
    const header =
      this.headers.special.findLast(candidate =>
        `${statement.text} `.startsWith(`${candidate} `),
      ) ?? `router ${protocol} ${text.split(' ')[0] ?? ''}`;
    const rest = statement.text.slice(header.length + 1);
    if (this.headers.foreign.has(header)) {
      device.drop(statement, DROPPED.vrf);
      return;
    }
    process.origin ??= statement;
    process.instances.add(header);
    const [, area, name, family = 'ipv4', setting] =
      /^(?:area (\S+) )?interface (\S+) ?(?:address-family (ipv[46])(?: unicast)? ?)?(.*)/.exec(
        rest,
      ) ?? [];
    if (name !== undefined) {
      const port = this.interfaceNamed(name, statement);
      Object.assign(port[protocol], {
        enabled: true,
        area: area === undefined ? undefined : areaName(area),
      });
      applyRules(
        this.circuitRules(port, port[protocol], family as Family),
        setting ?? '',
        statement,
      );
      return;
    }
    applyRules(
      [
        [/^is-type (\S+)/, ([type]): unknown => (process.levels = levelsOf(type))],
        [/^set-overload-bit(?! on-startup)/, (): unknown => (process.overload = true)],
        [
          /^max-metric router-lsa(?!.* on-)/,
          (): void => {
            process.overload = true;
            device.drop(
              statement,
              'Its OSPF max-metric is taken as overload, though OSPF would still use it as a last resort.',
            );
          },
        ],
        [
          /(?:^|(?<!\bno) )segment-routing (?:mpls|on)(?: level[- ][12]| sr-prefer| area \S+)?$/,
          (): unknown => (process.sr = true),
        ],
        [/^segment-routing mpls (no )?shutdown$/, ([no]): unknown => (process.sr = Boolean(no))],
        [/\bglobal-block (\d+) (\d+)/, ([low, high]): unknown => (process.srgb = range(low, high))],
        [/\blocal-block (\d+) (\d+)/, ([low, high]): unknown => (process.srlb = range(low, high))],
        [/^segment-routing node-msd (\d+)/, ([depth]): unknown => (device.msd = Number(depth))],
        [
          /^segment-routing (?:prefix|mpls (prefix-segment)) (\S+) (index|absolute|label) (\d+)(.*)/,
          ([plain, prefix, ...words]): void => {
            const [ip, sid] = [readPrefix(prefix), this.sidOf(words, statement)];
            if (ip && sid) device.sids.push({ ...sid, ip, isNode: sid.isNode && !plain });
          },
        ],
        [
          /\bproxy-node-segment /,
          (): void => {
            device.drop(statement, DROPPED.mapping);
          },
        ],
        [
          /^(?:address-family ipv4(?: unicast)? )?(?:metric|cost) (\d+|maximum)(?: level[- ]([12]))?$/,
          ([metric, level]): unknown => process.metrics.set(Number(level ?? 0), metricOf(metric)),
        ],
        [
          /^area (\S+) cost (\d+)$/,
          ([within, cost]): unknown => this.areaCosts.set(areaName(within), Number(cost)),
        ],
        [
          /^auto-cost reference-bandwidth (\d+)/,
          ([rate]): unknown => (process.referenceBandwidth = Number(rate)),
        ],
        [
          /^passive(?:-interface default| enable)?$/,
          (): unknown => (process.passiveByDefault = true),
        ],
        [
          /^(no )?passive-interface (?!default)([A-Za-z-]+) ?(\S*)/,
          ([no, letters = '', number = '']): void => {
            // In IS-IS, naming an interface as passive also advertises it.
            const circuit = this.interfaceNamed(letters + number, statement)[protocol];
            Object.assign(circuit, {
              passive: !no,
              enabled: circuit.enabled || (!no && protocol === 'isis'),
            });
          },
        ],
        [
          /^network (\S+)(?: ([\d.]+))? area (\S+)/,
          ([address, wildcard, within]): void => {
            const ip = readPrefix(
              address,
              wildcard
                ?.split('.')
                .map(octet => 255 - Number(octet))
                .join('.'),
            );
            if (ip) this.networks.push({ ip, area: areaName(within) });
          },
        ],
      ],
      rest,
      statement,
    );
  }

  finish(): void {
    const { device } = this;
    for (const sid of this.mapped)
      device.sids.push(
        this.explicitNull.has(sid.ip.family) ? { ...sid, flag: 'explicit-null' } : sid,
      );
    const networks = this.networks.toSorted((a, b) => b.ip.length - a.ip.length);
    for (const {
      ospf,
      addresses: [first],
    } of device.interfaces.values()) {
      const host = first && {
        ...first,
        length: addressBits(first.family),
        value: addressValue(first.address),
      };
      const area = ospf.area ?? (host && networks.find(({ ip }) => covers(ip, host))?.area);
      if (area !== undefined) Object.assign(ospf, { enabled: true, area });
      const cost = this.areaCosts.get(area ?? '');
      if (cost !== undefined && !ospf.metrics.has(0)) ospf.metrics.set(0, cost);
    }
  }
}

/** IPv4 has one primary address, which goes before the secondary ones. */
function primaryFirst(addresses: readonly IpPrefix[], ip: IpPrefix): IpPrefix[] {
  return ip.family === 'ipv4' ? [ip, ...addresses] : [...addresses, ip];
}
