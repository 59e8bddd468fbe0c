/** Writes EOS configs. */
import type { Range } from '../../../model/block.js';
import { isHostPrefix } from '../../addresses.js';
import type { ConfigWriter } from '../../export/config/config-writer.js';
import {
  indentedUnder,
  ipAddressLine,
  metricWord,
  withSeparators,
} from '../../export/config/ios-like-lines.js';
import {
  hasSid,
  isPointToPoint,
  rangeSize,
  type InterfacePlan,
  type LoopbackPlan,
  type LoopbackWithSid,
  type PolicyPlan,
  type RouterPlan,
} from '../../export/config/router-plan.js';
import { EOS_DEFAULTS, EOS_SRLB } from './defaults.js';

/** A loopback's own default. EOS takes no metric of 0, so each prefix's metric is added to this. */
const LOOPBACK_METRIC = EOS_DEFAULTS.loopbackMetric.passiveIsis;

export const EOS_WRITER: ConfigWriter = {
  platform: EOS_DEFAULTS.platform,
  extension: 'cfg',
  commentMark: '!',
  defaultSrlb: EOS_SRLB,
  steers: false,
  interfaceName: /^(?:Ethernet|Port-Channel)\d+(?:\/\d+){0,2}$/,
  newInterface: index => `Ethernet${index + 1}`,
  objection,
  caution,
  write,
};

function objection({ loopbacks }: RouterPlan): string | undefined {
  const flagged = loopbacks.filter(hasPrefixSegment).find(({ flag }) => flag !== 'php');
  if (!flagged) return undefined;
  return (
    `${flagged.ip.text} is ${flagged.flag}, ` +
    'and the export knows that flag on EOS for node segments only'
  );
}

function caution({ srgb, srlb }: RouterPlan): string | undefined {
  if (!leavesDefaultBlocks(srgb) && !leavesDefaultBlocks(srlb)) return undefined;
  return (
    'EOS takes a label block only where its other label ranges leave room. ' +
    'Shrink those with "mpls label range" first.'
  );
}

/** The default SRLB follows the default SRGB. */
function leavesDefaultBlocks(range: Range | undefined): boolean {
  if (!range) return false;
  const [low, high] = range;
  return low < EOS_DEFAULTS.srgb[0] || high > EOS_SRLB[1];
}

function write(plan: RouterPlan): string[] {
  const sections = [
    [`hostname ${plan.hostname}`],
    ...plan.interfaces.map(entry => interfaceBlock(entry, plan)),
    ...plan.loopbacks.map(loopbackBlock),
    forwardingLines(plan),
    isisBlock(plan),
  ];
  if (plan.policies.length > 0) {
    const segmentRouting = block('segment-routing', policyBlocks(plan));
    sections.push(block('router traffic-engineering', segmentRouting));
  }
  return [...withSeparators(sections), 'end'];
}

function interfaceBlock(entry: InterfacePlan, { ipv6 }: RouterPlan): string[] {
  const { name, description, addresses, port, passive, adjSid } = entry;
  const lines = [`description ${description}`, 'no switchport', ...addresses.map(ipAddressLine)];
  if (ipv6) lines.push('ipv6 enable');
  if (adjSid !== undefined) lines.push(`adjacency-segment ipv4 p2p label ${adjSid}`);
  lines.push('isis enable 1', `isis metric ${metricWord(port.metric)}`);
  if (isPointToPoint(entry)) lines.push('isis network point-to-point');
  if (passive) lines.push('isis passive');
  return block(`interface ${name}`, lines);
}

function loopbackBlock(loopback: LoopbackPlan, number: number): string[] {
  const { ip, index, flag, metric } = loopback;
  const lines = [ipAddressLine(ip)];
  if (index !== undefined && takesNodeSegment(loopback)) {
    const option = flag === 'php' ? '' : ` ${flag}`;
    lines.push(`node-segment ${ip.family} index ${index}${option}`);
  }
  lines.push('isis enable 1');
  if (metric > 0) lines.push(`isis metric ${LOOPBACK_METRIC + metric}`);
  lines.push('isis passive');
  return block(`interface Loopback${number}`, lines);
}

function takesNodeSegment({ ip, isNode }: LoopbackPlan): boolean {
  return isNode && isHostPrefix(ip);
}

/** Any other SID is a prefix segment, which stands under the process. */
function hasPrefixSegment(loopback: LoopbackPlan): loopback is LoopbackWithSid {
  return hasSid(loopback) && !takesNodeSegment(loopback);
}

function forwardingLines({ ipv6, srgb, srlb }: RouterPlan): string[] {
  const lines = ['ip routing'];
  if (ipv6) lines.push('ipv6 unicast-routing');
  if (srgb) lines.push('mpls ip', labelRangeLine('isis-sr', srgb));
  if (srlb) lines.push(labelRangeLine('srlb', srlb));
  return lines;
}

function labelRangeLine(name: string, range: Range): string {
  return `mpls label range ${name} ${range[0]} ${rangeSize(range)}`;
}

function isisBlock({ node, net, ipv6, srgb, loopbacks }: RouterPlan): string[] {
  const lines = [`net ${net}`, 'is-type level-2'];
  if (node.overload) lines.push('set-overload-bit');
  lines.push('address-family ipv4 unicast');
  if (ipv6) lines.push('address-family ipv6 unicast');
  if (!srgb) return block('router isis 1', lines);

  const segments = loopbacks
    .filter(hasPrefixSegment)
    .map(({ ip, index }) => `prefix-segment ${ip.text} index ${index}`);
  const segmentRouting = block('segment-routing mpls', ['no shutdown', ...segments]);
  return block('router isis 1', [...lines, ...segmentRouting]);
}

/**
 * A static policy needs a binding SID. They are taken from the top of the SRLB, round the node's
 * own labels.
 */
function policyBlocks({ node, policies, srlb = EOS_SRLB }: RouterPlan): string[] {
  const taken = new Set(node.localSids.map(sid => sid.value));
  const lines: string[] = [];
  let bindingSid = srlb[1];
  for (const policy of policies) {
    while (taken.has(bindingSid)) bindingSid--;
    lines.push(...policyBlock(policy, bindingSid));
    taken.add(bindingSid);
  }
  return lines;
}

function policyBlock({ name, color, endpoint, labels }: PolicyPlan, bindingSid: number): string[] {
  return block(`policy endpoint ${endpoint.address} color ${color}`, [
    `binding-sid ${bindingSid}`,
    `name ${name}`,
    ...block('path-group preference 100', [`segment-list label-stack ${labels.join(' ')}`]),
  ]);
}

function block(head: string, lines: readonly string[]): string[] {
  return indentedUnder(head, lines, '   ');
}
