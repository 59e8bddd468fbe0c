/** What the editor shows among the text: each segment's label, and each path's stack and outcome. */
import { derivation, labelText } from '../explain/labels.js';
import { walkSummary } from '../explain/walk-summary.js';
import { unique } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Path } from '../model/path.js';
import type { Task } from '../model/task.js';
import { counted } from '../model/words.js';
import { isProvisional, type Label } from '../routing/label.js';
import { firstLoss, type Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';

export interface Hint {
  span: Span;
  text: string;
  tooltip: string;
}

export interface Lens {
  path: Path;
  /** The walk that it opens: the first that loses a packet, else the first. */
  ingress: string;
  title: string;
}

function* walksIn(
  { network, engine }: Snapshot,
  { file, start, end }: Span,
): Task<[Path, Walk[]][]> {
  const found: [Path, Walk[]][] = [];
  for (const path of network.paths) {
    const { extent } = path;
    if (
      extent.file !== file ||
      extent.end < start ||
      extent.start > end ||
      path.incomplete ||
      path.ingresses.length === 0
    )
      continue;
    yield;
    try {
      found.push([path, path.ingresses.map(({ value }) => engine.walk(path, value))]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return found;
}

/** A first segment has a label for each next hop, and a word where it has none. */
function labelsOf({ plan, start }: Walk, index: number): (Label | string)[] {
  const { use, label } = plan.placements[index] ?? {};
  if (use === 'skipped') return ['skipped'];
  if (use === 'first' && plan.first) return start.hops.map(hop => hop.out?.labels[0] ?? 'no label');
  return label ? [label] : [];
}

const MOST_SHOWN = 3;

export function* labelHints(snapshot: Snapshot, within: Span): Task<Hint[]> {
  return (yield* walksIn(snapshot, within)).flatMap(([path, walks]) =>
    path.segments.flatMap(({ span }, index) => {
      const labels = walks.flatMap(walk => labelsOf(walk, index));
      const texts = unique(
        labels.map(label =>
          typeof label === 'string'
            ? label
            : `${label.role === 'capsl' ? 'CAPSL ' : ''}${isProvisional(label) ? 'provisional' : labelText(label)}`,
        ),
      );
      const tooltip = unique(
        labels.flatMap(label => (typeof label === 'string' ? [] : derivation(label))),
      )
        .slice(0, MOST_SHOWN)
        .join('\n');
      return texts.length === 0
        ? []
        : [
            {
              span,
              text:
                texts.slice(0, MOST_SHOWN).join(' | ') + (texts.length > MOST_SHOWN ? ' | …' : ''),
              tooltip,
            },
          ];
    }),
  );
}

export function* pathLenses(snapshot: Snapshot, file: string): Task<Lens[]> {
  return (yield* walksIn(snapshot, { file, start: 0, end: Infinity })).map(([path, walks]) => {
    const lost = walks.filter(firstLoss);
    const shown = (lost[0] ?? walks[0]) as Walk;
    const ingress = shown.plan.ingress.name;
    const others =
      walks.length === 1
        ? ''
        : ` · from ${ingress}, ${lost.length > 0 ? `lost from ${lost.length} of` : 'delivered from all'} ${counted(walks.length, 'ingress', 'ingresses')}`;
    return {
      path,
      ingress,
      title: `${lost.length > 0 ? '✕' : '✓'} ${walkSummary(shown)}${others}`,
    };
  });
}
