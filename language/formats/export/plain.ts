/** The network for other tools: as JSON, and as a Graphviz graph. */
import type { Network } from '../../model/network.js';
import type { Node, Peer } from '../../model/topology.js';
import { oneLine } from '../../model/words.js';
import type { Job } from './job.js';

/** SIDs are as stated, conflicts included. */
export function networkJson({ network: { nodes, links, groups } }: Job): string {
  return `${JSON.stringify(
    {
      nodes: nodes.map(({ name, srgb, adverts }) => ({
        name,
        srgb: srgb?.ranges ?? null,
        prefixes: adverts.map(({ ip, sid }) => ({ prefix: ip.text, sid: sid?.index ?? null })),
      })),
      links: links
        .filter(link => link.kind === 'link')
        .map(({ ports }) => ({
          a: ports[0]?.node.name,
          b: ports[1]?.node.name,
          metrics: ports.map(port => port.metric),
        })),
      lans: links
        .filter(link => link.kind === 'lan')
        .map(({ name, ports }) => ({
          name,
          members: ports.map(({ node, metric }) => ({ node: node.name, metric })),
        })),
      anycast: groups.map(({ name, prefix, sid, members }) => ({
        name,
        prefix: prefix?.ip.text ?? null,
        sid: sid?.index ?? null,
        members: members.map(({ node }) => node.name),
      })),
    },
    undefined,
    2,
  )}\n`;
}

const quoted = (...lines: string[]): string =>
  `"${lines
    .filter(line => line !== '')
    .map(line => oneLine(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'))
    .join('\\n')}"`;

function nodeLines(node: Node): string[] {
  const id = `n${node.id}`;
  const label = quoted(
    node.name,
    node.srgb?.text ?? node.role,
    ...node.groups.map(group => `◆ ${group.name}`),
  );
  const peerLines = ({ name, asn, links }: Peer, i: number): string[] => [
    `${id}p${i} [label=${quoted(name, `AS ${asn ?? '?'}`)}, shape=ellipse, style=dashed];`,
    ...links.map(link => `${id} -- ${id}p${i} [label=${quoted(link.name ?? '')}, style=dashed];`),
  ];
  return [
    `${id} [label=${label}${node.groups.length > 0 ? ', peripheries=2' : ''}];`,
    ...node.peers.flatMap(peerLines),
  ];
}

function linkLines({ kind, id, name = '', ports, mpls }: Network['links'][number]): string[] {
  if (kind === 'lan')
    return [
      `lan${id} [label=${quoted(name)}, shape=oval];`,
      ...ports.map(
        ({ node, metric }) => `n${node.id} -- lan${id} [label=${quoted(String(metric))}];`,
      ),
    ];
  const metrics = [...new Set(ports.map(port => port.metric))].join('/');
  return [
    `${ports.map(({ node }) => `n${node.id}`).join(' -- ')} [label=${quoted(name, metrics)}${mpls ? '' : ', style=dotted'}];`,
  ];
}

export function dot({ network: { name = 'network', nodes, links } }: Job): string {
  return `graph ${quoted(name)} {\n${['node [shape=box];', ...nodes.flatMap(nodeLines), ...links.flatMap(linkLines)].map(line => `  ${line}\n`).join('')}}\n`;
}
