/** The network as a Graphviz graph. */
import { unique } from '../../model/collections.js';
import type { Link, Node, Peer } from '../../model/topology.js';
import { oneLine } from '../../model/words.js';
import type { ExportRun } from './export-run.js';

export function graphviz({ network: { name = 'network', nodes, links } }: ExportRun): string {
  const lines = ['node [shape=box];', ...nodes.flatMap(nodeLines), ...links.flatMap(linkLines)];
  const body = lines.map(line => `  ${line}\n`).join('');
  return `graph ${quoted(name)} {\n${body}}\n`;
}

function nodeLines(node: Node): string[] {
  const groups = node.groups.map(group => `◆ ${group.name}`);
  const label = quoted(node.name, node.srgb?.text ?? node.role, ...groups);
  const outline = groups.length > 0 ? ', peripheries=2' : '';
  return [`${idOf(node)} [label=${label}${outline}];`, ...node.peers.flatMap(peerLines)];
}

function peerLines({ node, name, asn, links }: Peer, place: number): string[] {
  const id = `${idOf(node)}p${place}`;
  const label = quoted(name, `AS ${asn ?? '?'}`);
  return [
    `${id} [label=${label}, shape=ellipse, style=dashed];`,
    ...links.map(
      link => `${idOf(node)} -- ${id} [label=${quoted(link.name ?? '')}, style=dashed];`,
    ),
  ];
}

function linkLines(link: Link): string[] {
  if (link.kind === 'lan') return lanLines(link);
  const { name = '', ports, mpls } = link;
  const ends = ports.map(({ node }) => idOf(node)).join(' -- ');
  const metrics = unique(ports.map(port => port.metric)).join('/');
  const style = mpls ? '' : ', style=dotted';
  return [`${ends} [label=${quoted(name, metrics)}${style}];`];
}

function lanLines({ id, name = '', ports }: Link): string[] {
  return [
    `lan${id} [label=${quoted(name)}, shape=oval];`,
    ...ports.map(({ node, metric }) => `${idOf(node)} -- lan${id} [label="${metric}"];`),
  ];
}

function idOf(node: Node): string {
  return `n${node.id}`;
}

/** One string, with a line for each text that is not empty. */
function quoted(...texts: string[]): string {
  const lines = texts.filter(text => text !== '').map(escaped);
  return `"${lines.join('\\n')}"`;
}

function escaped(text: string): string {
  return oneLine(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
