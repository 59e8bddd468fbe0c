/** What Junos statements mean. */
import { getOrAdd, minBy } from '../../model/collections.js';
import { addressBits, type Family, type IpPrefix } from '../../model/ip.js';
import {
  areaName,
  Device,
  DROPPED,
  Interface,
  type Circuit,
  type Level,
  type Protocol,
  type Sid,
} from './device.js';
import { blockOfSize, readPrefix, type Origin } from './facts.js';
import { withJunosGroups } from './junos-syntax.js';
import { applyRules, type Rule, type Statement } from './statements.js';

interface Term {
  policy: string;
  prefixes: IpPrefix[];
  lists: string[];
  interfaces: string[];
  family: Family | undefined;
  index: { value: number; origin: Origin } | undefined;
  isNode: boolean;
}

const megabits = (number: string | undefined, unit = ''): number =>
  Number(number) * ({ k: 1e-3, m: 1, g: 1e3, t: 1e6 }[unit] ?? 1e-6);
const without = (levels: Level[], level: string | undefined): Level[] =>
  levels.filter(other => other !== Number(level));

export function readJunos(all: readonly Statement[]): Device {
  const statements = withJunosGroups(all);
  const reader = new JunosReader();
  for (const statement of statements) reader.readInterface(statement);
  // `interface all` first, so that an interface's own settings override it.
  const isForAll = ({ text }: Statement): number => Number(/ interface all\b/.test(text));
  for (const statement of statements.toSorted((a, b) => isForAll(b) - isForAll(a)))
    reader.readRest(statement);
  return reader.finish();
}

class JunosReader {
  private readonly device = new Device('Junos');
  private readonly physical = new Map<string, { description?: string; disabled?: boolean }>();
  private readonly blocks = { isis: new Map<string, string>(), ospf: new Map<string, string>() };
  private readonly nodeSids = new Map<Family, { index: number; origin: Origin }>();
  private readonly terms = new Map<string, Term>();
  private readonly lists = new Map<string, IpPrefix[]>();
  private readonly exported = new Set<string>();
  private readonly preferred = new Set<string>();
  private explicitNull = false;
  /** The overload bit is set only for a while after a restart. */
  private overloadEnds = false;
  private wideMetrics = false;
  private highMetric: Origin | undefined;

  /** cRPD names an interface without its unit, and calls the loopback `lo.0`. */
  private interfaceNamed(written: string, origin: Origin): Interface {
    const name = (written.includes('.') ? written : `${written}.0`).replace(/^lo\./, 'lo0.');
    return getOrAdd(this.device.interfaces, name, () => new Interface(name, origin));
  }

  readInterface(statement: Statement): void {
    const [, name, dotted, unit = dotted, rest = ''] =
      /^interfaces ([^\s.]+)(?:\.(\d+))?(?: unit (\d+))? ?(.*)/.exec(statement.text) ?? [];
    if (name === undefined) return;
    if (unit === undefined) {
      const shared = getOrAdd(
        this.physical,
        name,
        (): { description?: string; disabled?: boolean } => ({}),
      );
      applyRules(
        [
          [/^description (.*)/, ([text]): unknown => (shared.description = text)],
          [/^disable$/, (): unknown => (shared.disabled = true)],
        ],
        rest,
        statement,
      );
      return;
    }
    const port = this.interfaceNamed(`${name}.${unit}`, statement);
    applyRules(
      [
        [
          /^family inet6? address (?!127\.|fe80)(\S+)( primary)?/,
          ([address, primary]): void => {
            const ip = readPrefix(address);
            if (ip && !port.addresses.some(other => other.address === ip.address))
              port.addresses.push(ip);
            if (ip && primary) this.preferred.add(ip.address);
          },
        ],
        [/^description (.*)/, ([text = '']): unknown => (port.description = text)],
        [/^disable$/, (): unknown => (port.shutdown = true)],
        [
          /^bandwidth (\d+)([kmgt])?$/,
          ([number, scale]): unknown => (port.bandwidth = megabits(number, scale)),
        ],
      ],
      rest,
      statement,
    );
  }

