/** Each segment's label, as the editor shows it among the text. */
import { derivation, labelText } from '../explain/labels.js';
import { unique } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import type { Task } from '../model/task.js';
import { isProvisional, type Label } from '../routing/label.js';
import { labellingOf } from '../routing/walk/labels.js';
import type { Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { walkedPaths } from './path-walks.js';

interface Hint {
  span: Span;
  text: string;
  tooltip: string;
}

/** A label, or a word for why there is none. */
type Shown = Label | 'skipped' | 'no label';

const MOST_SHOWN = 3;

export function* labelHints(snapshot: Snapshot, within: Span): Task<Hint[]> {
  const hints: Hint[] = [];
  for (const { path, walks } of yield* walkedPaths(snapshot, within)) {
    for (const [index, { span }] of path.segments.entries()) {
      const shown = walks.flatMap(walk => shownFor(walk, index));
      if (shown.length > 0) {
        hints.push({ span, text: hintText(shown), tooltip: tooltipText(shown) });
      }
    }
  }
  return hints;
}

function shownFor(walk: Walk, index: number): Shown[] {
  const labelling = labellingOf(walk, index);
  switch (labelling.kind) {
    case 'skipped':
      return ['skipped'];
    case 'pushed':
      return [labelling.label];
    case 'own-exit':
    case 'per-next-hop':
      return walk.start.hops.map(hop => hop.out?.labels[0] ?? 'no label');
    case 'fault':
    case 'no-stack':
      return [];
  }
}

function hintText(shown: readonly Shown[]): string {
  const texts = unique(shown.map(briefText));
  const kept = texts.length > MOST_SHOWN ? [...texts.slice(0, MOST_SHOWN), '…'] : texts;
  return kept.join(' | ');
}

function briefText(shown: Shown): string {
  if (typeof shown === 'string') return shown;
  if (isProvisional(shown)) return 'provisional';
  return shown.role === 'capsl' ? `CAPSL ${labelText(shown)}` : labelText(shown);
}

function tooltipText(shown: readonly Shown[]): string {
  const labels = shown.filter(item => typeof item !== 'string');
  return unique(labels.map(derivation)).slice(0, MOST_SHOWN).join('\n');
}
