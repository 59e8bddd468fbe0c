import type { Range } from '../../../model/block.js';
import { addressBits, type IpPrefix } from '../../../model/ip.js';
import { MAX_METRIC } from '../../../model/topology.js';
import { withLength } from '../../addresses.js';
import {
  section,
  some,
  type LoopbackPlan,
  type Platform,
  type RouterPlan,
} from '../../export/platform.js';

const block = section('   ');
const DEFAULT_SRGB: Range = [900000, 965535];
const DEFAULT_SRLB: Range = [965536, 1031071];
/** A loopback's own default. EOS takes no metric of 0, so each prefix's metric is added to this. */
const LOOPBACK_METRIC = 10;

const addressLine = (ip: IpPrefix): string =>
  `${ip.family === 'ipv4' ? 'ip' : 'ipv6'} address ${withLength(ip)}`;
const rangeLine = (name: string, [low, high]: Range): string =>
  `mpls label range ${name} ${low} ${high - low + 1}`;
const isNodeSegment = ({ ip, isNode }: LoopbackPlan): boolean =>
  isNode && ip.length === addressBits(ip.family);

function loopbackLines(loopback: LoopbackPlan, i: number): string[] {
  const { ip, index, flag, metric } = loopback;
  const sid =
    index !== undefined &&
    isNodeSegment(loopback) &&
    `node-segment ${ip.family} index ${index}${flag === 'php' ? '' : ` ${flag}`}`;
  return block(
    `interface Loopback${i}`,
    addressLine(ip),
    sid,
    'isis enable 1',
    metric > 0 && `isis metric ${LOOPBACK_METRIC + metric}`,
    'isis passive',
  );
}

/** A static policy needs a binding SID. They are taken from the top of the SRLB, round the node's own labels. */
function policyLines({ node, policies, srlb = DEFAULT_SRLB }: RouterPlan): string[] {
  let binding = srlb[1] + 1;
  return policies.flatMap(({ name, color, endpoint, labels }) => {
    do binding--;
    while (node.localSids.some(sid => sid.value === binding));
    return block(
      `policy endpoint ${endpoint.address} color ${color}`,
      `binding-sid ${binding}`,
      `name ${name}`,
      block('path-group preference 100', `segment-list label-stack ${labels.join(' ')}`),
    );
  });
}

export const EOS_WRITER: Platform = {
  name: 'EOS',
  extension: 'cfg',
  commentMark: '!',
  defaultSrlb: DEFAULT_SRLB,
  steers: false,
  interfaceName: /^(?:Ethernet|Port-Channel)\d+(?:\/\d+){0,2}$/,
  newInterface: index => `Ethernet${index + 1}`,

  objection({ loopbacks }) {
    const flagged = loopbacks.find(
      loopback =>
        loopback.index !== undefined && loopback.flag !== 'php' && !isNodeSegment(loopback),
    );
    return (
      flagged &&
      `${flagged.ip.text} is ${flagged.flag}, and the export knows that flag on EOS for node segments only`
    );
  },

  caution({ srgb, srlb }) {
    const outside = [srgb, srlb].some(
      range => range && (range[0] < DEFAULT_SRGB[0] || range[1] > DEFAULT_SRLB[1]),
    );
    return outside
      ? 'EOS takes a label block only where its other label ranges leave room. Shrink those with "mpls label range" first.'
      : undefined;
  },

  write(plan) {
    const { node, hostname, net, srgb, srlb, ipv6, loopbacks, interfaces, policies } = plan;
    const segments = loopbacks.map(
      loopback =>
        loopback.index !== undefined &&
        !isNodeSegment(loopback) &&
        `prefix-segment ${loopback.ip.text} index ${loopback.index}`,
    );
    return [
      [`hostname ${hostname}`],
      ...interfaces.map(({ name, description, addresses, port, passive, adjSid }) =>
        block(
          `interface ${name}`,
          `description ${description}`,
          'no switchport',
          addresses.map(addressLine),
          ipv6 && 'ipv6 enable',
          adjSid !== undefined && `adjacency-segment ipv4 p2p label ${adjSid}`,
          'isis enable 1',
          `isis metric ${port.metric === MAX_METRIC ? 'maximum' : String(port.metric)}`,
          port.link.kind === 'link' && 'isis network point-to-point',
          passive && 'isis passive',
        ),
      ),
      ...loopbacks.map(loopbackLines),
      some(
        'ip routing',
        ipv6 && 'ipv6 unicast-routing',
        srgb && 'mpls ip',
        srgb && rangeLine('isis-sr', srgb),
        srlb && rangeLine('srlb', srlb),
      ),
      block(
        'router isis 1',
        `net ${net}`,
        'is-type level-2',
        node.overload && 'set-overload-bit',
        'address-family ipv4 unicast',
        ipv6 && 'address-family ipv6 unicast',
        srgb ? block('segment-routing mpls', 'no shutdown', segments) : [],
      ),
      ...(policies.length > 0
        ? [block('router traffic-engineering', block('segment-routing', policyLines(plan)))]
        : []),
    ]
      .flatMap(lines => [...lines, '!'])
      .concat('end');
  },
};
