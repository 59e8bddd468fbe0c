import { bgpLs } from './bgp-ls.js';
import { exabgp } from './exabgp.js';
import { iproute2 } from './iproute2.js';
import { Job, type Checked, type ExportOptions } from './job.js';
import type { ExportTarget } from './targets.js';

export interface Exported {
  content: string;
  refusals: string[];
  notes: string[];
}

const WRITERS: Record<ExportTarget, (job: Job) => Exported['content']> = { 'bgp-ls': bgpLs, iproute2, exabgp };

export function exportNetwork(checked: Checked, target: ExportTarget, options: ExportOptions = {}): Exported {
  const job = new Job(checked, options);
  const content = WRITERS[target](job);
  if (content === '' && job.refusals.length === 0) job.refusals.push(`There is nothing to export: ${target} needs a path with a destination.`);
  return { content, refusals: job.refusals, notes: [...job.notes] };
}
