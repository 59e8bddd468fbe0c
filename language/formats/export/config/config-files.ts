/** One config file for each router. */
import { oneLine } from '../../../model/words.js';
import type { ExportRun } from '../export-run.js';
import { STAMP, type Files } from '../files.js';
import type { ConfigWriter } from './config-writer.js';
import { planRouters } from './plan-routers.js';
import type { RouterPlan } from './router-plan.js';

export function configFiles(run: ExportRun, writer: ConfigWriter): Files {
  const files: Files = new Map();
  for (const plan of planRouters(run, writer)) {
    files.set(`${plan.hostname}.${writer.extension}`, configText(writer, plan));
  }
  return files;
}

export function configText(writer: ConfigWriter, plan: RouterPlan): string {
  const comments = [`${STAMP}, for ${writer.platform}.`, ...nameComments(plan)];
  const lines = [...comments.map(text => `${writer.commentMark} ${text}`), ...writer.write(plan)];
  return `${lines.join('\n')}\n`;
}

/** The names that a config cannot hold. An import reads them back. */
function nameComments({ node, hostname }: RouterPlan): string[] {
  const names = node.groups.map(({ prefix, name }) => `anycast ${prefix?.ip.text ?? ''} "${name}"`);
  if (hostname !== node.name) names.unshift(`node "${node.name}"`);
  return names.map(name => `srtopo ${oneLine(name)}`);
}
