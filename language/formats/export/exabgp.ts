/** A controller's policy routes as an ExaBGP configuration (peering draft, 5.3 to 5.5). */
import { stackValues } from '../../explain/labels.js';
import { groupBy, unique } from '../../model/collections.js';
import { PROTOCOL_NUMBERS } from '../../model/flowspec.js';
import { addressBits, type Family, type IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import type { Match } from '../../model/path.js';
import { exitsFor } from '../../model/peerings.js';
import { loopback } from '../../model/prefixes.js';
import type { Node, Peer } from '../../model/topology.js';
import { oneLine } from '../../model/words.js';
import type { Walk } from '../../routing/walk/walk.js';
import { Claims, title, Unsuited, type Job } from './job.js';

interface Policy {
  ingress: Node;
  neighbour: IpPrefix;
  families: string[];
  route: string[];
  flow: string[];
}

/** Above the usual default of 100, so that the ingress prefers the policy route. */
const LOCAL_PREFERENCE = 200;
const IMPLICIT_NULL = 3;
const STAND_IN = { ipv4: '192.0.2.254', ipv6: '2001:db8::fe' };

const block = (head: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [`${head} {`, ...lines.map(line => `  ${line}`), '}'];
/** ExaBGP reads quotes, braces and semicolons even in a comment. */
const comment = (text: string): string => `# ${oneLine(text).replace(/["'{};]/g, '_')}`;

export function exabgp(job: Job): string {
  const claims = new Claims();
  const policies = job.policies(walk => policyOf(walk, claims));
  const controller = (family: Family): string => {
    const given = job.options.controller?.find(address => address.family === family);
    if (!given)
      job.notes.add(
        `The controller's address ${STAND_IN[family]} is made up. Give yours with --controller.`,
      );
    return given?.address ?? STAND_IN[family];
  };
  return [...groupBy(policies, policy => policy.ingress)]
    .map(([ingress, own]) => {
      return [
        comment(`The iBGP session to ${ingress.name}`),
        ...block(`neighbor ${own[0].neighbour.address}`, [
          `router-id ${controller('ipv4')};`,
          `local-address ${controller(own[0].neighbour.family)};`,
          `local-as ${String(ingress.asn)};`,
          `peer-as ${String(ingress.asn)};`,
          ...block(
            'family',
            unique(own.flatMap(policy => policy.families)).map(family => `${family};`),
          ),
          ...block(
            'static',
            own.flatMap(policy => policy.route),
          ),
          ...block(
            'flow',
            own.flatMap(policy => policy.flow),
          ),
        ]),
        '',
      ].join('\n');
    })
    .join('\n');
}

/** The ingress resolves the next hop by the first segment's SID, and pushes the route's labels below that. */
function nextHopOf({ plan: { first } }: Walk): IpPrefix {
  const ip = first?.kind === 'prefix' ? first.sid.prefix.ip : undefined;
  if (!ip || ip.length < addressBits(ip.family))
    throw new Refusal(
      "its first segment must be a host prefix's SID, to serve as the BGP next hop",
    );
  return ip;
}

function asPathOf({ states }: Walk, destination: IpPrefix): number[] {
  const peers = states
    .map(state => state.node)
    .filter((node): node is Peer => node.kind === 'peer');
  const [best] = exitsFor(destination, peers);
  return best?.route.asPath.length
    ? best.route.asPath
    : peers.slice(0, 1).flatMap(peer => peer.asn ?? []);
}

function policyOf(walk: Walk, claims: Claims): Policy {
  const { path, ingress, labels } = walk.plan;
  const { routeTarget, routeDistinguisher = routeTarget, matches } = path;
  const destination = path.destination?.value;
  if (!destination) throw new Unsuited('it has no destination');
  if (ingress.role === 'host')
    throw new Unsuited('a host takes a static route, from --to iproute2');
  const neighbour = loopback(ingress, 'ipv4') ?? loopback(ingress, 'ipv6');
  if (!neighbour || ingress.asn === undefined)
    throw new Refusal(
      `${ingress.name} needs ${neighbour ? 'an "asn"' : 'a loopback'} for its BGP session`,
    );
  if (!routeTarget && (matches.length > 0 || routeDistinguisher))
    throw new Refusal(
      `${matches.length > 0 ? 'a FlowSpec rule steers into a VRF, so it' : 'a VPN route'} needs a route-target`,
    );
  if (routeTarget && labels.length === 0)
    throw new Refusal('a VPN route needs a label below its first segment');
  // The length of an NLRI is one byte, in bits (RFC 8277, 2.3).
  if (24 * labels.length + (routeTarget ? 64 : 0) + destination.length > 255)
    throw new Refusal(`${labels.length} labels do not fit in one BGP route`);
  const nextHop = nextHopOf(walk);
  const { family } = destination;
  // ExaBGP 4.2 rejects FlowSpec on a session with the extended next hops of RFC 8950.
  if (family === 'ipv4' && nextHop.family === 'ipv6')
    throw new Refusal(
      'an IPv4 route needs an IPv4 next hop, so its first segment must be an IPv4 SID',
    );
  const flow = routeTarget && matches.length > 0 ? flowRule(destination, matches, routeTarget) : [];
  claims.claim(walk, destination.text, routeDistinguisher);
  const routeFamily = `${family} ${routeTarget ? 'mpls-vpn' : 'nlri-mpls'}`;
  const asPath = asPathOf(walk, destination);
  const attributes = [
    // An IPv6 route reaches an IPv4 next hop by its mapped address (RFC 4798, 2).
    `next-hop ${family === 'ipv6' && nextHop.family === 'ipv4' ? '::ffff:' : ''}${nextHop.address}`,
    `label [ ${labels.length > 0 ? stackValues(labels).join(' ') : String(IMPLICIT_NULL)} ]`,
    ...(routeTarget
      ? [`rd ${routeDistinguisher ?? routeTarget}`, `extended-community [ target:${routeTarget} ]`]
      : []),
    ...(asPath.length > 0 ? [`as-path [ ${asPath.join(' ')} ]`] : []),
    `local-preference ${LOCAL_PREFERENCE}`,
  ];
  return {
    ingress,
    neighbour,
    families: [routeFamily, ...(flow.length > 0 ? [`${family} flow`] : [])],
    route: [comment(title(walk)), `route ${destination.text} ${attributes.join(' ')};`],
    flow: flow.length > 0 ? [comment(title(walk)), ...flow] : [],
  };
}

/** FlowSpec carries no labels, so the rule redirects into the VRF that holds the VPN route (RFC 8955, 7.4). */
function flowRule(destination: IpPrefix, matches: readonly Match[], routeTarget: string): string[] {
  if (!(Number(routeTarget.split(':')[0]) <= 0xffff))
    throw new Refusal(
      'ExaBGP 4.2 redirects only to a route target whose AS number is at most 65535',
    );
  const components = [
    `destination ${destination.text};`,
    ...matches.map(match => component(match, destination.family)),
  ];
  return block('route', [
    ...block('match', components),
    ...block('then', [`redirect ${routeTarget};`]),
  ]);
}

const IPV6_NAME: Record<string, string> = { protocol: 'next-header', dscp: 'traffic-class' };
/** ExaBGP takes a range only for these; the others get each value. */
const RANGED = ['source-port', 'destination-port', 'packet-length'];

function component({ field, values: items }: Match, family: Family): string {
  if (field === 'fragment' && family === 'ipv6')
    throw new Refusal('ExaBGP matches fragments for IPv4 only');
  const words = items.flatMap((item): string[] => {
    if (typeof item === 'string')
      return [String(field === 'protocol' ? PROTOCOL_NUMBERS[item] : item)];
    if ('family' in item) {
      if (item.family !== family)
        throw new Refusal('its "match source" and its destination are of different families');
      return [item.text];
    }
    const [low, high] = item;
    if (RANGED.includes(field)) return [low === high ? `=${low}` : `>=${low}&<=${high}`];
    return Array.from({ length: high - low + 1 }, (_, i) => String(low + i));
  });
  const name = family === 'ipv6' ? (IPV6_NAME[field] ?? field) : field;
  return `${name} ${field === 'source' ? words.join('') : `[ ${words.join(' ')} ]`};`;
}
