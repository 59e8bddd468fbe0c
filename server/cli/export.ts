import { exportNetwork } from '../../language/formats/export/export.js';
import type { ExportTarget } from '../../language/formats/export/targets.js';
import { nodeNamed, pathNamed } from '../../language/lower/query.js';
import { parsePrefix, type IpPrefix } from '../../language/model/ip.js';
import { Refusal } from '../../language/model/limits.js';
import { deliver, loadLeniently } from './load.js';
import { say, withProgress } from './terminal.js';

export interface ExportCommandOptions {
  to: ExportTarget;
  output?: string;
  path?: string[];
  from?: string;
  controller?: string[];
}

function controllerAddress(text: string): IpPrefix {
  const address = parsePrefix(text);
  if (typeof address === 'string') throw new Refusal(`--controller "${text}": ${address}`);
  return address;
}

export async function exportCommand(file: string, { to, output, path, from, controller }: ExportCommandOptions): Promise<number> {
  const analysis = loadLeniently(file);
  const { network, engine, partial } = analysis;
  const options = { paths: path?.map(name => pathNamed(network, '--path', name)), ingress: from === undefined ? undefined : nodeNamed(network, '--from', from), controller: controller?.map(controllerAddress) };
  const { content, refusals, notes } = exportNetwork({ engine, partial, findings: withProgress(analysis.check()) }, to, options);
  if (content !== '') await deliver(analysis, output, [content]);
  for (const note of notes) say(`note: ${note}`);
  for (const refusal of refusals) say(`error: ${refusal}`);
  return Number(refusals.length > 0);
}
