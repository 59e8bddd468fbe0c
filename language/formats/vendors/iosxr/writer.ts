import { addressBits, addressText, type IpPrefix } from '../../../model/ip.js';
import { MAX_METRIC } from '../../../model/topology.js';
import { withLength } from '../../addresses.js';
import {
  section,
  type LoopbackPlan,
  type Platform,
  type PolicyPlan,
  type some,
} from '../../export/platform.js';

const block = (head: string, ...lines: Parameters<typeof some>): string[] => [
  ...section(' ')(head, ...lines),
  '!',
];
const FLAGS = { 'php': '', 'no-php': ' php-disable', 'explicit-null': ' explicit-null' };
const LOWEST_SRGB_LABEL = 16000;

function addressLine(ip: IpPrefix): string {
  return ip.family === 'ipv6'
    ? `ipv6 address ${withLength(ip)}`
    : `ipv4 address ${ip.address} ${addressText('ipv4', (1n << 32n) - (1n << BigInt(32 - ip.length)))}`;
}

const metricLine = (metric: number): string =>
  `metric ${metric === MAX_METRIC ? 'maximum' : String(metric)}`;

function loopbackInIsis({ ip, index, flag, isNode, metric }: LoopbackPlan, i: number): string[] {
  const sid =
    index !== undefined &&
    `prefix-sid index ${index}${FLAGS[flag]}${isNode ? '' : ' n-flag-clear'}`;
  return block(
    `interface Loopback${i}`,
    'passive',
    block(`address-family ${ip.family} unicast`, metric > 0 && metricLine(metric), sid),
  );
}

function policyLines({ name, color, endpoint, labels }: PolicyPlan): string[] {
  return [
    ...block(
      `segment-list ${name}`,
      labels.map((label, i) => `index ${10 * (i + 1)} mpls label ${label}`),
    ),
    ...block(
      `policy ${name}`,
      `color ${color} end-point ${endpoint.family} ${endpoint.address}`,
      block('candidate-paths', block('preference 100', block(`explicit segment-list ${name}`))),
    ),
  ];
}

export const IOSXR_WRITER: Platform = {
  name: 'IOS XR',
  extension: 'cfg',
  commentMark: '!',
  defaultSrlb: [15000, 15999],
  steers: true,
  interfaceName: /^(?:[A-Z][A-Za-z]+\d+(?:\/\d+){3,4}|Bundle-Ether\d+|BVI\d+)$/,
  newInterface: index => `GigabitEthernet0/0/0/${index}`,

  objection({ srgb, loopbacks }) {
    const network = loopbacks.find(
      ({ ip, index }) => index !== undefined && ip.length < addressBits(ip.family),
    );
    if (network) return `IOS XR gives a SID only to a host address, and ${network.ip.text} is none`;
    return srgb && srgb[0] < LOWEST_SRGB_LABEL
      ? `its SRGB starts below ${LOWEST_SRGB_LABEL}, the lowest that IOS XR takes`
      : undefined;
  },

  write({ node, hostname, net, srgb, srlb, ipv6, loopbacks, interfaces, policies }) {
    const families = ipv6 ? ['ipv4', 'ipv6'] : ['ipv4'];
    const routes = policies.flatMap(({ destination, color, endpoint }) =>
      destination
        ? block(
            `address-family ${destination.family} unicast`,
            `${destination.text} sr-policy srte_c_${color}_ep_${endpoint.address}`,
          )
        : [],
    );
    return [
      `hostname ${hostname}`,
      ...loopbacks.flatMap(({ ip }, i) => block(`interface Loopback${i}`, addressLine(ip))),
      ...interfaces.flatMap(({ name, description, addresses }) =>
        block(
          `interface ${name}`,
          `description ${description}`,
          addresses.map(addressLine),
          ipv6 && 'ipv6 enable',
          'no shutdown',
        ),
      ),
      ...(routes.length > 0 ? block('router static', routes) : []),
      ...block(
        'router isis 1',
        node.overload && 'set-overload-bit',
        'is-type level-2-only',
        `net ${net}`,
        policies.length > 0 && 'distribute link-state',
        families.flatMap(family =>
          block(
            `address-family ${family} unicast`,
            'metric-style wide',
            family === 'ipv6' && 'single-topology',
            srgb && 'segment-routing mpls',
          ),
        ),
        loopbacks.flatMap(loopbackInIsis),
        interfaces.flatMap(({ name, port, passive, adjSid }) =>
          block(
            `interface ${name}`,
            passive && 'passive',
            port.link.kind === 'link' && 'point-to-point',
            families.flatMap(family =>
              block(
                `address-family ${family} unicast`,
                family === 'ipv4' && metricLine(port.metric),
                family === 'ipv4' && adjSid !== undefined && `adjacency-sid absolute ${adjSid}`,
              ),
            ),
          ),
        ),
      ),
      ...(srgb
        ? block(
            'segment-routing',
            `global-block ${srgb.join(' ')}`,
            srlb && `local-block ${srlb.join(' ')}`,
            policies.length > 0 ? block('traffic-eng', policies.flatMap(policyLines)) : [],
          )
        : []),
      'end',
    ];
  },
};
