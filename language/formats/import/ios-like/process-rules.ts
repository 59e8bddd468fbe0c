/** What the lines under `router isis` and `router ospf` mean. */
import { ANY_LEVEL } from '../config/device.js';
import type { Origin } from '../facts.js';
import { rule, type Captures, type Rule } from '../rules.js';
import { dottedArea, rangeFromBounds, readPrefix } from '../values.js';
import type { ProcessScope } from './dialect.js';
import { iosInterface } from './interface-names.js';
import { readLevels, readMetric } from './values.js';

const MAX_METRIC_WARNING =
  'Its OSPF max-metric is taken as overload, though OSPF would still use it as a last resort.';

export const PROCESS_RULES: Rule<ProcessScope>[] = [
  rule(/^is-type (?<type>\S+)/, ({ process }, { type }) => {
    process.levels = readLevels(type);
  }),
  rule(/^set-overload-bit(?! on-startup)/, ({ process }) => {
    process.overload = true;
  }),
  rule(/^max-metric router-lsa(?!.* on-)/, ({ reading, process }, _, origin) => {
    process.overload = true;
    reading.device.warnOnce(origin, MAX_METRIC_WARNING);
  }),

  rule(
    /(?:^|(?<!\bno) )segment-routing (?:mpls|on)(?: level[- ][12]| sr-prefer| area \S+)?$/,
    ({ process }) => {
      process.sr = true;
    },
  ),
  rule(/\bglobal-block (?<low>\d+) (?<high>\d+)/, ({ process }, bounds) => {
    process.srgb = rangeFromBounds(bounds);
  }),
  rule(/\blocal-block (?<low>\d+) (?<high>\d+)/, ({ process }, bounds) => {
    process.srlb = rangeFromBounds(bounds);
  }),

  rule(
    /^(?:address-family ipv4(?: unicast)? )?(?:metric|cost) (?<metric>\d+|maximum)(?: level[- ](?<level>[12]))?$/,
    ({ process }, { metric, level }) => {
      process.metrics.set(Number(level ?? ANY_LEVEL), readMetric(metric));
    },
  ),
  rule(/^area (?<area>\S+) cost (?<cost>\d+)$/, ({ reading }, { area, cost }) => {
    reading.areas.setCost(dottedArea(area), Number(cost));
  }),
  rule(/^auto-cost reference-bandwidth (?<rate>\d+)/, ({ process }, { rate }) => {
    process.referenceBandwidth = Number(rate);
  }),

  rule(/^passive(?:-interface default| enable)?$/, ({ process }) => {
    process.passiveByDefault = true;
  }),
  rule(/^(?<no>no )?passive-interface (?!default)(?<kind>[A-Za-z-]+) ?(?<number>\S*)/, setPassive),
  rule(/^network (?<address>\S+)(?: (?<wildcard>[\d.]+))? area (?<area>\S+)/, addNetwork),
];

function setPassive(
  { reading, protocol }: ProcessScope,
  { no, kind = '', number = '' }: Captures,
  origin: Origin,
): void {
  const circuit = iosInterface(reading, kind + number, origin)[protocol];
  circuit.passive = !no;
  // In IS-IS, naming an interface as passive also advertises it.
  if (circuit.passive && protocol === 'isis') circuit.enabled = true;
}

function addNetwork({ reading }: ProcessScope, { address, wildcard, area }: Captures): void {
  const mask = wildcard === undefined ? undefined : maskOfWildcard(wildcard);
  const ip = readPrefix(address, mask);
  if (ip) reading.areas.addNetwork(ip, dottedArea(area));
}

function maskOfWildcard(wildcard: string): string {
  const octets = wildcard.split('.').map(octet => 255 - Number(octet));
  return octets.join('.');
}
