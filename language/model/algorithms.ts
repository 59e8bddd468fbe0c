/** Which nodes and links an algorithm uses, and what they cost. `undefined` is algorithm 0. */
import type { Family } from './ip.js';
import {
  MAX_METRIC,
  SHORTEST_PATH_FIRST,
  type FlexAlgo,
  type MetricType,
  type Node,
  type Port,
} from './topology.js';

/** Why an algorithm leaves out one direction of a link. */
export type Exclusion =
  | { readonly kind: 'not-member'; readonly node: Node }
  | { readonly kind: 'no-mpls' | 'costed-out' }
  | { readonly kind: 'no-metric'; readonly type: MetricType }
  /** `names` are those that it has and must not, or lacks and must have. */
  | { readonly kind: keyof FlexAlgo['rules']; readonly names: readonly string[] };

export function numberOf(algorithm: FlexAlgo | undefined): number {
  return algorithm?.number ?? SHORTEST_PATH_FIRST;
}

export function takesPart(node: Node, algorithm: FlexAlgo | undefined): boolean {
  if (!algorithm) return true;
  return algorithm.members?.value.has(node) ?? node.role !== 'ip-only';
}

/** Undefined if the direction has no such metric. */
export function metricOf(port: Port, type: MetricType, family: Family): number | undefined {
  switch (type) {
    case 'igp':
      return family === 'ipv6' ? (port.ipv6Metric ?? port.metric) : port.metric;
    case 'te':
      return port.teMetric;
    case 'delay':
      return port.delay;
  }
}

/** The direction from `port` to `far`, by the rules of RFC 9350, 13. */
export function exclusionOf(
  algorithm: FlexAlgo,
  port: Port,
  { far, family }: { far: Node | undefined; family: Family },
): Exclusion | undefined {
  if (!takesPart(port.node, algorithm)) return { kind: 'not-member', node: port.node };
  if (far && !takesPart(far, algorithm)) return { kind: 'not-member', node: far };
  const broken = brokenRule(algorithm, port);
  if (broken) return broken;
  if (!port.link.mpls) return { kind: 'no-mpls' };
  const type = algorithm.metricType;
  const cost = metricOf(port, type, family);
  if (cost === undefined) return { kind: 'no-metric', type };
  return type === 'igp' && cost >= MAX_METRIC ? { kind: 'costed-out' } : undefined;
}

function brokenRule({ rules }: FlexAlgo, { affinities, link }: Port): Exclusion | undefined {
  const has = (name: string): boolean => affinities.includes(name);
  const excluded = rules['exclude-any'].filter(has);
  if (excluded.length > 0) return { kind: 'exclude-any', names: excluded };
  const risks = rules['exclude-srlg'].filter(name => link.srlgs.includes(name));
  if (risks.length > 0) return { kind: 'exclude-srlg', names: risks };
  const anyOf = rules['include-any'];
  if (anyOf.length > 0 && !anyOf.some(has)) return { kind: 'include-any', names: anyOf };
  const lacking = rules['include-all'].filter(name => !has(name));
  return lacking.length > 0 ? { kind: 'include-all', names: lacking } : undefined;
}
