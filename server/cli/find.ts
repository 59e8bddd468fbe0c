/** `srtopo find`. */
import {
  Refusal,
  type FindQuery,
  type FoundLists,
  type MetricType,
} from '../../language/shapes.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { jsonDocument } from './json.js';
import { loadLeniently } from './load.js';
import { flagInput, flagInputs } from './options.js';
import { lines, print, say } from './output.js';
import { withProgress } from './progress.js';
import { columns } from './terminal.js';

interface FindOptions {
  from: string;
  to: string;
  through?: string[];
  avoid?: string[];
  msd?: string;
  metric?: MetricType;
  algo?: string;
  format: 'text' | 'json';
}

const HIGHEST_MSD = 255;

export async function findCommand(file: string, options: FindOptions): Promise<ExitStatus> {
  const query: FindQuery = {
    from: { label: '--from', text: options.from },
    to: { label: '--to', text: options.to },
    through: flagInputs('--through', options.through),
    avoid: flagInputs('--avoid', options.avoid),
    msd: options.msd === undefined ? undefined : parseMsd(options.msd),
    metric: options.metric,
    algorithm: flagInput('--algo', options.algo),
  };
  const lists = withProgress(loadLeniently(file).find(query));
  if (lists.obstacle) say(`srtopo: no list is found: ${lists.obstacle}.`);
  await print(options.format === 'json' ? [listsJson(lists)] : lines(listsText(lists)));
  return lists.found.length === 0 ? EXIT.faultFound : EXIT.ok;
}

function parseMsd(text: string): number {
  const msd = Number(text);
  if (/^\d+$/.test(text) && msd <= HIGHEST_MSD) return msd;
  throw new Refusal(`--msd "${text}": it must be a number from 0 to ${HIGHEST_MSD}`);
}

function listsJson({ found, obstacle }: FoundLists): string {
  return jsonDocument({
    found: found.map(({ via, stacks, cost }) => ({ via, stacks, cost })),
    obstacle: obstacle ?? null,
  });
}

function listsText({ found }: FoundLists): string[] {
  const rows = found.map(list => [
    list.via,
    list.stackSummary,
    String(list.cost),
    String(list.routes),
  ]);
  return columns(['Via', 'Stack', 'Cost', 'Routes'], rows);
}
