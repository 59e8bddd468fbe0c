/** Writes FRRouting configs. */
import { overlapAmong } from '../../../model/block.js';
import type { ConfigWriter } from '../../export/config/config-writer.js';
import {
  indentedUnder,
  ipAddressLine,
  ipKeyword,
  segmentListLines,
  withSeparators,
} from '../../export/config/ios-like-lines.js';
import {
  isPointToPoint,
  rangeSize,
  sharedMetrics,
  type InterfacePlan,
  type PolicyPlan,
  type RouterPlan,
} from '../../export/config/router-plan.js';
import { USUAL_SRLB } from '../defaults.js';
import { FRR_DEFAULTS } from './defaults.js';

const FLAG_OPTIONS = { 'php': '', 'no-php': ' no-php-flag', 'explicit-null': ' explicit-null' };
const LARGEST_SRGB = 65535;
const HIGHEST_MSD = 16;

export const FRR_WRITER: ConfigWriter = {
  platform: FRR_DEFAULTS.platform,
  extension: 'conf',
  commentMark: '!',
  defaultSrlb: undefined,
  steers: true,
  interfaceName: /^(?!lo$|eth0$)[a-z][\w.-]{0,14}$/,
  newInterface: index => `eth${index + 1}`,
  objection,
  write,
};

function objection(plan: RouterPlan): string | undefined {
  const { srgb, srlb = USUAL_SRLB } = plan;
  if (srgb && rangeSize(srgb) > LARGEST_SRGB) {
    return `its SRGB has more than the ${LARGEST_SRGB} labels that FRRouting takes`;
  }
  if (srgb && overlapAmong([srgb, srlb])) {
    return `its SRGB overlaps FRRouting's default SRLB, ${srlb.join('-')}. State another`;
  }
  if (sharedMetrics(plan).length > 1) {
    return 'its prefixes have different metrics, and FRRouting has one for the loopback';
  }
  return undefined;
}

function write(plan: RouterPlan): string[] {
  const { hostname, interfaces, policies } = plan;
  const sections = [
    ['frr defaults traditional', `hostname ${hostname}`],
    ...steeringRoutes(policies).map(route => [route]),
    loopbackBlock(plan),
    ...interfaces.map(entry => interfaceBlock(entry, plan)),
    isisBlock(plan),
  ];
  if (policies.length > 0) {
    sections.push(block('segment-routing', block('traffic-eng', policies.flatMap(policyBlocks))));
  }
  return withSeparators(sections);
}

function steeringRoutes(policies: readonly PolicyPlan[]): string[] {
  const routes: string[] = [];
  for (const { destination, endpoint, color } of policies) {
    if (!destination) continue;
    const keyword = ipKeyword(destination);
    routes.push(`${keyword} route ${destination.text} ${endpoint.address} color ${color}`);
  }
  return routes;
}

function loopbackBlock(plan: RouterPlan): string[] {
  const [metric = 0] = sharedMetrics(plan);
  return block('interface lo', [
    ...plan.loopbacks.map(({ ip }) => ipAddressLine(ip)),
    ...enableIsis(plan),
    `isis metric ${metric}`,
    'isis passive',
  ]);
}

function interfaceBlock(entry: InterfacePlan, plan: RouterPlan): string[] {
  const lines = [
    `description ${entry.description}`,
    ...entry.addresses.map(ipAddressLine),
    ...enableIsis(plan),
    `isis metric ${entry.port.metric}`,
  ];
  if (isPointToPoint(entry)) lines.push('isis network point-to-point');
  if (entry.passive) lines.push('isis passive');
  return block(`interface ${entry.name}`, lines);
}

function enableIsis({ ipv6 }: RouterPlan): string[] {
  const lines = ['ip router isis 1'];
  if (ipv6) lines.push('ipv6 router isis 1');
  return lines;
}

function isisBlock(plan: RouterPlan): string[] {
  const lines = ['is-type level-2-only', `net ${plan.net}`];
  if (plan.node.overload) lines.push('set-overload-bit');
  return block('router isis 1', [...lines, ...segmentRoutingLines(plan)]);
}

function segmentRoutingLines({ node, srgb, srlb, loopbacks }: RouterPlan): string[] {
  if (!srgb) return [];
  const localBlock = srlb ? ` local-block ${srlb.join(' ')}` : '';
  const lines = [
    'segment-routing on',
    `segment-routing global-block ${srgb.join(' ')}${localBlock}`,
  ];
  const msd = node.msd?.value ?? 0;
  if (msd >= 1 && msd <= HIGHEST_MSD) lines.push(`segment-routing node-msd ${msd}`);
  for (const { ip, index, flag, isNode } of loopbacks) {
    if (index === undefined) continue;
    const options = FLAG_OPTIONS[flag] + (isNode ? '' : ' n-flag-clear');
    lines.push(`segment-routing prefix ${ip.text} index ${index}${options}`);
  }
  return lines;
}

function policyBlocks(policy: PolicyPlan): string[] {
  const { name, color, endpoint } = policy;
  return [
    ...block(`segment-list ${name}`, segmentListLines(policy)),
    ...block(`policy color ${color} endpoint ${endpoint.address}`, [
      `name ${name}`,
      `candidate-path preference 100 name ${name} explicit segment-list ${name}`,
    ]),
  ];
}

function block(head: string, lines: readonly string[]): string[] {
  return [...indentedUnder(head, lines, ' '), 'exit'];
}
