/** From the network to a plan for each router. What a platform cannot express is refused by name. */
import { labelText } from '../../explain/labels.js';
import { indexOf, makeBlock, type Block, type Range } from '../../model/block.js';
import { groupBy } from '../../model/collections.js';
import { addressText, covers, parsePrefix, type IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import { wireText } from '../../model/notation.js';
import { isAnycast, loopback } from '../../model/prefixes.js';
import { isSr, type Link, type Node, type Port } from '../../model/topology.js';
import { freshName, listed } from '../../model/words.js';
import { isProvisional, srgbLabel, type Label } from '../../routing/label.js';
import { plannedSegments } from '../../routing/stack/plan.js';
import type { Walk } from '../../routing/walk/walk.js';
import { Unsuited, type Job } from './job.js';
import type { InterfacePlan, LoopbackPlan, Platform, PolicyPlan, RouterPlan } from './platform.js';

/** Gives names that are safe in any config and on any disk, each once, whatever its letter case. */
export function safeNamer(): (name: string) => string {
  const taken = new Set<string>();
  return name => {
    const plain = name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w-]+/g, '-')
      .replace(/^[-_]+|[-_]+$/g, '')
      .slice(0, 48);
    const stem =
      /^[a-z]/i.test(plain) && !/^(?:con|prn|aux|nul|com\d|lpt\d)$/i.test(plain)
        ? plain
        : `r${plain}`;
    const safe = freshName(stem, candidate => taken.has(candidate.toLowerCase()));
    taken.add(safe.toLowerCase());
    return safe;
  };
}

export function planRouters(job: Job, platform: Platform): RouterPlan[] {
  const { network } = job;
  const safeName = safeNamer();
  const hostnames = new Map(network.nodes.map(node => [node, safeName(node.name)]));
  const addresses = linkAddresses(job);
  const ipv6 = [...network.prefixes.values()].some(({ ip }) => ip.family === 'ipv6');
  const plans = network.nodes.flatMap(node =>
    job.attempt(`The node ${node.name}`, (): RouterPlan => {
      if (node.role === 'host') throw new Unsuited('it is a host. --to iproute2 gives its routes');
      for (const { extent } of [node, ...node.groups, ...node.ports.map(port => port.link)])
        job.requireSound(extent);
      if (node.hasVlfib)
        throw new Refusal(`it needs a V-LFIB, which ${platform.name} does not have`);
      const plain = node.ports.find(port => !port.link.mpls);
      if (plain)
        throw new Refusal(
          `${wireText(plain.link)} carries no MPLS, and the export writes no MPLS-in-UDP tunnels`,
        );
      const plan: RouterPlan = {
        node,
        hostname: hostnames.get(node) ?? '',
        net: `49.0001.${String(node.id + 1)
          .padStart(12, '0')
          .replace(/\d{4}(?=\d)/g, '$&.')}.00`,
        ipv6,
        srgb: isSr(node) ? oneRange(node.srgb, 'SRGB', platform) : undefined,
        srlb: node.srlb && oneRange(node.srlb, 'SRLB', platform),
        loopbacks: loopbacksOf(node),
        interfaces: interfacesOf(job, platform, node, { addresses, hostnames }),
        policies: [],
      };
      const objection = platform.objection(plan);
      if (objection) throw new Refusal(objection);
      const left = [
        node.peers.length > 0 && 'BGP peerings',
        node.services.length > 0 && 'services',
        node.encap && 'tunnel ends',
      ].filter(part => typeof part === 'string');
      if (left.length > 0)
        job.notes.add(
          `The ${listed(left)} of ${node.name} are not in its config. Give them the labels that the file states.`,
        );
      const caution = platform.caution?.(plan);
      if (caution) job.notes.add(caution);
      return plan;
    }),
  );
  addPolicies(job, platform, new Map(plans.map(plan => [plan.node, plan])));
  return plans;
}

function oneRange(block: Block | undefined, name: string, platform: Platform): Range {
  if (!block) throw new Refusal(`it has no valid ${name}`);
  if (block.key.includes(','))
    throw new Refusal(`its ${name} has several ranges, and ${platform.name} takes one`);
  const [[low]] = block.ranges as [Range];
  return [low, low + block.size - 1];
}

