/** From a router's configuration to facts, with its vendor's defaults. Each default that is taken is a warning. */
import { DEFAULT_SRGB, type Range } from '../../model/block.js';
import { addressBits, type IpPrefix } from '../../model/ip.js';
import { listed } from '../../model/words.js';
import type { Circuit, Device, Interface, Platform, Process, Protocol, Sid } from './device.js';
import { LEVEL, type Facts, type Origin, type PrefixFact, type Router } from './facts.js';

const EOS_SRGB: Range = [900000, 965535];
const CISCO_SRLB_START = 15000;
const PROTOCOL_NAME = { isis: 'IS-IS', ospf: 'OSPF' };
/** In Mbit/s, by how an interface's name starts. */
const SPEEDS: [RegExp, number][] = [
  [/^fa/i, 100],
  [/^(?:gi|ge-)/i, 1000],
  [/^(?:te|xe-)/i, 10_000],
  [/^twe/i, 25_000],
  [/^fou/i, 400_000],
  [/^fo/i, 40_000],
  [/^(?:hu|et-)/i, 100_000],
];

const isHost = (ip: IpPrefix): boolean => ip.length === addressBits(ip.family);

/** False if the device runs no IGP. */
export function addDevice(facts: Facts, name: string, device: Device): boolean {
  const protocols = (['isis', 'ospf'] as const).filter(protocol => device[protocol].origin);
  const protocol = protocols.find(candidate => device[candidate].sr) ?? protocols[0];
  const origin = protocol && device[protocol].origin;
  if (!origin) return false;
  const router = facts.addRouter(name, 'config', origin);
  const process = device[protocol];
  const warn = (at: Origin, message: string): void => {
    facts.warn(at, message, router);
  };
  for (const other of protocols.filter(candidate => candidate !== protocol))
    warn(
      device[other].origin ?? origin,
      `It runs ${PROTOCOL_NAME[other]} too. Only ${PROTOCOL_NAME[protocol]} is read.`,
    );
  if (process.instances.size > 1)
    warn(
      origin,
      `Its ${process.instances.size} ${PROTOCOL_NAME[protocol]} instances are flattened into one.`,
    );
  for (const [message, at] of device.dropped) warn(at, message);

  const srlb = process.srlb ?? device.srlb;
  Object.assign(router, {
    sr: process.sr,
    overload: process.overload,
    msd: device.msd,
    srlb: srlb && [srlb],
  });
  if (process.sr)
    router.srgb = [
      process.srgb ??
        device.srgb ??
        defaultSrgb(device.platform, message => {
          warn(origin, message);
        }),
    ];
  const active = [...device.interfaces.values()].filter(
    port => port[protocol].enabled && !port[protocol].disabled && !port.shutdown && !port.inVrf,
  );
  addPrefixes(router, { device, protocol, active, warn });
  addAttachments(router, { device, protocol, active, warn });
  return true;
}

function defaultSrgb(platform: Platform, warn: (message: string) => void): Range {
  const [block = EOS_SRGB] = platform === 'EOS' ? [] : DEFAULT_SRGB.ranges;
  warn(
    platform === 'Junos'
      ? `It states no SRGB, so Junos picks one when it starts. ${block.join('-')} is a stand-in: its labels are wrong until you put in the block from "show isis overview".`
      : `It states no SRGB, so the default of ${platform}, ${block.join('-')}, is assumed.`,
  );
  return block;
}

interface Reading {
  device: Device;
  protocol: Protocol;
  /** The interfaces that are up and in the IGP. */
  active: Interface[];
  warn: (at: Origin, message: string) => void;
}

/** What a loopback's prefix costs. It matters only between the members of an anycast group. */
function loopbackMetric(
  { platform }: Device,
  protocol: Protocol,
  circuit: Circuit | undefined,
): number {
  const stated =
    circuit && (circuit.metrics.get(2) ?? circuit.metrics.get(0) ?? circuit.metrics.get(1));
  if (stated !== undefined || platform === 'Junos' || !circuit) return stated ?? 0;
  if (platform.startsWith('IOS')) return protocol === 'ospf' ? 1 : circuit.passive ? 0 : 10;
  return platform === 'FRRouting' && protocol === 'ospf' ? 0 : 10;
}

