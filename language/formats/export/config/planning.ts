/** What the plans of all routers are made from. */
import type { IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Node, Port } from '../../../model/topology.js';
import type { ExportRun } from '../export-run.js';
import type { ConfigWriter } from './config-writer.js';
import { linkAddresses } from './link-addresses.js';
import { safeNamesOf } from './safe-names.js';

export interface ConfigPlanning {
  run: ExportRun;
  writer: ConfigWriter;
  hostnames: ReadonlyMap<Node, string>;
  addresses: ReadonlyMap<Port, IpPrefix[]>;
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
    ipv6: [...prefixes.values()].some(({ ip }) => ip.family === 'ipv6'),
  };
}

export function vlfibRefusal({ platform }: ConfigWriter): Refusal {
  return new Refusal(`it needs a V-LFIB, which ${platform} does not have`);
}
