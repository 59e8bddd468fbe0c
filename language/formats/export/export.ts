/** Runs the exporter of a target. */
import { bgpLs } from './bgp-ls.js';
import { configs, containerlab } from './configs.js';
import { exabgp } from './exabgp.js';
import type { Files } from './files.js';
import { iproute2 } from './iproute2.js';
import { Job, type Checked, type ExportOptions } from './job.js';
import { dot, networkJson } from './plain.js';
import { WRITABLE_VENDORS, type ExportTarget, type VendorTarget } from './targets.js';

export interface Exported {
  /** Undefined if nothing could be exported. */
  content: string | Files | undefined;
  refusals: string[];
  notes: string[];
}

type Write = (job: Job) => string | Files;

export interface Exporter {
  target: ExportTarget;
  write: Write;
}

const OWN_WRITERS: Record<Exclude<ExportTarget, VendorTarget>, Write> = {
  'json': networkJson,
  dot,
  'bgp-ls': bgpLs,
  iproute2,
  exabgp,
  containerlab,
};

/** A `Task` cannot wait, so a vendor's code is loaded before the export starts. */
export async function loadExporter(target: ExportTarget): Promise<Exporter> {
  const vendor = WRITABLE_VENDORS.find(({ id }) => id === target);
  if (!vendor) return { target, write: OWN_WRITERS[target as keyof typeof OWN_WRITERS] };
  const writer = await vendor.loadWriter();
  return { target, write: job => configs(job, writer) };
}

/** These describe the file as it stands, so they need no check of it. */
export const isDescriptive = (target: ExportTarget): boolean =>
  target === 'json' || target === 'dot';

export function exportNetwork(
  checked: Checked,
  { target, write }: Exporter,
  options: ExportOptions = {},
): Exported {
  const job = new Job(checked, options);
  const content = write(job);
  const isText = typeof content === 'string';
  const isEmpty = isText ? content === '' : content.size === 0;
  if (isEmpty && job.refusals.length === 0) {
    const need = isText ? 'a path with a destination' : 'a router';
    job.refusals.push(`There is nothing to export: ${target} needs ${need}.`);
  }
  return { content: isEmpty ? undefined : content, refusals: job.refusals, notes: [...job.notes] };
}