function addPrefixes(router: Router, { device, protocol, active, warn }: Reading): void {
  const found = new Map<string, PrefixFact>();
  const add = (ip: IpPrefix, port: Interface | undefined, sid?: Sid): void => {
    const isNode = isHost(ip) && (port?.isLoopback ?? true) && (sid?.isNode ?? true);
    found.set(ip.text, {
      ip,
      sid: sid?.value,
      flag: sid?.flag ?? 'php',
      isNode,
      metric: loopbackMetric(device, protocol, port?.[protocol]),
    });
  };
  const sids = [...device.sids];
  for (const port of active.filter(candidate => candidate.isLoopback))
    for (const ip of port.addresses.filter(isHost)) add(ip, port);
  for (const port of device.interfaces.values()) {
    for (const [family, sid] of port.sids) {
      const ip = port.addresses.find(address => address.family === family);
      if (ip && isHost(ip) && active.includes(port)) sids.push({ ...sid, ip });
      else
        warn(
          sid.origin,
          `The SID on ${port.name} is left out, as that ${active.includes(port) ? `has no ${family} host address` : 'is down or not in the IGP'}.`,
        );
    }
  }
  if (!router.sr && sids[0])
    warn(sids[0].origin, 'Its SIDs are left out, as segment routing is not switched on.');
  const holders = new Map(active.flatMap(port => port.addresses.map(ip => [ip.text, port])));
  for (const sid of router.sr ? sids : []) {
    const port = holders.get(sid.ip.text);
    if (!port)
      warn(
        sid.origin,
        `${sid.ip.text} has a SID but is on no interface in the IGP. It is assumed to be advertised all the same.`,
      );
    add(sid.ip, port, sid);
  }
  router.prefixes = [...found.values()];
}

function defaultMetric(
  { platform }: Device,
  protocol: Protocol,
  process: Process,
  port: Interface,
): number {
  const reference =
    process.referenceBandwidth ??
    (protocol === 'ospf' && platform !== 'EOS' && platform !== 'FRRouting' ? 100 : undefined);
  const speed = port.bandwidth ?? SPEEDS.find(([start]) => start.test(port.name))?.[1];
  if (reference === undefined || (!speed && process.referenceBandwidth)) return 10;
  return Math.max(1, Math.floor(reference / (speed || 1000)));
}

function addAttachments(router: Router, { device, protocol, active, warn }: Reading): void {
  const process = device[protocol];
  const defaulted: string[] = [];
  for (const port of active.filter(
    candidate =>
      !candidate.isLoopback && !(candidate[protocol].passive ?? process.passiveByDefault),
  )) {
    const { levels, metrics, area, adjSid, pointToPoint } = port[protocol];
    const regions =
      protocol === 'ospf'
        ? [[`OSPF area ${area ?? ''}`, 0] as const]
        : ([2, 1] as const)
            .filter(level => levels.includes(level) && process.levels.includes(level))
            .map(level => [LEVEL[level], level] as const);
    const stated = (level: number): number | undefined =>
      metrics.get(level) ?? metrics.get(0) ?? process.metrics.get(level) ?? process.metrics.get(0);
    const fallback = defaultMetric(device, protocol, process, port);
    if (regions[0] && stated(regions[0][1]) === undefined)
      defaulted.push(`${port.name} (${fallback})`);
    router.attachments.push({
      name: port.name,
      addresses: port.addresses.filter(ip => !isHost(ip)),
      description: port.description,
      pointToPoint,
      origin: port.origin,
      regions: new Map(regions.map(([region, level]) => [region, stated(level) ?? fallback])),
      adjSid:
        !adjSid || !router.sr
          ? undefined
          : 'label' in adjSid
            ? adjSid.label
            : (router.srlb?.[0]?.[0] ?? CISCO_SRLB_START) + adjSid.index,
    });
  }
  if (defaulted.length > 0)
    warn(router.origin, `The default metric is assumed on ${listed(defaulted)}.`);
}