function loopbacksOf(node: Node): LoopbackPlan[] {
  const prefixes = new Set(
    [
      ...node.adverts.toSorted((a, b) => Number(b.loopback) - Number(a.loopback)),
      ...node.groups,
    ].flatMap(({ prefix }) => prefix ?? []),
  );
  return [...prefixes].map(prefix => {
    const advert = node.adverts.find(candidate => candidate.prefix === prefix);
    const { flag = 'php', metric = 0, group } = prefix.owners.get(node) ?? {};
    return {
      ip: advert?.ip ?? prefix.ip,
      index: (group ?? advert)?.sid?.index,
      flag,
      metric,
      isNode: (advert?.loopback ?? false) && !isAnycast(prefix),
    };
  });
}

/** Made-up subnets come from the shared address space (RFC 6598), round whatever the file states. */
function linkAddresses({ network, notes }: Job): Map<Port, IpPrefix[]> {
  const stated = [
    ...Array.from(network.prefixes.values(), prefix => prefix.ip),
    ...network.links.flatMap(link => link.ports).flatMap(port => port.addresses),
  ];
  const pool = parsePrefix('100.64.0.0/10') as IpPrefix;
  const inPool = stated.filter(ip => covers(pool, ip));
  const isNumbered = ({ ports }: Link): boolean =>
    ports.every(port => port.addresses.some(ip => ip.family === 'ipv4' && ip.length < 32));
  let next = pool.value;
  const allocate = (length: number): bigint => {
    const size = 1n << BigInt(32 - length);
    for (;;) {
      const subnet = { ...pool, length, value: ((next + size - 1n) / size) * size };
      next = subnet.value + size;
      if (!inPool.some(ip => covers(ip, subnet) || covers(subnet, ip))) return subnet.value;
    }
  };
  return new Map(
    network.links.flatMap((link): [Port, IpPrefix[]][] => {
      if (isNumbered(link)) return link.ports.map(port => [port, [...port.addresses]]);
      notes.add(
        'Links whose ends do not both state an IPv4 address with its length get one from 100.64.0.0/10.',
      );
      const length = link.kind === 'link' ? 31 : 32 - Math.ceil(Math.log2(link.ports.length + 2));
      const base = allocate(length) + (link.kind === 'link' ? 0n : 1n);
      return link.ports.map((port, i) => [
        port,
        [
          parsePrefix(`${addressText('ipv4', base + BigInt(i))}/${length}`) as IpPrefix,
          ...port.addresses.filter(ip => ip.family === 'ipv6'),
        ],
      ]);
    }),
  );
}

function interfacesOf(
  job: Job,
  platform: Platform,
  node: Node,
  { addresses, hostnames }: { addresses: Map<Port, IpPrefix[]>; hostnames: Map<Node, string> },
): InterfacePlan[] {
  const usable = [
    ...groupBy(
      node.ports.filter(port => platform.interfaceName.test(port.interface ?? '')),
      port => port.interface,
    ).values(),
  ].map(([port]) => port);
  const taken = new Set(usable.map(port => port.interface?.replace(/\.0$/, '')));
  let count = 0;
  const madeUp = (): string => {
    while (taken.has(platform.newInterface(count))) count++;
    return platform.newInterface(count++);
  };
  return node.ports.map(port => {
    const far =
      port.link.kind === 'link' ? port.link.ports.find(other => other !== port)?.node : undefined;
    if (port.interface !== undefined && !usable.includes(port))
      job.notes.add(
        `Interface names that ${platform.name} does not take, or that a node has twice, are made up.`,
      );
    return {
      port,
      name: usable.includes(port) ? (port.interface ?? '') : madeUp(),
      addresses: addresses.get(port) ?? [],
      description: far ? `to ${hostnames.get(far) ?? ''}` : 'LAN',
      passive: far?.role === 'host',
      adjSid: adjSidOf(job, platform, port),
    };
  });
}

