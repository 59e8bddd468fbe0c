import { bgpLs } from './bgp-ls.js';
import { configs, containerlab, type Files } from './configs.js';
import { eos } from './eos.js';
import { exabgp } from './exabgp.js';
import { frr } from './frr.js';
import { iosxr } from './iosxr.js';
import { iproute2 } from './iproute2.js';
import { Job, type Checked, type ExportOptions } from './job.js';
import { junos } from './junos.js';
import { dot, networkJson } from './plain.js';
import type { ExportTarget } from './targets.js';

export interface Exported {
  /** Undefined if nothing could be exported. */
  content: string | Files | undefined;
  refusals: string[];
  notes: string[];
}

const WRITERS: Record<ExportTarget, (job: Job) => string | Files> = {
  'json': networkJson,
  dot,
  'bgp-ls': bgpLs,
  iproute2,
  exabgp,
  containerlab,
  'frr': (job): Files => configs(job, frr),
  'iosxr': (job): Files => configs(job, iosxr),
  'junos': (job): Files => configs(job, junos),
  'eos': (job): Files => configs(job, eos),
};

/** These describe the file as it stands, so they need no check of it. */
export const isDescriptive = (target: ExportTarget): boolean =>
  target === 'json' || target === 'dot';

export function exportNetwork(
  checked: Checked,
  target: ExportTarget,
  options: ExportOptions = {},
): Exported {
  const job = new Job(checked, options);
  const content = WRITERS[target](job);
  const isEmpty = (typeof content === 'string' ? content.length : content.size) === 0;
  if (isEmpty && job.refusals.length === 0)
    job.refusals.push(
      `There is nothing to export: ${target} needs ${typeof content === 'string' ? 'a path with a destination' : 'a router'}.`,
    );
  return { content: isEmpty ? undefined : content, refusals: job.refusals, notes: [...job.notes] };
}
