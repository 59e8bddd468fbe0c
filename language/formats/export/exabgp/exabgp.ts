/** A controller's policy routes as an ExaBGP configuration (peering draft, 5.3 to 5.5). */
import { groupBy, unique } from '../../../model/collections.js';
import type { Family } from '../../../model/ip.js';
import type { ExportRun } from '../export-run.js';
import { forEachPolicy, TrafficClaims } from '../policies.js';
import { bgpPolicyOf, type BgpPolicy } from './bgp-policy.js';
import { exabgpBlock, exabgpComment } from './syntax.js';

const CONTROLLER_STAND_IN = { ipv4: '192.0.2.254', ipv6: '2001:db8::fe' };

export function exabgp(run: ExportRun): string {
  const claims = new TrafficClaims(run.advice);
  const policies: BgpPolicy[] = [];
  forEachPolicy(run, walk => {
    policies.push(bgpPolicyOf(run, walk, claims));
  });
  const byIngress = groupBy(policies, policy => policy.session.ingress);
  return Array.from(byIngress.values(), own => sessionText(run, own)).join('\n');
}

function sessionText(run: ExportRun, policies: readonly [BgpPolicy, ...BgpPolicy[]]): string {
  const { ingress, neighbour, asn } = policies[0].session;
  const families = unique(policies.flatMap(policy => policy.families)).map(name => `${name};`);
  const routes = policies.flatMap(policy => policy.route);
  const flowRules = policies.flatMap(policy => policy.flowRule);
  const lines = [
    exabgpComment(`The iBGP session to ${ingress.name}`),
    ...exabgpBlock(`neighbor ${neighbour.address}`, [
      `router-id ${controllerAddress(run, 'ipv4')};`,
      `local-address ${controllerAddress(run, neighbour.family)};`,
      `local-as ${asn};`,
      `peer-as ${asn};`,
      ...exabgpBlock('family', families),
      ...exabgpBlock('static', routes),
      ...exabgpBlock('flow', flowRules),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function controllerAddress({ options, notes, advice }: ExportRun, family: Family): string {
  const given = options.controller?.find(address => address.family === family);
  if (given) return given.address;
  const standIn = CONTROLLER_STAND_IN[family];
  notes.add(`The controller's address ${standIn} is made up. ${advice.controller}.`);
  return standIn;
}