/** A router is still right with a label of its own choice. Only a path that needs the stated one is refused. */
function adjSidOf({ notes }: Job, platform: Platform, { adjSid, node }: Port): number | undefined {
  const srlb = platform.defaultSrlb && (node.srlb ?? makeBlock([platform.defaultSrlb]));
  if (!adjSid || !isSr(node)) return undefined;
  if (indexOf(srlb, adjSid.value) !== undefined) return adjSid.value;
  notes.add(
    srlb
      ? `The adj-sids of ${node.name} outside its SRLB, ${srlb.text}, are left out: ${platform.name} takes no others.`
      : `The adj-sids of ${node.name} are left out: ${platform.name} picks its own.`,
  );
  return undefined;
}

/** The segment list as a head-end takes it: the first label is its own, which it then swaps or pops. A service label is BGP's to add. */
function policyLabels({ plan: { ingress, first, placements, labels } }: Walk): Label[] {
  const head = placements.find(({ use }) => use === 'first');
  const top = first?.kind === 'prefix' ? srgbLabel(ingress, first.sid) : head?.label;
  if (!top) throw new Refusal(`${ingress.name} has no label of its own for the first segment`);
  return [top, ...labels.filter(label => label.role !== 'service')];
}

function endpointOf({ plan }: Walk): IpPrefix {
  const segments = plannedSegments(plan);
  const last = segments.at(-1);
  const before = segments.at(-2);
  const node =
    last?.kind === 'adjacency' ? last.to : last?.kind === 'peering' ? last.from : undefined;
  const prefix =
    last?.kind === 'prefix'
      ? last.prefix
      : last?.kind === 'peering' && before?.kind === 'prefix'
        ? before.prefix
        : undefined;
  const endpoint = prefix?.ip ?? (node && (loopback(node, 'ipv4') ?? loopback(node, 'ipv6')));
  if (!endpoint)
    throw new Refusal(`${node?.name ?? 'its end'} has no loopback to be the policy's endpoint`);
  return endpoint;
}

function addPolicies(job: Job, platform: Platform, plans: ReadonlyMap<Node, RouterPlan>): void {
  const safeName = safeNamer();
  const names = new Map(job.network.paths.map(path => [path, safeName(path.name)]));
  job.policies(walk => {
    const { path, ingress } = walk.plan;
    const plan = plans.get(ingress);
    if (ingress.role === 'host')
      throw new Unsuited('a host takes a static route, from --to iproute2');
    if (!plan) throw new Refusal('its ingress is not exported');
    if (walk.states.some(state => state.tunnel))
      throw new Refusal('it needs an MPLS-in-UDP tunnel, which the export does not write');
    if (walk.states.some(state => state.lookups.some(lookup => lookup.table === 'V-LFIB')))
      throw new Refusal(`it needs a V-LFIB, which ${platform.name} does not have`);
    const labels = policyLabels(walk).map(label => {
      const port = label.role === 'adjacency' ? label.adjacency.port : undefined;
      if (isProvisional(label))
        throw new Refusal(
          `it holds the provisional label ${labelText(label)}. State an adj-sid for that link`,
        );
      if (
        port &&
        plans.get(port.node)?.interfaces.find(entry => entry.port === port)?.adjSid === undefined
      )
        throw new Refusal(
          `it holds the adj-sid ${label.value} of ${port.node.name}, which is not exported`,
        );
      return label.value;
    });
    plan.policies.push({
      name: names.get(path) ?? '',
      color: 100 + plan.policies.length,
      endpoint: endpointOf(walk),
      labels,
      destination: steered(job, platform, walk, plan.policies),
    });
  });
}

/** The destination, if a static route can send it into the policy. */
function steered(
  { notes }: Job,
  platform: Platform,
  walk: Walk,
  others: readonly PolicyPlan[],
): IpPrefix | undefined {
  const { name, destination, routeTarget, service } = walk.plan.path;
  if (!destination) return undefined;
  const { text, family } = destination.value;
  if (
    platform.steers &&
    !routeTarget &&
    !service &&
    family === endpointOf(walk).family &&
    !others.some(other => other.destination?.text === text)
  )
    return destination.value;
  notes.add(
    `No static route steers ${text} into the policy of ${name}. Steer it by the policy's colour.`,
  );
  return undefined;
}
