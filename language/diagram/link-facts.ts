/** What the picture says of a link's metrics, areas and algorithms. */
import { exclusionText, exclusionTexts } from '../explain/learning.js';
import { exclusionOf, metricOf } from '../model/algorithms.js';
import { areasOfLink } from '../model/areas.js';
import { delayText } from '../model/notation.js';
import type { Area, FlexAlgo, MetricType, Port } from '../model/topology.js';
import { NO_METRIC, shownName } from './captions.js';

/** The two ends of a link, or one member's port on a LAN. */
export type Ends = readonly [Port, ...Port[]];

export function areasAlong(ends: Ends): Area[] {
  const [{ link, node }] = ends;
  return node.areas.length === 0 ? [] : areasOfLink(link).filter(area => area.members.has(node));
}

export function metricTexts(ends: Ends): Record<MetricType, string> {
  return {
    igp: metricText(ends, 'igp'),
    te: metricText(ends, 'te'),
    delay: metricText(ends, 'delay'),
  };
}

/** One value, or where the directions differ, each after the name of the node that sends. */
function metricText(ends: Ends, type: MetricType): string {
  const value = valueAt(ends[0], type);
  if (ends.every(port => valueAt(port, type) === value)) return value;
  return ends.map(port => `${shownName(port.node.name)}:${valueAt(port, type)}`).join(' ');
}

function valueAt(port: Port, type: MetricType): string {
  const value = metricOf(port, type, port.link.family ?? 'ipv4');
  if (value === undefined) return NO_METRIC;
  return type === 'delay' ? delayText(value) : String(value);
}

/** Empty if the algorithm uses every direction. */
export function reasonsToLeaveOut([port]: Ends, algorithm: FlexAlgo): string[] {
  const { link } = port;
  if (link.kind === 'link') return exclusionTexts(link, algorithm);
  const exclusion = exclusionOf(algorithm, port, { far: undefined, family: link.family ?? 'ipv4' });
  return exclusion ? [exclusionText(exclusion)] : [];
}
