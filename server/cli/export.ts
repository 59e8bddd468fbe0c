import { loadExporter } from '../../language/formats/export/export.js';
import { writesFolder, type ExportTarget } from '../../language/formats/export/targets.js';
import { nodeNamed, pathNamed } from '../../language/lower/find-by-name.js';
import { parsePrefix, type IpPrefix } from '../../language/model/ip.js';
import { Refusal } from '../../language/model/limits.js';
import { counted } from '../../language/model/words.js';
import { exportOf, writeFolder } from '../transfer.js';
import { deliver, loadLeniently } from './load.js';
import { say, withProgress } from './terminal.js';

export interface ExportCommandOptions {
  to: ExportTarget;
  output?: string;
  force?: boolean;
  path?: string[];
  from?: string;
  controller?: string[];
}

function controllerAddress(text: string): IpPrefix {
  const address = parsePrefix(text);
  if (typeof address === 'string') throw new Refusal(`--controller "${text}": ${address}`);
  return address;
}

export async function exportCommand(
  file: string,
  { to, output, force = false, path, from, controller }: ExportCommandOptions,
): Promise<number> {
  if (writesFolder(to) && output === undefined)
    throw new Refusal(`--to ${to} writes several files, so it needs --output FOLDER`);
  const analysis = loadLeniently(file);
  const { network } = analysis;
  const options = {
    paths: path?.map(name => pathNamed(network, '--path', name)),
    ingress: from === undefined ? undefined : nodeNamed(network, '--from', from),
    controller: controller?.map(controllerAddress),
  };
  const exporter = await loadExporter(to);
  const { content, refusals, notes } = withProgress(exportOf(analysis, exporter, options));
  if (typeof content === 'string') await deliver(analysis, output, [content]);
  else if (content) writeFolder(output ?? '', content, force);
  for (const note of notes) say(`note: ${note}`);
  for (const refusal of refusals) say(`error: ${refusal}`);
  if (content instanceof Map) say(`Wrote ${counted(content.size, 'file')} to ${output ?? ''}.`);
  return Number(refusals.length > 0);
}
