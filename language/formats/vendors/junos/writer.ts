import type { IpPrefix } from '../../../model/ip.js';
import { withLength } from '../../addresses.js';
import {
  sharedMetrics,
  some,
  type InterfacePlan,
  type LoopbackPlan,
  type Platform,
  type PolicyPlan,
  type RouterPlan,
} from '../../export/platform.js';

const under = (head: string, ...lines: Parameters<typeof some>): string[] =>
  some(...lines).map(line => `${head} ${line}`.trimEnd());
const addressLine = (ip: IpPrefix): string =>
  `family ${ip.family === 'ipv4' ? 'inet' : 'inet6'} address ${withLength(ip)}`;
const withSids = ({ loopbacks }: RouterPlan): LoopbackPlan[] =>
  loopbacks.filter(({ index }) => index !== undefined);

function interfaceLines(
  { name, description, addresses, port, passive, adjSid }: InterfacePlan,
  { srgb, ipv6 }: RouterPlan,
): string[] {
  const [physical = name, unit = '0'] = name.split('.');
  return [
    ...under(
      `interfaces ${physical} unit ${unit}`,
      `description "${description}"`,
      addresses.map(addressLine),
      'family iso',
      ipv6 && 'family inet6',
      srgb && 'family mpls',
    ),
    ...under(
      `protocols isis interface ${physical}.${unit}`,
      `level 2 metric ${port.metric}`,
      port.link.kind === 'link' && 'point-to-point',
      passive && 'passive',
      adjSid !== undefined && `level 2 ipv4-adjacency-segment unprotected label ${adjSid}`,
    ),
    ...some(srgb && `protocols mpls interface ${physical}.${unit}`),
  ];
}

function sidTerm({ ip, index, isNode }: LoopbackPlan, i: number): string[] {
  return under(
    `policy-options policy-statement PREFIX-SIDS term sid${i + 1}`,
    `from route-filter ${ip.text} exact`,
    `then prefix-segment index ${String(index)}`,
    isNode && 'then prefix-segment node-segment',
    'then accept',
  );
}

function policyLines({ name, color, endpoint, labels }: PolicyPlan): string[] {
  return under(
    'protocols source-packet-routing',
    under(
      `segment-list ${name}`,
      'inherit-label-nexthops',
      labels.map((label, i) => `hop${i + 1} label ${label}`),
    ),
    under(
      `source-routing-path ${name}`,
      `to ${endpoint.address}`,
      `color ${color}`,
      `primary ${name}`,
    ),
  );
}

export const JUNOS_WRITER: Platform = {
  name: 'Junos',
  extension: 'conf',
  commentMark: '#',
  defaultSrlb: [1_000_000, 1_048_575],
  steers: false,
  interfaceName: /^(?:[a-z]{2}-\d+\/\d+\/\d+|ae\d+)(?:\.0)?$/,
  newInterface: index => `ge-0/0/${index}`,

  objection(plan) {
    const flags = new Set(withSids(plan).map(({ flag }) => flag));
    if (flags.has('no-php'))
      return 'a SID of it is no-php, which Junos cannot advertise without an explicit null';
    if (flags.size > 1)
      return 'only some of its SIDs are explicit-null, and Junos sets that for all or none';
    return sharedMetrics(plan).length > 1
      ? 'its prefixes have different metrics, and Junos has one for the loopback'
      : undefined;
  },

  write(plan) {
    const { node, hostname, net, srgb, srlb, loopbacks, interfaces, policies } = plan;
    const sids = withSids(plan);
    const routerId = loopbacks.find(({ ip, isNode }) => isNode && ip.family === 'ipv4')?.ip.address;
    const [metric = 0] = sharedMetrics(plan);
    return under(
      'set',
      `system host-name ${hostname}`,
      srgb && 'chassis network-services enhanced-ip',
      routerId && `routing-options router-id ${routerId}`,
      under(
        'interfaces lo0 unit 0',
        loopbacks.map(({ ip }) => addressLine(ip)),
        `family iso address ${net}`,
      ),
      interfaces.flatMap(port => interfaceLines(port, plan)),
      sids.flatMap(sidTerm),
      under(
        'protocols isis',
        'interface lo0.0 passive',
        metric > 0 && `interface lo0.0 level 2 metric ${metric}`,
        'level 1 disable',
        'level 2 wide-metrics-only',
        node.overload && 'overload',
        sids.length > 0 && 'export PREFIX-SIDS',
        srgb
          ? under(
              'source-packet-routing',
              `srgb start-label ${srgb[0]}`,
              `srgb index-range ${srgb[1] - srgb[0] + 1}`,
              sids[0]?.flag === 'explicit-null' && 'explicit-null',
            )
          : [],
      ),
      srlb && `protocols mpls label-range static-label-range ${srlb.join(' ')}`,
      policies.flatMap(policyLines),
    );
  },
};
