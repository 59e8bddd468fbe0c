/** The interfaces on which a device looks for neighbours, with their metrics. */
import { listed } from '../../../model/words.js';
import { isHostPrefix } from '../../addresses.js';
import { USUAL_SRLB } from '../../vendors/defaults.js';
import { levelName, type Facts, type Router } from '../facts.js';
import { ANY_LEVEL, type Circuit, type Interface } from './device.js';
import type { RunningIgp } from './running-igp.js';

/** A level or an area that an interface runs in. */
interface Region {
  name: string;
  statedMetric: number | undefined;
}

const LEVELS_BY_PREFERENCE = [2, 1] as const;

/** The metric where it does not follow the bandwidth. */
const FLAT_METRIC = 10;
/** In Mbit/s, by how an interface's name starts. */
const PORT_SPEEDS = [
  { name: /^fa/i, speed: 100 },
  { name: /^(?:gi|ge-)/i, speed: 1000 },
  { name: /^(?:te|xe-)/i, speed: 10_000 },
  { name: /^twe/i, speed: 25_000 },
  { name: /^fou/i, speed: 400_000 },
  { name: /^fo/i, speed: 40_000 },
  { name: /^(?:hu|et-)/i, speed: 100_000 },
];
const ASSUMED_SPEED = 1000;

export function addAttachments(facts: Facts, router: Router, igp: RunningIgp): void {
  const defaulted: string[] = [];
  for (const port of igp.active) {
    const circuit = port[igp.protocol];
    const isPassive = circuit.passive ?? igp.process.passiveByDefault;
    if (isPassive || port.isLoopback) continue;

    const regions = regionsOf(igp, circuit);
    const fallback = defaultMetric(igp, port);
    const [preferred] = regions;
    if (preferred && preferred.statedMetric === undefined) {
      defaulted.push(`${port.name} (${fallback})`);
    }
    router.attachments.push({
      name: port.name,
      addresses: port.addresses.filter(ip => !isHostPrefix(ip)),
      description: port.description,
      pointToPoint: circuit.pointToPoint,
      origin: port.origin,
      regions: new Map(regions.map(({ name, statedMetric }) => [name, statedMetric ?? fallback])),
      adjSid: adjacencyLabel(router, circuit),
    });
  }
  if (defaulted.length > 0) {
    facts.warn(router.origin, `The default metric is assumed on ${listed(defaulted)}.`, router);
  }
}

function regionsOf({ protocol, process }: RunningIgp, circuit: Circuit): Region[] {
  const metricAt = (level: number): number | undefined =>
    circuit.metrics.get(level) ??
    circuit.metrics.get(ANY_LEVEL) ??
    process.metrics.get(level) ??
    process.metrics.get(ANY_LEVEL);
  if (protocol === 'ospf') {
    return [{ name: `OSPF area ${circuit.area ?? ''}`, statedMetric: metricAt(ANY_LEVEL) }];
  }
  const levels = LEVELS_BY_PREFERENCE.filter(
    level => circuit.levels.includes(level) && process.levels.includes(level),
  );
  return levels.map(level => ({ name: levelName(level), statedMetric: metricAt(level) }));
}

function defaultMetric({ device, protocol, process }: RunningIgp, port: Interface): number {
  const usualReference = protocol === 'ospf' ? device.defaults.ospfReferenceBandwidth : undefined;
  const reference = process.referenceBandwidth ?? usualReference;
  if (reference === undefined) return FLAT_METRIC;

  const speed = port.bandwidth ?? PORT_SPEEDS.find(({ name }) => name.test(port.name))?.speed;
  if (!speed && process.referenceBandwidth) return FLAT_METRIC;
  return Math.max(1, Math.floor(reference / (speed || ASSUMED_SPEED)));
}

/** An index counts from the start of the SRLB. */
function adjacencyLabel(router: Router, { adjSid }: Circuit): number | undefined {
  if (!adjSid || !router.sr) return undefined;
  if ('label' in adjSid) return adjSid.label;
  const [start] = router.srlb?.[0] ?? USUAL_SRLB;
  return start + adjSid.index;
}
