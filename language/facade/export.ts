/** From a network to what another program reads. */
import type { ExportOptions } from '../formats/export/export-run.js';
import {
  exportNetwork,
  isDescriptive,
  loadExporter,
  type Exported,
  type Exporter,
} from '../formats/export/export.js';
import { parsePrefix, type IpPrefix } from '../model/ip.js';
import { Refusal } from '../model/limits.js';
import type { Task } from '../model/task.js';
import type { ExportQuery, Input } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { faultsOf } from './export-faults.js';
import { nodeFrom, pathFrom } from './inputs.js';

export async function exportTask(snapshot: Snapshot, query: ExportQuery): Promise<Task<Exported>> {
  const { network } = snapshot;
  const options: ExportOptions = {
    asker: query.asker,
    paths: query.paths?.map(input => pathFrom(network, input)),
    ingress: query.ingress && nodeFrom(network, query.ingress),
    controller: query.controller?.map(addressFrom),
  };
  return checkAndExport(snapshot, await loadExporter(query.target), options);
}

export function* checkAndExport(
  snapshot: Snapshot,
  exporter: Exporter,
  options: ExportOptions,
): Task<Exported> {
  const { engine, partial } = snapshot;
  const findings = isDescriptive(exporter.target) ? [] : yield* snapshot.check();
  const faults = faultsOf(snapshot, findings);
  return exportNetwork({ engine, partial, findings, faults }, exporter, options);
}

function addressFrom({ label, text }: Input): IpPrefix {
  const address = parsePrefix(text);
  if (typeof address === 'string') throw new Refusal(`${label} "${text}": ${address}`);
  return address;
}
