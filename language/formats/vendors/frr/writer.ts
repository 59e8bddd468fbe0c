import { overlapAmong } from '../../../model/block.js';
import { withLength } from '../../addresses.js';
import {
  section,
  sharedMetrics,
  type LoopbackPlan,
  type Platform,
  type PolicyPlan,
  type some,
} from '../../export/platform.js';

const block = (head: string, ...lines: Parameters<typeof some>): string[] => [
  ...section(' ')(head, ...lines),
  'exit',
];
const FLAGS = { 'php': '', 'no-php': ' no-php-flag', 'explicit-null': ' explicit-null' };
const DEFAULT_SRLB = [15000, 15999] as const;

const addressLine = (ip: LoopbackPlan['ip']): string =>
  `${ip.family === 'ipv4' ? 'ip' : 'ipv6'} address ${withLength(ip)}`;

function policyLines({ name, color, endpoint, labels }: PolicyPlan): string[] {
  return [
    ...block(
      `segment-list ${name}`,
      labels.map((label, i) => `index ${10 * (i + 1)} mpls label ${label}`),
    ),
    ...block(
      `policy color ${color} endpoint ${endpoint.address}`,
      `name ${name}`,
      `candidate-path preference 100 name ${name} explicit segment-list ${name}`,
    ),
  ];
}

export const FRR_WRITER: Platform = {
  name: 'FRRouting',
  extension: 'conf',
  commentMark: '!',
  defaultSrlb: undefined,
  steers: true,
  interfaceName: /^(?!lo$|eth0$)[a-z][\w.-]{0,14}$/,
  newInterface: index => `eth${index + 1}`,

  objection(plan) {
    const { srgb, srlb = DEFAULT_SRLB } = plan;
    if (srgb && srgb[1] - srgb[0] >= 65535)
      return 'its SRGB has more than the 65535 labels that FRRouting takes';
    if (srgb && overlapAmong([srgb, srlb]))
      return `its SRGB overlaps FRRouting's default SRLB, ${srlb.join('-')}. State another`;
    return sharedMetrics(plan).length > 1
      ? 'its prefixes have different metrics, and FRRouting has one for the loopback'
      : undefined;
  },

  write(plan) {
    const { node, hostname, net, srgb, srlb, ipv6, loopbacks, interfaces, policies } = plan;
    const isis = ['ip router isis 1', ipv6 && 'ipv6 router isis 1'];
    const msd = node.msd?.value ?? 0;
    const sr = srgb
      ? [
          'segment-routing on',
          `segment-routing global-block ${srgb.join(' ')}${srlb ? ` local-block ${srlb.join(' ')}` : ''}`,
          msd >= 1 && msd <= 16 && `segment-routing node-msd ${msd}`,
          ...loopbacks.map(
            ({ ip, index, flag, isNode }) =>
              index !== undefined &&
              `segment-routing prefix ${ip.text} index ${index}${FLAGS[flag]}${isNode ? '' : ' n-flag-clear'}`,
          ),
        ]
      : [];
    return [
      ['frr defaults traditional', `hostname ${hostname}`],
      ...policies.flatMap(({ destination, endpoint, color }) =>
        destination
          ? [
              [
                `${destination.family === 'ipv4' ? 'ip' : 'ipv6'} route ${destination.text} ${endpoint.address} color ${color}`,
              ],
            ]
          : [],
      ),
      block(
        'interface lo',
        loopbacks.map(({ ip }) => addressLine(ip)),
        isis,
        `isis metric ${sharedMetrics(plan)[0] ?? 0}`,
        'isis passive',
      ),
      ...interfaces.map(({ name, description, addresses, port, passive }) =>
        block(
          `interface ${name}`,
          `description ${description}`,
          addresses.map(addressLine),
          isis,
          `isis metric ${port.metric}`,
          port.link.kind === 'link' && 'isis network point-to-point',
          passive && 'isis passive',
        ),
      ),
      block(
        'router isis 1',
        'is-type level-2-only',
        `net ${net}`,
        node.overload && 'set-overload-bit',
        sr,
      ),
      ...(policies.length > 0
        ? [block('segment-routing', block('traffic-eng', policies.flatMap(policyLines)))]
        : []),
    ].flatMap(lines => [...lines, '!']);
  },
};
