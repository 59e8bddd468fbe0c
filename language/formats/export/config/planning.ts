/** What the plans of all routers are made from. */
import type { IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Network } from '../../../model/network.js';
import type { Node, Port } from '../../../model/topology.js';
import { listed } from '../../../model/words.js';
import type { ExportRun } from '../export-run.js';
import type { ConfigWriter } from './config-writer.js';
import { linkAddresses } from './link-addresses.js';
import type { SrlgPlan } from './router-plan.js';
import { safeNamesOf } from './safe-names.js';

export interface ConfigPlanning {
  run: ExportRun;
  writer: ConfigWriter;
  hostnames: ReadonlyMap<Node, string>;
  addresses: ReadonlyMap<Port, IpPrefix[]>;
  /** By the names that the file has for them. */
  srlgs: ReadonlyMap<string, SrlgPlan>;
  /** Some router in the network has an IPv6 prefix. */
  ipv6: boolean;
}

export function startPlanning(run: ExportRun, writer: ConfigWriter): ConfigPlanning {
  const { nodes, prefixes } = run.network;
  requireOneTopology(run, writer);
  return {
    run,
    writer,
    hostnames: safeNamesOf(nodes),
    addresses: linkAddresses(run),
    srlgs: planSrlgs(run.network),
    ipv6: [...prefixes.values()].some(({ ip }) => ip.family === 'ipv6'),
  };
}

/** The configs have one area and one metric, so for any other network they would misroute. */
function requireOneTopology({ network, notes }: ExportRun, { platform }: ConfigWriter): void {
  const { areas, algorithms, links } = network;
  const ports = links.flatMap(link => link.ports);
  const features = {
    'areas': areas.size > 0 || links.some(link => link.areas),
    'Flex-Algo': algorithms.size > 0,
    'an IPv6 topology of its own':
      links.some(link => link.family) || ports.some(port => port.ipv6Metric),
  };
  const used = Object.entries(features).flatMap(([name, isUsed]) => (isUsed ? [name] : []));
  if (used.length > 0) {
    throw new Refusal(
      `the network has ${listed(used)}, which the export for ${platform} does not write. ` +
        'Its routers would not forward as the walks do, so nothing is exported',
    );
  }
  if (ports.some(({ teMetric, delay, affinities }) => teMetric ?? delay ?? affinities.length > 0)) {
    notes.add('TE metrics, delays and affinities are not written. No route rests on them.');
  }
}

function planSrlgs({ srlgs }: Network): Map<string, SrlgPlan> {
  const plans = new Map<string, SrlgPlan>();
  for (const [srlg, name] of safeNamesOf([...srlgs.values()])) {
    plans.set(srlg.name, { name, value: plans.size + 1 });
  }
  return plans;
}

export function vlfibRefusal({ platform }: ConfigWriter): Refusal {
  return new Refusal(`it needs a V-LFIB, which ${platform} does not have`);
}