  readRest(statement: Statement): void {
    const { device } = this;
    applyRules(
      [
        [
          /^protocols (isis|ospf)(?: (.*))?$/,
          ([protocol, text = '']): void => {
            this.readProcess(protocol as Protocol, text, statement);
          },
        ],
        [
          /^routing-options router-id (\S+)/,
          ([address = '']): unknown => this.preferred.add(`id ${address}`),
        ],
        [
          /^protocols mpls label-range srgb-label-range (\d+) (\d+)/,
          ([low, high]): unknown => (device.srgb = [Number(low), Number(high)]),
        ],
        [
          /^protocols mpls label-range static-label-range (\d+) (\d+)/,
          ([low, high]): unknown => (device.srlb = [Number(low), Number(high)]),
        ],
        [
          /^policy-options prefix-list (\S+) (\S+)$/,
          ([name = '', prefix]): unknown =>
            getOrAdd(this.lists, name, () => []).push(...[readPrefix(prefix) ?? []].flat()),
        ],
        [
          /^policy-options policy-statement (\S+) (?:term (\S+) )?((?:from|then) .*)/,
          ([policy = '', name, text = '']): void => {
            const term = getOrAdd(this.terms, `${policy} ${name ?? ''}`, (): Term => ({
              policy,
              prefixes: [],
              lists: [],
              interfaces: [],
              family: undefined,
              index: undefined,
              isNode: false,
            }));
            applyRules(this.termRules(term), text, statement);
          },
        ],
        [
          /^routing-instances \S+ interface (\S+)/,
          ([name = '']): unknown => (this.interfaceNamed(name, statement).inVrf = true),
        ],
        [
          /^(?:routing-instances|logical-systems) \S+ protocols (?:isis|ospf)/,
          (): void => {
            device.drop(statement, DROPPED.vrf);
          },
        ],
        [
          /^routing-options source-packet-routing mapping-server-entry /,
          (): void => {
            device.drop(statement, DROPPED.mapping);
          },
        ],
        [
          /^protocols source-packet-routing source-routing-path /,
          (): void => {
            device.drop(statement, DROPPED.policies);
          },
        ],
      ],
      statement.text,
      statement,
    );
  }

  private termRules(term: Term): Rule[] {
    return [
      [
        /^from route-filter (\S+)/,
        ([prefix]): unknown => term.prefixes.push(...[readPrefix(prefix) ?? []].flat()),
      ],
      [/^from prefix-list(?:-filter)? (\S+)/, ([name = '']): unknown => term.lists.push(name)],
      [/^from interface (\S+)/, ([name = '']): unknown => term.interfaces.push(name)],
      [/^from family inet(6)?$/, ([six]): unknown => (term.family = six ? 'ipv6' : 'ipv4')],
      [
        /^then prefix-segment (?:algorithm 0 )?(?:node-segment )?index (\d+)/,
        ([index], origin): unknown => (term.index = { value: Number(index), origin }),
      ],
      [
        /^then prefix-segment (?!algorithm [1-9]).*node-segment/,
        (): unknown => (term.isNode = true),
      ],
      [
        /^then prefix-segment algorithm [1-9]/,
        (_, origin): void => {
          this.device.drop(origin, DROPPED.flexAlgo);
        },
      ],
    ];
  }

  private readProcess(protocol: Protocol, text: string, statement: Statement): void {
    const process = this.device[protocol];
    process.origin ??= statement;
    const [, area, name, setting = ''] = /^(?:area (\S+) )?interface (\S+) ?(.*)/.exec(text) ?? [];
    if (name !== undefined) {
      const ports =
        name === 'all'
          ? [...this.device.interfaces.values()].filter(
              port => !/^(?:fxp|em|me|re\d|vme)/.test(port.name),
            )
          : [this.interfaceNamed(name, statement)];
      for (const port of ports) {
        Object.assign(port[protocol], {
          enabled: true,
          area: area === undefined ? undefined : areaName(area),
        });
        applyRules(this.circuitRules(port[protocol]), setting, statement);
      }
      return;
    }
    applyRules(
      [
        [
          /^level ([12]) disable/,
          ([level]): unknown => (process.levels = without(process.levels, level)),
        ],
        [/\bwide-metrics-only/, (): unknown => (this.wideMetrics = true)],
        [/^overload\b/, (): unknown => (process.overload = true)],
        [/^overload .*timeout/, (): unknown => (this.overloadEnds = true)],
        [/^export (\S+)/, ([policy = '']): unknown => this.exported.add(policy)],
        [
          /^reference-bandwidth (\d+)([kmgt])?/,
          ([number, scale]): unknown => (process.referenceBandwidth = megabits(number, scale)),
        ],
        [/^source-packet-routing\b/, (): unknown => (process.sr = true)],
        [/^source-packet-routing disable/, (): unknown => (process.sr = false)],
        [/^source-packet-routing explicit-null/, (): unknown => (this.explicitNull = true)],
        [
          /^source-packet-routing srgb .*?\bstart-label (\d+)/,
          ([label = '']): unknown => this.blocks[protocol].set('start', label),
        ],
        [
          /^source-packet-routing srgb .*?\bindex-range (\d+)/,
          ([size = '']): unknown => this.blocks[protocol].set('size', size),
        ],
        ...(['ipv4', 'ipv6'] as const).map((family): Rule => [
          new RegExp(`^source-packet-routing node-segment .*?\\b${family}-index (\\d+)`),
          ([index]): unknown =>
            this.nodeSids.set(family, { index: Number(index), origin: statement }),
        ]),
      ],
      text,
      statement,
    );
  }

