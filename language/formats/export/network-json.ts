/** The network as JSON, for other tools. SIDs are as stated, conflicts included. */
import type { Group, Link, Node } from '../../model/topology.js';
import type { ExportRun } from './export-run.js';

export function networkJson({ network: { nodes, links, groups } }: ExportRun): string {
  const json = {
    nodes: nodes.map(nodeJson),
    links: links.filter(link => link.kind === 'link').map(linkJson),
    lans: links.filter(link => link.kind === 'lan').map(lanJson),
    anycast: groups.map(groupJson),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function nodeJson({ name, srgb, adverts }: Node): object {
  return {
    name,
    srgb: srgb?.ranges ?? null,
    prefixes: adverts.map(({ ip, sid }) => ({ prefix: ip.text, sid: sid?.index ?? null })),
  };
}

function linkJson({ ports }: Link): object {
  const [a, b] = ports;
  return { a: a?.node.name, b: b?.node.name, metrics: ports.map(port => port.metric) };
}

function lanJson({ name, ports }: Link): object {
  return { name, members: ports.map(({ node, metric }) => ({ node: node.name, metric })) };
}

function groupJson({ name, prefix, sid, members }: Group): object {
  return {
    name,
    prefix: prefix?.ip.text ?? null,
    sid: sid?.index ?? null,
    members: members.map(({ node }) => node.name),
  };
}
