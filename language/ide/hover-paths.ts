/** Hovers on paths and their parts. Everything here is read from the walk. */
import { checkExpectation, judgedWalks } from '../checks/check-network.js';
import { derivation, labelText } from '../explain/labels.js';
import { md, paragraphs, table } from '../explain/markdown.js';
import { endings, reasonText } from '../explain/outcomes.js';
import { stackFaultText } from '../explain/stack-faults.js';
import { hopReasons } from '../explain/steps.js';
import { entryMeaning } from '../explain/tables.js';
import { outcomeSummary, stackSummary } from '../explain/walk-summary.js';
import { groupBy, unique } from '../model/collections.js';
import type { Expectation, Path } from '../model/path.js';
import { counted, names, sentence } from '../model/words.js';
import { readerOf } from '../routing/data-plane.js';
import type { Engine } from '../routing/engine.js';
import type { Label } from '../routing/label.js';
import type { Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';

const MOST_INGRESSES = 4;

/** One section for each of the first few ingresses. */
function perIngress(engine: Engine, path: Path, describe: (walk: Walk) => string): string {
  if (path.incomplete || path.ingresses.length === 0)
    return md`${path.name} cannot be walked until its errors are mended.`;
  const { ingresses } = path;
  return paragraphs(
    ...ingresses
      .slice(0, MOST_INGRESSES)
      .map(({ value }) =>
        paragraphs(
          ingresses.length > 1 && md`*From ${value.name}:*`,
          describe(engine.walk(path, value)),
        ),
      ),
    ingresses.length > MOST_INGRESSES &&
      md`*${counted(ingresses.length - MOST_INGRESSES, 'more ingress', 'more ingresses')} not shown.*`,
  );
}

export function pathHover(engine: Engine, path: Path): string {
  return paragraphs(
    md`**${path.name}**, ${path.kind}`,
    perIngress(engine, path, walk => {
      const { ingress, labels } = walk.plan;
      const losses = endings(walk).filter(({ result }) => result !== 'delivered');
      const leaves = walk.start.hops.length > 0;
      const pushed = unique(
        [
          ...(path.kind === 'path' ? walk.start.hops.flatMap(hop => hop.out?.labels ?? []) : []),
          ...labels,
        ]
          .filter(label => label.role !== 'pasted')
          .map(derivation),
      );
      return paragraphs(
        leaves && md`Leaves ${ingress.name} with **${stackSummary(walk)}**`,
        leaves &&
          pushed
            .slice(0, 12)
            .map(line => md`- ${line}`)
            .join('\n') + (pushed.length > 12 ? md`\n- and ${pushed.length - 12} more` : ''),
        md`${leaves ? `${counted(walk.routes, 'route')}: ` : ''}**${outcomeSummary(walk)}**`,
        ...losses.slice(0, 3).map(({ reason }) => md`${sentence(reason)}`),
      );
    }),
  );
}

function kindOf(label: Label): string {
  return label.role === 'capsl'
    ? 'a CAPSL'
    : label.role === 'apsl'
      ? 'an APSL'
      : 'neither a CAPSL nor an APSL';
}

/** Which node reads `label` in which table, and what it finds. */
function readings({ states }: Walk, label: Label): string {
  const found = states.flatMap(({ node, lookups }) =>
    lookups
      .filter(lookup => lookup.label === label)
      .map(({ table: name, entry }) => ({
        node,
        name,
        meaning: entry ? entryMeaning(entry) : 'nothing, so the packet is dropped',
      })),
  );
  const alike = [...groupBy(found, ({ name, meaning }) => name + meaning).values()];
  return alike.length === 0
    ? 'No node reads it: the packet does not get that far.'
    : table(['Read by', 'In its', 'As'], alike, same => [
        names(new Set(same.map(({ node }) => node)), 4),
        same[0].name,
        same[0].meaning,
      ]);
}

function labelHover(walk: Walk, label: Label): string {
  return paragraphs(
    md`Label **${labelText(label)}**, ${kindOf(label)}: ${derivation(label)}`,
    readings(walk, label),
  );
}

export function segmentHover(engine: Engine, path: Path, index: number): string {
  return paragraphs(
    md`**Segment ${index + 1}** of ${path.name}`,
    perIngress(engine, path, walk => {
      const { ingress, placements, first, unresolved } = walk.plan;
      const { use, label, fault } = placements[index] ?? {};
      if (fault) return md`No label. ${sentence(stackFaultText(fault))}`;
      if (use === 'skipped')
        return md`No label: the ingress, ${ingress.name}, owns this segment, so it is skipped.`;
      if (label && (use === 'pushed' || !first)) return labelHover(walk, label);
      if (unresolved) return md`The stack cannot be built. ${sentence(stackFaultText(unresolved))}`;
      if (label)
        return md`No label is pushed: ${ingress.name} sends the packet out by this segment itself. Its own label for it: ${derivation(label)}.`;
      const rows = [...groupBy(walk.start.hops, hop => hop.out && readerOf(hop.out)).values()].map(
        ([hop]) => hop,
      );
      return paragraphs(
        md`The first segment: ${ingress.name} takes its label from its own table, for each next hop.`,
        rows.length === 0 && walk.start.outcome && md`${sentence(reasonText(walk.start.outcome))}`,
        table(['Label', 'Kind', 'Read by'], rows, hop => {
          const [top] = hop.out?.labels ?? [];
          return top && hop.out
            ? [derivation(top), kindOf(top), `${readerOf(hop.out).name}, in its LFIB`]
            : ['none', hopReasons(hop)[0] ?? '', ''];
        }),
      );
    }),
  );
}

export function serviceHover(engine: Engine, path: Path): string {
  return perIngress(engine, path, walk => {
    const label = walk.plan.labels.at(-1);
    return label?.role === 'service'
      ? labelHover(walk, label)
      : 'No label: the service is not found where the path ends.';
  });
}

export function packetLabelHover(engine: Engine, packet: Path, index: number): string {
  return perIngress(engine, packet, walk => {
    const label = walk.plan.labels[index] as Label;
    const sums = walk.states.flatMap(({ node, lookups }) =>
      lookups.flatMap(lookup =>
        node.kind === 'node' &&
        lookup.label === label &&
        lookup.entry &&
        'sid' in lookup.entry &&
        lookup.entry.sid
          ? (engine.tables.keyOf(node, lookup.table, lookup.entry.sid) ?? [])
          : [],
      ),
    );
    const lines = unique(sums.map(read => md`${derivation(read)}, ${kindOf(read)}`)).slice(0, 4);
    return paragraphs(
      md`Label **${labelText(label)}**, number ${index + 1} from the top`,
      readings(walk, label),
      ...lines,
    );
  });
}

/** A failed expectation has its diagnostic to say more. */
export function expectationHover(
  { engine, verdicts }: Snapshot,
  path: Path,
  expectation: Expectation,
): string {
  const walks = judgedWalks(engine, path);
  if (walks.length === 0) return 'Not tried, as the stack cannot be built.';
  if (expectation.kind === 'survives-any') {
    const verdict = verdicts.get(expectation);
    if (!verdict) return 'The failures have not all been tried yet.';
    const skipped =
      verdict.skipped > 0 ? ` ${counted(verdict.skipped, 'other')} cannot change the walk.` : '';
    return verdict.finding
      ? '**Fails.**'
      : md`**Holds.** ${counted(verdict.tried, 'failure was', 'failures were')} tried.${skipped}`;
  }
  if (checkExpectation(engine, path, expectation)) return '**Fails.**';
  if (expectation.kind === 'survives')
    return md`**Holds.** ${counted(walks.length, 'failure was', 'failures were')} tried: all of these at once${walks.length > 1 ? ', from each ingress' : ''}.`;
  return md`**Holds** on ${counted(
    walks.reduce((sum, walk) => sum + walk.routes, 0n),
    'route',
  )}.`;
}