  private circuitRules(circuit: Circuit): Rule[] {
    return [
      [/^(?:level [12] )?passive/, (): unknown => (circuit.passive = true)],
      [/^disable$/, (): unknown => (circuit.disabled = true)],
      [
        /^level ([12]) disable/,
        ([level]): unknown => (circuit.levels = without(circuit.levels, level)),
      ],
      [/\bpoint-to-point|\binterface-type p2p/, (): unknown => (circuit.pointToPoint = true)],
      [
        /(?:^|\blevel ([12]) )metric (\d+)/,
        ([level, metric], origin): void => {
          circuit.metrics.set(Number(level ?? 0), Number(metric));
          if (level && Number(metric) > 63) this.highMetric ??= origin;
        },
      ],
      [
        /\bipv4-adjacency-segment (un)?protected (label|index) (\d+)/,
        ([plain, form, number], origin): void => {
          if (form === 'index' || origin.text.includes('lan-neighbor'))
            this.device.drop(origin, DROPPED.lanAdjacency);
          else if (plain || !circuit.adjSid) circuit.adjSid = { label: Number(number) };
        },
      ],
    ];
  }

  finish(): Device {
    const { device } = this;
    for (const port of device.interfaces.values()) {
      const { description = '', disabled = false } =
        this.physical.get(port.name.split('.')[0] ?? '') ?? {};
      port.description ||= description;
      port.shutdown ||= disabled;
    }
    for (const protocol of ['isis', 'ospf'] as const) {
      const block = this.blocks[protocol];
      device[protocol].overload &&= !this.overloadEnds;
      if (block.size === 2)
        device[protocol].srgb = blockOfSize(block.get('start'), block.get('size'));
    }
    if (this.highMetric && !this.wideMetrics)
      device.drop(
        this.highMetric,
        'Its metrics are taken as written, though without wide-metrics-only Junos advertises at most 63.',
      );
    const sid = (index: number, isNode: boolean, origin: Origin): Sid => ({
      value: { index },
      flag: this.explicitNull ? 'explicit-null' : 'php',
      isNode,
      origin,
    });
    for (const [family, { index, origin }] of this.nodeSids) {
      const ip = this.primaryLoopback(family);
      if (ip) device.sids.push({ ...sid(index, true, origin), ip });
      else
        device.drop(origin, `Its ${family} node segment is left out, as lo0 has no such address.`);
    }
    for (const { index, isNode, ...term } of this.terms.values()) {
      if (!index || !this.exported.has(term.policy)) continue;
      const prefixes = this.prefixesOf(term);
      if (prefixes.length === 0)
        device.drop(
          index.origin,
          'A prefix segment is left out, as its policy term names no prefix.',
        );
      for (const ip of prefixes)
        device.sids.push({ ...sid(index.value, isNode, index.origin), ip });
    }
    return device;
  }

  /** The router ID if the loopback has it, else the address marked primary, else the lowest. */
  private primaryLoopback(family: Family): IpPrefix | undefined {
    const addresses =
      this.device.interfaces
        .get('lo0.0')
        ?.addresses.filter(ip => ip.family === family && ip.length === addressBits(family)) ?? [];
    const sorted = addresses.toSorted(
      (a, b) => Number(a.value > b.value) - Number(a.value < b.value),
    );
    return minBy(sorted, ({ address }) =>
      this.preferred.has(`id ${address}`) ? 0 : this.preferred.has(address) ? 1 : 2,
    );
  }

  private prefixesOf({
    prefixes,
    lists,
    interfaces,
    family,
  }: Omit<Term, 'index' | 'isNode'>): IpPrefix[] {
    const named = [...prefixes, ...lists.flatMap(name => this.lists.get(name) ?? [])];
    const all =
      named.length > 0
        ? named
        : interfaces.flatMap(
            name =>
              this.device.interfaces.get(name.includes('.') ? name : `${name}.0`)?.addresses ?? [],
          );
    return all.filter(ip => !family || ip.family === family);
  }
}
