/** Static MPLS routes for a Linux host (peering draft, 5.1). */
import { stackValues } from '../../explain/labels.js';
import { defined, getOrAdd } from '../../model/collections.js';
import type { Family, IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import { loopback } from '../../model/prefixes.js';
import type { Node } from '../../model/topology.js';
import { oneLine } from '../../model/words.js';
import type { Hop } from '../../routing/walk/walk.js';
import { ipv4Mapped } from '../addresses.js';
import { Unsuited, type ExportRun } from './export-run.js';
import { destinationOf, forEachPolicy, policyTitle, TrafficClaims } from './policies.js';

interface Gateway {
  address: IpPrefix;
  /** It is the neighbour's address on the link, and not its loopback. */
  isOnLink: boolean;
}

/** The kernel's MAX_NEW_LABELS. */
const MOST_LABELS = 30;

export function iproute2(run: ExportRun): string {
  const claims = new TrafficClaims(run.advice);
  const isForHostsOnly = leavesRoutersOut(run);
  const routes = new Map<Node, string[]>();
  forEachPolicy(run, walk => {
    const { path, ingress } = walk.plan;
    const destination = destinationOf(path);
    if (isForHostsOnly && ingress.role !== 'host') {
      throw new Unsuited(`${ingress.name} is no host. ${run.advice.linuxRouter}`);
    }
    if (path.matches.length > 0 || path.routeTarget) {
      throw new Unsuited('a static route has no route target and no match fields');
    }
    const nextHops = walk.start.hops.map(hop => nextHopOf(run, hop, destination.family));
    claims.claim(walk, destination);
    const route = `# ${oneLine(policyTitle(path))}\n${routeCommand(destination, nextHops)}\n`;
    getOrAdd(routes, ingress, () => []).push(route);
  });

  if (routes.size > 1) {
    run.notes.add(`The routes are for ${routes.size} ingresses. ${run.advice.severalIngresses}.`);
  }
  const parts = Array.from(
    routes,
    ([ingress, own]) => `# Run on ${oneLine(ingress.name)}.\n${own.join('')}`,
  );
  return parts.join('\n');
}

/** Where there are hosts, a router gets routes only if the user asks for them. */
function leavesRoutersOut({ options, network }: ExportRun): boolean {
  if (options.paths || options.ingress) return false;
  return network.nodes.some(node => node.role === 'host');
}

function routeCommand({ family, text }: IpPrefix, nextHops: readonly string[]): string {
  const ip = family === 'ipv6' ? 'ip -6' : 'ip';
  const ways = nextHops.length === 1 ? nextHops : nextHops.map(hop => `nexthop ${hop}`);
  return `${ip} route replace ${text} ${ways.join(' ')}`;
}

function nextHopOf({ notes }: ExportRun, hop: Hop, family: Family): string {
  const { from, to } = hop;
  if (to.tunnel) {
    throw new Refusal(
      `its first hop is an MPLS-in-UDP tunnel to ${to.tunnel.to.name}, ` +
        'which a static route cannot express',
    );
  }
  if (to.stack.length > MOST_LABELS) {
    throw new Refusal(
      `it needs ${to.stack.length} labels, and Linux pushes at most ${MOST_LABELS}`,
    );
  }
  const { address, isOnLink } = gatewayOf(hop, family);
  const device = deviceOf(hop);
  if (!isOnLink && device === undefined) {
    notes.add(
      `The link from ${from.node.name} to ${to.node.name} states no address or interface, so ` +
        `the next hop is the loopback ${address.address}, which must be on a connected subnet.`,
    );
  }
  if (family === 'ipv6' && address.family === 'ipv4') {
    notes.add(
      `${to.node.name} has no IPv6 address, so an IPv6 route uses its IPv4-mapped one, ` +
        'which a host may not resolve. State an IPv6 address on the link.',
    );
  }

  const words: string[] = [];
  if (to.stack.length > 0) words.push(`encap mpls ${stackValues(to.stack).join('/')}`);
  words.push(`via ${viaText(address, family)}`);
  if (device !== undefined) words.push(`dev ${shellWord(device)}`);
  if (device !== undefined && !isOnLink) words.push('onlink');
  return words.join(' ');
}

/**
 * The neighbour's address on the link if the file gives one, else its loopback; of the route's
 * family if it can be.
 */
function gatewayOf(hop: Hop, family: Family): Gateway {
  const { node } = hop.to;
  const onLink = farAddresses(hop);
  const loopbacks = node.kind === 'node' ? [loopback(node, 'ipv4'), loopback(node, 'ipv6')] : [];
  const all = [...onLink, ...defined(loopbacks)];
  const address = all.find(candidate => candidate.family === family) ?? all[0];
  if (!address) {
    throw new Refusal(
      `its next hop ${node.name} has no address. ` +
        `State one in "from ${node.name} { address ... }" on the link`,
    );
  }
  return { address, isOnLink: onLink.includes(address) };
}

function farAddresses({ wire, to }: Hop): readonly IpPrefix[] {
  if (wire.kind === 'peer-link') return defined([wire.remote]);
  return wire.ports.find(port => port.node === to.node)?.addresses ?? [];
}

function deviceOf({ wire, from }: Hop): string | undefined {
  if (wire.kind === 'peer-link') return undefined;
  return wire.ports.find(port => port.node === from.node)?.interface;
}

function viaText(gateway: IpPrefix, family: Family): string {
  if (gateway.family === family) return gateway.address;
  return family === 'ipv4' ? `inet6 ${gateway.address}` : ipv4Mapped(gateway);
}

function shellWord(word: string): string {
  if (/^[\w.:@/-]+$/.test(word)) return word;
  return `'${oneLine(word).replaceAll("'", "'\\''")}'`;
}
