/** The network as JSON, for other tools. SIDs are as stated, conflicts included. */
import { takesPart } from '../../model/algorithms.js';
import { areasOfLink } from '../../model/areas.js';
import type { Advert, Area, FlexAlgo, Group, Leak, Link, Node } from '../../model/topology.js';
import type { ExportRun } from './export-run.js';

export function networkJson({ network }: ExportRun): string {
  const { nodes, links, groups, areas, leaks, algorithms } = network;
  const json = {
    nodes: nodes.map(nodeJson),
    links: links.filter(link => link.kind === 'link').map(linkJson),
    lans: links.filter(link => link.kind === 'lan').map(lanJson),
    anycast: groups.map(groupJson),
    areas: Array.from(areas.values(), areaJson),
    leaks: leaks.map(leakJson),
    algos: Array.from(algorithms.values(), algorithm => algorithmJson(algorithm, nodes)),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function nodeJson({ name, srgb, adverts }: Node): object {
  return {
    name,
    srgb: srgb?.ranges ?? null,
    prefixes: adverts.map(advert => ({ prefix: advert.ip.text, ...sidsJson(advert) })),
  };
}

/** `algos` has the twins too. `areas` is as stated. */
function sidsJson(source: Advert | Group): object {
  const twins = (source.prefix?.sids ?? []).flatMap(({ algorithm, claims }) => {
    const twin = claims.find(claim => claim.source === source && claim.isTwin);
    return algorithm && twin ? [{ algorithm, index: twin.index }] : [];
  });
  const indexes = [...source.algorithmSids, ...twins].map(
    ({ algorithm, index }) => [algorithm.number, index ?? null] as const,
  );
  return {
    sid: source.sid?.index ?? null,
    algos: Object.fromEntries(indexes),
    areas: source.areas ? namesOf(source.areas) : null,
  };
}

function linkJson(link: Link): object {
  const { ports } = link;
  const [a, b] = ports;
  return {
    a: a?.node.name,
    b: b?.node.name,
    metrics: ports.map(port => port.metric),
    ...attributesJson(link),
  };
}

function lanJson(lan: Link): object {
  const members = lan.ports.map(({ node, metric }) => ({ node: node.name, metric }));
  return { name: lan.name, members, ...attributesJson(lan) };
}

/** Each plural but the first two has an item for each direction, or member. */
function attributesJson(link: Link): object {
  const { srlgs, family, ports } = link;
  return {
    srlgs,
    areas: namesOf(areasOfLink(link)),
    family: family ?? null,
    ipv6Metrics: ports.map(port => port.ipv6Metric ?? null),
    teMetrics: ports.map(port => port.teMetric ?? null),
    delays: ports.map(port => port.delay ?? null),
    affinities: ports.map(port => port.affinities),
  };
}

function groupJson(group: Group): object {
  const { name, prefix, members } = group;
  return {
    name,
    prefix: prefix?.ip.text ?? null,
    ...sidsJson(group),
    members: members.map(({ node }) => node.name),
  };
}

function areaJson({ name, protocol, backbone, members }: Area): object {
  return { name, igp: protocol, backbone: backbone?.name ?? null, members: namesOf(members) };
}

function leakJson({ from, to, at, only, cost }: Leak): object {
  const ranges = only && [...only.ranges, ...Array.from(only.prefixes, prefix => prefix.ip)];
  return {
    from: from.name,
    to: to.name,
    at: at ? namesOf(at) : null,
    only: ranges?.map(({ text }) => text) ?? null,
    metric: cost ?? null,
  };
}

function algorithmJson(algorithm: FlexAlgo, nodes: readonly Node[]): object {
  const { number, metricType, rules, sidOffset, members } = algorithm;
  return {
    number,
    metric: metricType,
    members: namesOf(members?.value ?? nodes.filter(node => takesPart(node, algorithm))),
    excludeAny: rules['exclude-any'],
    includeAny: rules['include-any'],
    includeAll: rules['include-all'],
    excludeSrlg: rules['exclude-srlg'],
    sidOffset: sidOffset ?? null,
  };
}

const namesOf = (things: Iterable<{ name: string }>): string[] =>
  Array.from(things, ({ name }) => name);
