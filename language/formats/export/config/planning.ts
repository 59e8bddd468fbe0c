/** What the plans of all routers are made from. */
import type { IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Network } from '../../../model/network.js';
import type { Node, Port } from '../../../model/topology.js';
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
  return {
    run,
    writer,
    hostnames: safeNamesOf(nodes),
    addresses: linkAddresses(run),
    srlgs: planSrlgs(run.network),
    ipv6: [...prefixes.values()].some(({ ip }) => ip.family === 'ipv6'),
  };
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
