/** What was edited between two versions of a network, in words. A change to a walk is put down to one of these. */
import type { Network } from '../model/network.js';
import { peeringText, wireText } from '../model/notation.js';
import type { Path } from '../model/path.js';
import { peeringsAt } from '../model/peerings.js';
import type { Link, Node, Prefix } from '../model/topology.js';
import { wireKey } from '../model/wire-key.js';
import { clip, listed } from '../model/words.js';

type Facts = Record<string, string>;

export interface Edits {
  /** By name, `wireKey`, the prefix's text and name again. */
  nodes: Map<string, string>;
  links: Map<string, string>;
  prefixes: Map<string, string>;
  paths: Map<string, string>;
  scheme: string | undefined;
}

function describe(
  what: string,
  before: Facts | undefined,
  after: Facts | undefined,
): string | undefined {
  if (!before || !after) return `${what} is ${before ? 'removed' : 'added'}`;
  const changed = Object.keys(after).filter(key => before[key] !== after[key]);
  return changed.length > 0
    ? `${what}: ${listed(
        changed.map(
          key => `${key} ${clip(before[key] || 'none', 60)} → ${clip(after[key] || 'none', 60)}`,
        ),
        3,
      )}`
    : undefined;
}

function compare<T>(
  versions: [Iterable<T>, Iterable<T>],
  {
    key,
    title,
    facts,
  }: { key: (item: T) => string; title: (item: T) => string; facts: (item: T) => Facts },
): Map<string, string> {
  const [before, after] = versions.map(
    items => new Map(Array.from(items, item => [key(item), item])),
  ) as [Map<string, T>, Map<string, T>];
  return new Map(
    [...new Map([...before, ...after])].flatMap(([id, item]) => {
      const [old, current] = [before.get(id), after.get(id)];
      const text = describe(title(item), old && facts(old), current && facts(current));
      return text === undefined ? [] : [[id, text]];
    }),
  );
}

const nodeFacts = (node: Node): Facts => ({
  'role': node.role,
  'SRGB': node.srgb?.key ?? '',
  'CA-SRGB': node.stated['ca-srgb']?.value?.key ?? '',
  'overload': node.overload ? 'set' : '',
  'encap': node.encap ? `${node.encap.port} ${node.encap.address?.address ?? ''}`.trim() : '',
  'loopbacks': node.adverts
    .filter(advert => advert.loopback)
    .map(({ ip }) => ip.address)
    .join(', '),
  'services': node.services
    .map(({ name, sid }) => `${name} ${String(sid?.value)}`)
    .sort()
    .join(', '),
  'peerings': peeringsAt(node)
    .map(peering => `${peeringText(peering)} ${String(peering.sid?.value)}`)
    .sort()
    .join(', '),
});

function linkFacts({ ports, kind, mpls }: Link): Facts {
  const sorted = ports.toSorted((a, b) => (a.node.name < b.node.name ? -1 : 1));
  const symmetric = kind === 'link' && ports[0]?.metric === ports[1]?.metric;
  return {
    'metric': symmetric
      ? String(ports[0]?.metric)
      : sorted.map(({ node, metric }) => `${metric} from ${node.name}`).join(', '),
    'adj-sid': sorted
      .flatMap(({ node, adjSid }) => (adjSid ? `${adjSid.value} on ${node.name}` : []))
      .join(', '),
    'MPLS': mpls ? 'on' : 'off',
  };
}

const prefixFacts = ({ index, owners }: Prefix): Facts => ({
  index: String(index ?? ''),
  owners: Array.from(
    owners,
    ([node, { flag, metric }]) =>
      `${node.name}${flag === 'php' ? '' : ` ${flag}`}${metric > 0 ? ` metric ${metric}` : ''}`,
  )
    .sort()
    .join(', '),
});

const pathFacts = ({ segments, labels, service }: Path): Facts => ({
  via: segments.map(({ text }) => text).join(', '),
  labels: labels.map(({ value }) => value).join(', '),
  service: service?.value ?? '',
});

export function editsBetween(old: Network, current: Network): Edits {
  const scheme = ({ scheme: name, caSrgb }: Network): Facts => ({
    'anycast scheme': name,
    'CA-SRGB': caSrgb?.value?.key ?? '',
  });
  const withSids = ({ prefixes }: Network): Prefix[] =>
    [...prefixes.values()].filter(prefix => prefix.claims.length > 0);
  return {
    nodes: compare([old.nodes, current.nodes], {
      key: (node): string => node.name,
      title: (node): string => `node ${node.name}`,
      facts: nodeFacts,
    }),
    links: compare([old.links, current.links], {
      key: wireKey,
      title: (link): string => `${link.kind === 'lan' ? 'LAN' : 'link'} ${wireText(link)}`,
      facts: linkFacts,
    }),
    prefixes: compare([withSids(old), withSids(current)], {
      key: ({ ip }): string => ip.text,
      title: ({ ip, name }): string => `SID of ${name === ip.text ? name : `${name} (${ip.text})`}`,
      facts: prefixFacts,
    }),
    paths: compare([old.paths, current.paths], {
      key: (path): string => path.name,
      title: (path): string => `${path.kind} ${path.name}`,
      facts: pathFacts,
    }),
    scheme: describe('network', scheme(old), scheme(current)),
  };
}

export const UNKNOWN_CAUSE = 'an edit elsewhere';
