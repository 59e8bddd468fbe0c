/** `find` and `diff`. */
import { stackSummary } from '../../language/explain/walk-summary.js';
import { nodeNamed } from '../../language/lower/find-by-name.js';
import { placesNamed, segmentNamed } from '../../language/lower/fragments.js';
import { Refusal } from '../../language/model/limits.js';
import { diff, isHarmful, type Diff } from '../../language/plan/diff/diff.js';
import { viaOf } from '../../language/plan/find/best-lists.js';
import { findLists } from '../../language/plan/find/find.js';
import {
  examplesText,
  summarise,
  summaryMarkdown,
  type Summary,
} from '../../language/plan/summary.js';
import { loadLeniently } from './load.js';
import { columns, json, lines, paint, print, printable, say, withProgress } from './terminal.js';
import { stacksJson } from './walk-output.js';

export interface FindOptions {
  from: string;
  to: string;
  through?: string[];
  avoid?: string[];
  msd?: string;
  format: 'text' | 'json';
}

export async function findCommand(file: string, options: FindOptions): Promise<number> {
  if (options.msd !== undefined && !(/^\d+$/.test(options.msd) && Number(options.msd) <= 255))
    throw new Refusal(`--msd "${options.msd}": it must be a number from 0 to 255`);
  const { network, engine } = loadLeniently(file);
  const ingress = nodeNamed(network, '--from', options.from);
  const { found, obstacle } = withProgress(
    findLists(engine, {
      ingress,
      target: segmentNamed(network, ingress, options.to, '--to'),
      msd: options.msd === undefined ? undefined : Number(options.msd),
      through: placesNamed(network, '--through', options.through),
      avoid: placesNamed(network, '--avoid', options.avoid),
    }),
  );
  if (obstacle) say(`srtopo: no list is found: ${obstacle}.`);
  await print(
    lines(
      options.format === 'json'
        ? [
            json({
              found: found.map(list => ({
                via: viaOf(list),
                stacks: stacksJson(list.walk),
                cost: list.cost,
              })),
              obstacle: obstacle ?? null,
            }),
          ]
        : columns(
            ['Via', 'Stack', 'Cost', 'Routes'],
            found.map(list => [
              viaOf(list),
              stackSummary(list.walk),
              String(list.cost),
              String(list.walk.routes),
            ]),
          ),
    ),
  );
  return Number(found.length === 0);
}

export async function diffCommand(
  oldFile: string,
  newFile: string,
  { format }: { format: 'text' | 'json' | 'markdown' },
): Promise<number> {
  const [old, current] = [loadLeniently(oldFile), loadLeniently(newFile)];
  const changes = withProgress(diff(old.engine, current.engine));
  const summary = (): Summary => summarise(changes, current.network);
  await print(
    format === 'json'
      ? diffJson(changes)
      : format === 'markdown'
        ? [summaryMarkdown(summary())]
        : lines(diffText(summary())),
  );
  return Number(isHarmful(changes));
}

/** A row at a time, as there can be millions. */
function* diffJson({ pairs, paths }: Diff): Generator<string> {
  for (const [name, rows] of [
    ['pairs', pairs],
    ['paths', paths],
  ] as const) {
    yield `${name === 'pairs' ? '{' : '],\n'}"${name}": [`;
    for (const [i, row] of rows.entries()) yield `${i > 0 ? ',' : ''}\n  ${JSON.stringify(row)}`;
  }
  yield ']}\n';
}

const COLOURS = {
  broken: 'red',
  stale: 'red',
  rerouted: 'yellow',
  relabelled: 'cyan',
  fixed: 'green',
} as const;

function diffText({ headline, groups, notes }: Summary): string[] {
  return [
    paint('bold', headline),
    ...groups.flatMap(group => [
      '',
      `${paint(COLOURS[group.change], group.change)}: ${printable(`${group.extent}, by ${group.cause}`)}`,
      printable(`  ${examplesText(group)}`),
    ]),
    ...notes.flatMap(note => ['', printable(note)]),
  ];
}
