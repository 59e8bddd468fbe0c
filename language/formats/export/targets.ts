/** What can be exported. The command loads this file when it starts, so it loads no exporter. */
import { VENDORS } from '../vendors/registry.js';

interface AboutTarget {
  description: string;
  /** Of the one file that it writes. Undefined if it writes a folder. */
  extension?: string;
}

const FILE_TARGETS = [
  { id: 'json', description: 'The network as JSON', extension: 'json' },
  { id: 'dot', description: 'The network as a Graphviz graph', extension: 'dot' },
  { id: 'bgp-ls', description: "The peerings' BGP-LS routes, as JSON", extension: 'json' },
  { id: 'iproute2', description: "The hosts' static MPLS routes", extension: 'sh' },
  { id: 'exabgp', description: 'The policies as an ExaBGP configuration', extension: 'conf' },
] as const;

export const WRITABLE_VENDORS = VENDORS.filter(vendor => 'loadWriter' in vendor);

const VENDOR_TARGETS = WRITABLE_VENDORS.map(({ id, title }) => ({
  id,
  description: `A config for each router, for ${title}`,
}));

const LAB_TARGET = { id: 'containerlab', description: 'A lab of FRRouting routers' } as const;

const ALL_TARGETS = [...FILE_TARGETS, ...VENDOR_TARGETS, LAB_TARGET];

export const TARGETS = ALL_TARGETS.map(({ id }) => id);

export type ExportTarget = (typeof TARGETS)[number];
export type VendorTarget = (typeof VENDOR_TARGETS)[number]['id'];

export function aboutTarget(target: ExportTarget): AboutTarget {
  const about = ALL_TARGETS.find(({ id }) => id === target);
  if (!about) throw new Error(`no target is called ${target}`);
  return about;
}

export function writesFolder(target: ExportTarget): boolean {
  return aboutTarget(target).extension === undefined;
}
