/** Writes Junos configs, as `set` commands. */
import type { IpPrefix } from '../../../model/ip.js';
import type { Flag } from '../../../model/topology.js';
import { withLength } from '../../addresses.js';
import type { ConfigWriter } from '../../export/config/config-writer.js';
import {
  hasSid,
  isPointToPoint,
  rangeSize,
  sharedMetrics,
  type InterfacePlan,
  type LoopbackWithSid,
  type PolicyPlan,
  type RouterPlan,
} from '../../export/config/router-plan.js';
import { JUNOS_DEFAULTS, JUNOS_SRLB } from './defaults.js';

/** The routing policy that gives the prefixes their SIDs. */
const SID_POLICY = 'PREFIX-SIDS';

export const JUNOS_WRITER: ConfigWriter = {
  platform: JUNOS_DEFAULTS.platform,
  extension: 'conf',
  commentMark: '#',
  defaultSrlb: JUNOS_SRLB,
  steers: false,
  interfaceName: /^(?:[a-z]{2}-\d+\/\d+\/\d+|ae\d+)(?:\.0)?$/,
  newInterface: index => `ge-0/0/${index}`,
  objection,
  write,
};

function objection(plan: RouterPlan): string | undefined {
  const flags = sidFlags(plan);
  if (flags.has('no-php')) {
    return 'a SID of it is no-php, which Junos cannot advertise without an explicit null';
  }
  if (flags.size > 1) {
    return 'only some of its SIDs are explicit-null, and Junos sets that for all or none';
  }
  if (sharedMetrics(plan).length > 1) {
    return 'its prefixes have different metrics, and Junos has one for the loopback';
  }
  return undefined;
}

function sidFlags({ loopbacks }: RouterPlan): Set<Flag> {
  return new Set(loopbacks.filter(hasSid).map(({ flag }) => flag));
}

function write(plan: RouterPlan): string[] {
  return under('set', [
    ...systemLines(plan),
    ...loopbackLines(plan),
    ...plan.interfaces.flatMap(entry => interfaceLines(entry, plan)),
    ...plan.loopbacks.filter(hasSid).flatMap(sidTerm),
    ...isisLines(plan),
    ...srlbLines(plan),
    ...plan.policies.flatMap(policyLines),
  ]);
}

function systemLines({ hostname, srgb, loopbacks }: RouterPlan): string[] {
  const lines = [`system host-name ${hostname}`];
  if (srgb) lines.push('chassis network-services enhanced-ip');
  const own = loopbacks.find(({ ip, isNode }) => isNode && ip.family === 'ipv4');
  if (own) lines.push(`routing-options router-id ${own.ip.address}`);
  return lines;
}

function loopbackLines({ loopbacks, net }: RouterPlan): string[] {
  const addresses = loopbacks.map(({ ip }) => addressLine(ip));
  return under('interfaces lo0 unit 0', [...addresses, `family iso address ${net}`]);
}

function interfaceLines(entry: InterfacePlan, plan: RouterPlan): string[] {
  const [physical = entry.name, unit = '0'] = entry.name.split('.');
  const lines = [
    ...under(`interfaces ${physical} unit ${unit}`, unitSettings(entry, plan)),
    ...under(`protocols isis interface ${physical}.${unit}`, circuitSettings(entry)),
  ];
  if (plan.srgb) lines.push(`protocols mpls interface ${physical}.${unit}`);
  return lines;
}

function unitSettings({ description, addresses }: InterfacePlan, plan: RouterPlan): string[] {
  const lines = [`description "${description}"`, ...addresses.map(addressLine), 'family iso'];
  if (plan.ipv6) lines.push('family inet6');
  if (plan.srgb) lines.push('family mpls');
  return lines;
}

function circuitSettings(entry: InterfacePlan): string[] {
  const lines = [`level 2 metric ${entry.port.metric}`];
  if (isPointToPoint(entry)) lines.push('point-to-point');
  if (entry.passive) lines.push('passive');
  if (entry.adjSid !== undefined) {
    lines.push(`level 2 ipv4-adjacency-segment unprotected label ${entry.adjSid}`);
  }
  return lines;
}

function addressLine(ip: IpPrefix): string {
  const family = ip.family === 'ipv4' ? 'inet' : 'inet6';
  return `family ${family} address ${withLength(ip)}`;
}

function sidTerm({ ip, index, isNode }: LoopbackWithSid, place: number): string[] {
  const lines = [`from route-filter ${ip.text} exact`, `then prefix-segment index ${index}`];
  if (isNode) lines.push('then prefix-segment node-segment');
  lines.push('then accept');
  return under(`policy-options policy-statement ${SID_POLICY} term sid${place + 1}`, lines);
}

function isisLines(plan: RouterPlan): string[] {
  const { node, srgb, loopbacks } = plan;
  const [metric = 0] = sharedMetrics(plan);
  const lines = ['interface lo0.0 passive'];
  if (metric > 0) lines.push(`interface lo0.0 level 2 metric ${metric}`);
  lines.push('level 1 disable', 'level 2 wide-metrics-only');
  if (node.overload) lines.push('overload');
  if (loopbacks.some(hasSid)) lines.push(`export ${SID_POLICY}`);
  if (srgb) {
    const settings = [`srgb start-label ${srgb[0]}`, `srgb index-range ${rangeSize(srgb)}`];
    if (sidFlags(plan).has('explicit-null')) settings.push('explicit-null');
    lines.push(...under('source-packet-routing', settings));
  }
  return under('protocols isis', lines);
}

function srlbLines({ srlb }: RouterPlan): string[] {
  return srlb ? [`protocols mpls label-range static-label-range ${srlb.join(' ')}`] : [];
}

function policyLines({ name, color, endpoint, labels }: PolicyPlan): string[] {
  const hops = labels.map((label, i) => `hop${i + 1} label ${label}`);
  const path = [`to ${endpoint.address}`, `color ${color}`, `primary ${name}`];
  return under('protocols source-packet-routing', [
    ...under(`segment-list ${name}`, ['inherit-label-nexthops', ...hops]),
    ...under(`source-routing-path ${name}`, path),
  ]);
}

function under(head: string, lines: readonly string[]): string[] {
  return lines.map(line => `${head} ${line}`);
}
