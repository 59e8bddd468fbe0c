/** A path's match fields as a FlowSpec rule. */
import type { Range } from '../../../model/block.js';
import { PROTOCOL_NUMBERS } from '../../../model/flowspec.js';
import type { Family, IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Match } from '../../../model/path.js';
import { exabgpBlock } from './syntax.js';

const HIGHEST_TWO_BYTE_AS = 0xffff;
const IPV6_FIELD_NAMES: Record<string, string> = { protocol: 'next-header', dscp: 'traffic-class' };
/** ExaBGP takes a range only for these; the others get each value. */
const FIELDS_WITH_RANGES = ['source-port', 'destination-port', 'packet-length'];

/**
 * FlowSpec carries no labels, so the rule redirects into the VRF that holds the VPN route
 * (RFC 8955, 7.4).
 */
export function flowSpecRule(
  destination: IpPrefix,
  matches: readonly Match[],
  routeTarget: string,
): string[] {
  const [administrator] = routeTarget.split(':');
  const isTwoByteAs = Number(administrator) <= HIGHEST_TWO_BYTE_AS;
  if (!isTwoByteAs) {
    throw new Refusal(
      'ExaBGP 4.2 redirects only to a route target ' +
        `whose AS number is at most ${HIGHEST_TWO_BYTE_AS}`,
    );
  }
  const components = matches.map(match => componentOf(match, destination.family));
  return exabgpBlock('route', [
    ...exabgpBlock('match', [`destination ${destination.text};`, ...components]),
    ...exabgpBlock('then', [`redirect ${routeTarget};`]),
  ]);
}

function componentOf({ field, values }: Match, family: Family): string {
  if (field === 'fragment' && family === 'ipv6') {
    throw new Refusal('ExaBGP matches fragments for IPv4 only');
  }
  const words = values.flatMap(value => wordsFor(value, field, family));
  if (field === 'source') return `source ${words.join('')};`;
  const name = family === 'ipv6' ? (IPV6_FIELD_NAMES[field] ?? field) : field;
  return `${name} [ ${words.join(' ')} ];`;
}

function wordsFor(value: Match['values'][number], field: string, family: Family): string[] {
  if (typeof value === 'string') {
    return [field === 'protocol' ? String(PROTOCOL_NUMBERS[value]) : value];
  }
  if ('family' in value) {
    if (value.family === family) return [value.text];
    throw new Refusal('its "match source" and its destination are of different families');
  }
  const [low, high] = value;
  if (FIELDS_WITH_RANGES.includes(field)) return [rangeWord(value)];
  return Array.from({ length: high - low + 1 }, (_, i) => String(low + i));
}

function rangeWord([low, high]: Range): string {
  return low === high ? `=${low}` : `>=${low}&<=${high}`;
}
