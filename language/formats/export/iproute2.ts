/** Static MPLS routes for a Linux host (peering draft, 5.1). */
import { stackValues } from '../../explain/labels.js';
import { groupBy } from '../../model/collections.js';
import type { Family, IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import { loopback } from '../../model/prefixes.js';
import { oneLine } from '../../model/words.js';
import type { Hop } from '../../routing/walk/walk.js';
import { Claims, title, Unsuited, type Job } from './job.js';

const shellWord = (word: string): string =>
  /^[\w.:@/-]+$/.test(word) ? word : `'${oneLine(word).replaceAll("'", "'\\''")}'`;

export function iproute2(job: Job): string {
  const claims = new Claims();
  const hostsOnly =
    !job.options.paths &&
    !job.options.ingress &&
    job.network.nodes.some(node => node.role === 'host');
  const routes = job.policies(walk => {
    const { path, ingress } = walk.plan;
    const destination = path.destination?.value;
    if (!destination) throw new Unsuited('it has no destination');
    if (hostsOnly && ingress.role !== 'host')
      throw new Unsuited(`${ingress.name} is no host. If it runs Linux, ask for it with --from`);
    if (path.matches.length > 0 || path.routeTarget)
      throw new Unsuited('a static route has no route target and no match fields');
    const hops = walk.start.hops.map(hop => nextHop(job, hop, destination.family));
    claims.claim(walk, destination.text);
    const command = `ip ${destination.family === 'ipv6' ? '-6 ' : ''}route replace ${destination.text}`;
    return {
      ingress,
      text: `# ${oneLine(title(walk))}\n${command} ${hops.length === 1 ? hops.join('') : hops.map(hop => `nexthop ${hop}`).join(' ')}\n`,
    };
  });
  const byIngress = groupBy(routes, route => route.ingress);
  if (byIngress.size > 1)
    job.notes.add(
      `The routes are for ${byIngress.size} ingresses. Run each part on its own one, or pick one with --from.`,
    );
  return [...byIngress]
    .map(
      ([ingress, own]) =>
        `# Run on ${oneLine(ingress.name)}.\n${own.map(route => route.text).join('')}`,
    )
    .join('\n');
}

/** The neighbour's address on the link if the file gives one, else its loopback; of the route's family if it can be. */
function gatewayOf(
  { wire, to: { node } }: Hop,
  family: Family,
): { address: IpPrefix; onLink: boolean } | undefined {
  const onLink =
    wire.kind === 'peer-link'
      ? wire.remote
        ? [wire.remote]
        : []
      : (wire.ports.find(port => port.node === node)?.addresses ?? []);
  const loopbacks =
    node.kind === 'node' ? [loopback(node, 'ipv4') ?? [], loopback(node, 'ipv6') ?? []].flat() : [];
  const all = [...onLink, ...loopbacks];
  const address = all.find(candidate => candidate.family === family) ?? all[0];
  return address && { address, onLink: onLink.includes(address) };
}

function nextHop(job: Job, hop: Hop, family: Family): string {
  const { from, to, wire } = hop;
  if (to.tunnel)
    throw new Refusal(
      `its first hop is an MPLS-in-UDP tunnel to ${to.tunnel.to.name}, which a static route cannot express`,
    );
  const gateway = gatewayOf(hop, family);
  if (!gateway)
    throw new Refusal(
      `its next hop ${to.node.name} has no address. State one in "from ${to.node.name} { address ... }" on the link`,
    );
  const { address, onLink } = gateway;
  const device =
    wire.kind === 'peer-link'
      ? undefined
      : wire.ports.find(port => port.node === from.node)?.interface;
  if (!onLink && device === undefined)
    job.notes.add(
      `The link from ${from.node.name} to ${to.node.name} states no address or interface, so the next hop is the loopback ${address.address}, which must be on a connected subnet.`,
    );
  if (family === 'ipv6' && address.family === 'ipv4')
    job.notes.add(
      `${to.node.name} has no IPv6 address, so an IPv6 route uses its IPv4-mapped one, which a host may not resolve. State an IPv6 address on the link.`,
    );
  const via =
    address.family === family
      ? address.address
      : family === 'ipv4'
        ? `inet6 ${address.address}`
        : `::ffff:${address.address}`;
  return [
    to.stack.length > 0 && `encap mpls ${stackValues(to.stack).join('/')}`,
    `via ${via}`,
    device !== undefined && `dev ${shellWord(device)}${onLink ? '' : ' onlink'}`,
  ]
    .filter(Boolean)
    .join(' ');
}
